// The exported GEOS functions. Each finds the GEOS that owns its first argument.
//
// A plain function goes straight to its replacement with GEOS's global context, and a call is
// handed on through the _r function. So it arrives once, whether or not GEOS calls itself through
// the PLT.
#include <dlfcn.h>
#include <unistd.h>

#include "compat/replacements.h"

namespace geos_turbo::compat {
namespace {

const Geos& geos_for(Geom geometry) { return owner_of(geometry); }

const Geos& geos_for(const GeosPrepared* handle) {
  const Prepared* prepared = Prepared::from(handle);
  return prepared != nullptr ? prepared->geos : owner_of(handle);
}

using Entry = void (*)();

/// What dlsym gives for a recent function: ours only if some GEOS has it. This may run while the
/// program is being relocated.
Entry if_geos_has(const char* name, Entry ours) {
  if (LoadedObject::find([&](const LoadedObject& object) {
        return object.is_geos() && object.definition(name) != nullptr;
      })) {
    return ours;
  }
  // Fails, and so leaves the message that callers of dlerror expect.
  return environ != nullptr ? reinterpret_cast<Entry>(dlsym(RTLD_NEXT, name)) : nullptr;
}

}  // namespace

#define GEOS_TURBO_DEFINE(symbol, symbol_r, name, Result, parameters, arguments)        \
  extern "C" [[gnu::visibility("default")]] Result symbol_r(                            \
      Context context GEOS_TURBO_AFTER_FIRST parameters) {                              \
    return replacement::name(                                                           \
        {geos_for(a), context, Function::name} GEOS_TURBO_AFTER_FIRST arguments);       \
  }                                                                                     \
  extern "C" [[gnu::visibility("default")]] Result symbol parameters {                  \
    const Geos& geos = geos_for(a);                                                     \
    if (!geos.accelerated) return geos.plain_##name arguments;                          \
    return replacement::name(                                                           \
        {geos, *geos.global_context, Function::name} GEOS_TURBO_AFTER_FIRST arguments); \
  }

#define GEOS_TURBO_EXPORT(name, ...) \
  GEOS_TURBO_DEFINE(GEOS##name, GEOS##name##_r, name, __VA_ARGS__)
GEOS_TURBO_CLASSIC_FUNCTIONS(GEOS_TURBO_EXPORT)

// A recent function has two versions. The dynamic linker binds a program's ordinary references to
// the first. dlsym only sees the second, an indirect function, which is null when GEOS lacks it.
// The first cannot be indirect too: GEOS itself refers to it, and is relocated before we are.
#define GEOS_TURBO_TWO_VERSIONS(symbol)                                                      \
  extern "C" [[gnu::used]] Entry resolve_##symbol() {                                        \
    return if_geos_has(#symbol, reinterpret_cast<Entry>(&linked_##symbol));                  \
  }                                                                                          \
  extern "C"                                                                                 \
      [[gnu::visibility("default"), gnu::ifunc("resolve_" #symbol)]] void probed_##symbol(); \
  __asm__(".symver linked_" #symbol "," #symbol "@GEOS_TURBO_LINKED");                       \
  __asm__(".symver probed_" #symbol "," #symbol "@@GEOS_TURBO_PROBED");

#define GEOS_TURBO_EXPORT_RECENT(name, ...)                                      \
  GEOS_TURBO_DEFINE(linked_GEOS##name, linked_GEOS##name##_r, name, __VA_ARGS__) \
  GEOS_TURBO_TWO_VERSIONS(GEOS##name) GEOS_TURBO_TWO_VERSIONS(GEOS##name##_r)
GEOS_TURBO_RECENT_FUNCTIONS(GEOS_TURBO_EXPORT_RECENT)

}  // namespace geos_turbo::compat
