// Which GEOS made an object. Its first word is a vtable pointer, which tells its class too.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>

#include "compat/geos/geos.h"

namespace geos_turbo::compat {

inline const void* first_word(const void* object) {
  const void* word = nullptr;
  std::memcpy(&word, object, sizeof word);
  return word;
}

namespace detail {

struct Class {
  std::atomic<const void*> vtable{nullptr};
  const Geos* geos = nullptr;
  std::atomic<int> kind{-1};
};

// Open addressing; entries are never removed. A GEOS has about twenty classes that can come here.
inline constexpr int kClassBits = 8;
extern std::array<Class, 1 << kClassBits> classes;

inline std::size_t class_slot(const void* vtable) {
  return reinterpret_cast<std::uintptr_t>(vtable) * 0x9E3779B97F4A7C15 >> (64 - kClassBits);
}

[[gnu::cold]] const Geos& find_owner(const void* vtable);
[[gnu::cold]] Kind find_kind(const Geos& geos, Context context, Geom geometry);

}  // namespace detail

/// For a geometry, or a prepared geometry of GEOS's own. Null belongs to any GEOS.
inline const Geos& owner_of(const void* object) {
  if (object == nullptr) [[unlikely]] {
    return Geos::any();
  }
  const void* vtable = first_word(object);
  const detail::Class& entry = detail::classes[detail::class_slot(vtable)];
  if (entry.vtable.load(std::memory_order_acquire) == vtable) [[likely]] {
    return *entry.geos;
  }
  return detail::find_owner(vtable);
}

/// A geometry of another GEOS, or null, is Kind::other. The context is not null.
inline Kind kind_of(const Geos& geos, Context context, Geom geometry) {
  if (geometry == nullptr) [[unlikely]] {
    return Kind::other;
  }
  const void* vtable = first_word(geometry);
  const detail::Class& entry = detail::classes[detail::class_slot(vtable)];
  if (entry.vtable.load(std::memory_order_acquire) == vtable && entry.geos == &geos) [[likely]] {
    const int kind = entry.kind.load(std::memory_order_relaxed);
    if (kind >= 0) [[likely]] {
      return static_cast<Kind>(kind);
    }
  }
  return detail::find_kind(geos, context, geometry);
}

}  // namespace geos_turbo::compat
