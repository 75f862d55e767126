#include "compat/geos/owner.h"

#include <algorithm>
#include <cerrno>

namespace geos_turbo::compat {

constinit std::array<detail::Class, 1 << detail::kClassBits> detail::classes;

namespace {

using detail::Class;
using detail::classes;

/// The C API that is, or is built on, the object holding `address`.
const Geos* geos_around(const void* address) {
  const auto core = LoadedObject::find([&](const auto& object) { return object.holds(address); });
  if (!core) return nullptr;
  const auto library = core->is_geos() ? core : LoadedObject::find([&](const auto& object) {
    return object.is_geos() && object.needs(*core);
  });
  return library ? &Geos::in(*library) : nullptr;
}

const Geos& search_for_owner(const void* vtable) {
  const int saved_errno = errno;
  // A program that uses GEOS's C++ API may hold a copy of the vtable, but not of its functions.
  const Geos* geos = geos_around(vtable);
  if (geos == nullptr) geos = geos_around(first_word(vtable));
  if (geos == nullptr) geos = &Geos::any();
  errno = saved_errno;
  return *geos;
}

/// Null if the table is full.
Class* find_class(const void* vtable) {
  static constexpr char kClaimed = 0;
  const Geos* geos = nullptr;
  for (std::size_t step = 0; step < classes.size(); ++step) {
    Class& entry = classes[(detail::class_slot(vtable) + step) % classes.size()];
    const void* held = entry.vtable.load(std::memory_order_acquire);
    if (held == vtable) return &entry;
    if (held != nullptr) continue;
    if (geos == nullptr) geos = &search_for_owner(vtable);
    if (entry.vtable.compare_exchange_strong(held, &kClaimed, std::memory_order_acquire)) {
      entry.geos = geos;
      entry.vtable.store(vtable, std::memory_order_release);
      return &entry;
    }
  }
  return nullptr;
}

}  // namespace

const Geos& detail::find_owner(const void* vtable) {
  const Class* entry = find_class(vtable);
  return entry != nullptr ? *entry->geos : search_for_owner(vtable);
}

Kind detail::find_kind(const Geos& geos, Context context, Geom geometry) {
  Class* entry = find_class(first_word(geometry));
  if (entry == nullptr || entry->geos != &geos) return Kind::other;
  int kind = entry->kind.load(std::memory_order_relaxed);
  if (kind < 0) {
    kind = std::min(geos.GeomTypeId(context, geometry), static_cast<int>(Kind::other));
    if (kind < 0) return Kind::other;
    if (static_cast<Kind>(kind) == Kind::point) geos.point_class.store(first_word(geometry));
    entry->kind.store(kind, std::memory_order_relaxed);
  }
  return static_cast<Kind>(kind);
}

}  // namespace geos_turbo::compat
