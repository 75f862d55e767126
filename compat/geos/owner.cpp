#include "compat/geos/owner.h"

#include <algorithm>
#include <cerrno>

namespace geos_turbo::compat {

constinit std::array<detail::Class, 1 << detail::kClassBits> detail::classes;

namespace {

using detail::Class;
using detail::classes;

/// Setting up a GEOS reads options and may write a line, which must not change the host's errno.
const Geos* set_up(const std::optional<LoadedObject>& library) {
  const int saved_errno = errno;
  const Geos* geos = library ? &Geos::in(*library) : nullptr;
  errno = saved_errno;
  return geos;
}

/// The C API that is, or is built on, the object holding `address`.
const Geos* geos_around(const void* address) {
  const std::optional<LoadedObject> core = LoadedObject::holding(address);
  if (!core || core->is_geos()) return set_up(core);
  return set_up(core->find_near(
      [&](const LoadedObject& object) { return object.needs(*core) && object.is_geos(); }));
}

/// The first C API whose plain functions have a context, and that `accept` likes.
template <class Accept>
const Geos* first_initialised(Accept accept) {
  return set_up(LoadedObject::find([&](const LoadedObject& object) {
    if (!object.is_geos() || object.definition("initGEOS") == nullptr) return false;
    const auto* context = static_cast<Context*>(object.bound_variable("handle"));
    return context != nullptr && *context != nullptr && accept(*set_up(object));
  }));
}

const Geos& any_geos() {
  const Geos* geos = first_initialised([](const Geos& /*geos*/) { return true; });
  if (geos == nullptr) {
    geos = set_up(LoadedObject::find([](const LoadedObject& object) { return object.is_geos(); }));
  }
  return geos != nullptr ? *geos : Geos::absent();
}

const Geos& search_for_owner(const void* word) {
  // A program that uses GEOS's C++ API may hold a copy of the vtable, but not of its functions.
  const Geos* geos = geos_around(word);
  if (geos == nullptr) geos = geos_around(first_word(word));
  return geos != nullptr ? *geos : any_geos();
}

const Geos& search_for_callee(const void* page) {
  const std::optional<LoadedObject> caller = LoadedObject::holding(page);
  const Geos* geos = !caller || caller->is_geos()
                         ? set_up(caller)
                         : set_up(caller->find_near([&](const LoadedObject& object) {
                             return caller->needs(object) && object.is_geos();
                           }));
  return geos != nullptr ? *geos : Geos::absent();
}

/// Null if the table is full.
Class* entry_for(const void* key) {
  for (std::size_t step = 0; step < classes.size(); ++step) {
    Class& entry = classes[(hash_address(key, detail::kClassBits) + step) % classes.size()];
    const void* held = entry.key.load(std::memory_order_acquire);
    if (held == nullptr && entry.key.compare_exchange_strong(held, key)) return &entry;
    if (held == key) return &entry;
  }
  return nullptr;
}

template <class Search>
const Geos& look_up(const void* key, Search search) {
  Class* entry = entry_for(key);
  const Geos* geos = entry != nullptr ? entry->geos.load(std::memory_order_acquire) : nullptr;
  if (geos != nullptr) return *geos;
  geos = &search();
  if (entry != nullptr) entry->geos.store(geos, std::memory_order_release);
  return *geos;
}

}  // namespace

const Geos& detail::find_owner(const void* word) {
  return look_up(word, [&]() -> const Geos& { return search_for_owner(word); });
}

const Geos& detail::find_callee(const void* page) {
  return look_up(page, [&]() -> const Geos& { return search_for_callee(page); });
}

const Geos& guess_geos(const void* return_address) {
  const Geos& linked = linked_by(return_address);
  if (linked.identity != nullptr) return linked;
  // A caller that found us by dlsym keeps coming, so the guess is kept while it has a context.
  static constinit std::atomic<const Geos*> latest{nullptr};
  const Geos* geos = latest.load(std::memory_order_acquire);
  if (geos == nullptr || geos->unloaded || geos->global_context == nullptr ||
      *geos->global_context == nullptr) {
    latest.store(geos = &any_geos(), std::memory_order_release);
  }
  return *geos;
}

Context detail::find_sibling_context(const Geos& geos) {
  const Geos* sibling =
      first_initialised([&](const Geos& other) { return other.core == geos.core; });
  return sibling != nullptr ? *sibling->global_context : nullptr;
}

GeometryType detail::find_type(const Geos& geos, Context context, Geom geometry) {
  const void* vtable = first_word(geometry);
  const int id = &find_owner(vtable) == &geos ? geos.GeomTypeId(context, geometry) : -1;
  if (id < 0) return GeometryType::other;
  const auto type = static_cast<GeometryType>(std::min(id, static_cast<int>(GeometryType::other)));
  geos.types.add(vtable, type);
  return type;
}

void forget_classes_of(const Geos& geos) {
  for (Class& entry : classes) {
    if (entry.geos.load() == &geos) entry.geos.store(nullptr);
  }
}

}  // namespace geos_turbo::compat
