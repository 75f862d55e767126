// Which GEOS a call belongs to.
//
// The first word of a geometry or a prepared geometry is a vtable pointer, and that of a context
// points to GEOS's default factory. Each lies in the libgeos that made the object.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>

#include "compat/geos/geos.h"
#include "compat/runtime/hash.h"

namespace geos_turbo::compat {

inline const void* first_word(const void* object) {
  const void* word = nullptr;
  std::memcpy(&word, object, sizeof word);
  return word;
}

namespace detail {

/// What is known of a first word, or of a page of code that calls GEOS.
struct alignas(16) Class {
  std::atomic<const void*> key{nullptr};
  std::atomic<const Geos*> geos{nullptr};  ///< null until it has been looked up
};

// Open addressing; keys are never removed. A GEOS has about twenty classes that can come here.
inline constexpr int kClassBits = 10;
[[gnu::visibility("hidden")]] extern std::array<Class, 1 << kClassBits> classes;

/// Null unless the key is in the first place where it could be.
inline const Geos* cached_geos(const void* key) {
  const Class& entry = classes[hash_address(key, kClassBits)];
  return entry.key.load(std::memory_order_acquire) == key
             ? entry.geos.load(std::memory_order_acquire)
             : nullptr;
}

const Geos& find_owner(const void* word);
const Geos& find_callee(const void* page);
[[gnu::cold]] Context find_sibling_context(const Geos& geos);
[[gnu::cold]] GeometryType find_type(const Geos& geos, Context context, Geom geometry);

}  // namespace detail

/// The same as owner_of(), or null if that would take a search.
inline const Geos* known_owner_of(const void* object) {
  return detail::cached_geos(first_word(object));
}

/// For a geometry, a context, or a prepared geometry that is GEOS's alone. Not for null.
inline const Geos& owner_of(const void* object) {
  const Geos* geos = known_owner_of(object);
  return geos != nullptr ? *geos : detail::find_owner(first_word(object));
}

/// The GEOS that the code at `return_address` was linked with, or else Geos::absent().
inline const Geos& linked_by(const void* return_address) {
  // The key is odd, so it is no first word.
  const auto* page = reinterpret_cast<const void*>(
      (reinterpret_cast<std::uintptr_t>(return_address) & ~0xfffULL) | 1);
  const Geos* geos = detail::cached_geos(page);
  return geos != nullptr ? *geos : detail::find_callee(page);
}

/// The best guess for a call with no argument that tells: the GEOS that the caller was linked with,
/// else one whose plain functions have been initialised, else the first one loaded.
const Geos& guess_geos(const void* return_address);

/// The context for a plain function of an accelerated GEOS. Two C API libraries may share one
/// libgeos, each with a context of its own, and then the caller's counts.
inline Context plain_context(const Geos& geos, const void* return_address) {
  const Geos& linked = linked_by(return_address);
  if (linked.core == geos.core && linked.accelerated) return *linked.global_context;
  return *geos.global_context != nullptr ? *geos.global_context
                                         : detail::find_sibling_context(geos);
}

/// A geometry of another GEOS, or null, is GeometryType::other. The context is not null.
[[gnu::always_inline]] inline GeometryType type_of(const Geos& geos, Context context,
                                                   Geom geometry) {
  if (geometry == nullptr) [[unlikely]] {
    return GeometryType::other;
  }
  const std::optional<GeometryType> type = geos.types.find(first_word(geometry));
  return type ? *type : detail::find_type(geos, context, geometry);
}

/// For a GEOS that is being unloaded: another library may come to lie at its addresses.
void forget_classes_of(const Geos& geos);

}  // namespace geos_turbo::compat
