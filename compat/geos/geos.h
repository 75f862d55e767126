// One copy of GEOS in this process. There may be several, and an object only ever goes to its own.
#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <type_traits>

#include "compat/api.h"
#include "compat/geos/layout.h"
#include "compat/geos/loaded_object.h"
#include "compat/rules/behaviour.h"

namespace geos_turbo::compat {

/// What an exported function returns when its GEOS lacks it.
template <class Result>
Result missing_result() {
  if constexpr (std::is_same_v<Result, char>) {
    return kPredicateError;
  } else {
    return Result();
  }
}

/// The types of the geometry classes that have been seen, by vtable.
class TypeCache {
 public:
  /// Nothing if the class is new, or if another has taken its place.
  [[nodiscard]] std::optional<GeometryType> find(const void* vtable) const {
    const std::uintptr_t type =
        entries_[place_of(vtable)].load(std::memory_order_relaxed) - entry_of(vtable, {});
    if (type > static_cast<std::uintptr_t>(GeometryType::other)) return std::nullopt;
    return static_cast<GeometryType>(type);
  }
  void add(const void* vtable, GeometryType type) {
    entries_[place_of(vtable)].store(entry_of(vtable, type), std::memory_order_relaxed);
  }

 private:
  /// A geometry's vtable is over 256 bytes long, and all of them lie close together.
  static std::uint8_t place_of(const void* vtable) {
    return reinterpret_cast<std::uintptr_t>(vtable) >> 8;
  }
  /// One word holds both, so that no thread can see half an entry.
  static std::uintptr_t entry_of(const void* vtable, GeometryType type) {
    return 2 * reinterpret_cast<std::uintptr_t>(vtable) + static_cast<std::uintptr_t>(type);
  }

  std::array<std::atomic<std::uintptr_t>, 256> entries_{};
};

struct BufferSetup;

enum class SpecimenCheck : std::uint8_t { pending, passed, failed };

struct Geos {
  /// The copy whose C API is `library`, set up on first use. Takes no lock of the loader's.
  static const Geos& in(const LoadedObject& library);
  /// Stands for no GEOS at all: every function fails.
  static const Geos& absent();

  /// In verbose mode, writes a line about this copy.
  void remark(const char* text) const;

  /// False if every call is to be passed through.
  bool accelerated = false;
  Behaviour behaviour;
  /// Where the context of GEOS's plain functions is kept. Set if `accelerated`.
  Context const* global_context = nullptr;
  /// Points to `found_layout` once that has been checked. While it is null, which may be for good,
  /// geometries are read through the C API.
  mutable std::atomic<const Layout*> layout{nullptr};
  mutable Layout found_layout;
  /// Whether some call has taken on the search for the layout.
  mutable std::atomic<bool> layout_sought{false};
  /// For a release that has not been tested: whether each family has matched its specimens.
  mutable std::atomic<SpecimenCheck> overlay_check{SpecimenCheck::pending};
  mutable std::atomic<SpecimenCheck> buffer_check{SpecimenCheck::pending};
  mutable std::atomic<SpecimenCheck> simplify_check{SpecimenCheck::pending};
  mutable std::atomic<SpecimenCheck> network_check{SpecimenCheck::pending};
  mutable std::atomic<SpecimenCheck> repair_check{SpecimenCheck::pending};
  mutable std::atomic<SpecimenCheck> repair_parameters_check{SpecimenCheck::pending};
  /// Whether its hash tables and its sort leave things in the order that GNU's C++ library does.
  mutable std::atomic<SpecimenCheck> library_order_check{SpecimenCheck::pending};
  /// What buffers need to know of this copy, found on first need.
  mutable std::atomic<const BufferSetup*> buffer_setup{nullptr};
  /// A tree of one item, made on first need; see functions/trees.cpp.
  mutable std::atomic<GeosTree*> one_item_tree{nullptr};

  // GEOS's own _r functions. An exported one that it lacks returns missing_result().
#define GEOS_FUNCTION(role, age, name, Result, ...) \
  Result (*name)(Context __VA_OPT__(, ) __VA_ARGS__) = nullptr;
#include "compat/symbols.def"

  /// Its plain functions, by Function; null where it has none.
  std::array<void*, kFunctionCount> plain{};

  /// The address of its GEOSversion.
  const void* identity = nullptr;
  /// Tells the libgeos underneath, which two C API libraries may share.
  const void* core = nullptr;
  mutable std::atomic<bool> unloaded{false};
  const Geos* next = nullptr;
  mutable TypeCache types;
};

}  // namespace geos_turbo::compat
