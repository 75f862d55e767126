// The exported GEOS functions. Each finds the GEOS that its call belongs to.
//
// A plain function is served with GEOS's global context, and handed on through the _r function. So
// a call arrives once, whether or not GEOS calls itself through the PLT.
#include "compat/dispatch/exports.h"

#include <dlfcn.h>
#include <unistd.h>

#include "compat/dispatch/serve.h"
#include "compat/functions/buffer.h"
#include "compat/functions/distances.h"
#include "compat/functions/lifetime.h"
#include "compat/functions/linear.h"
#include "compat/functions/network.h"
#include "compat/functions/overlay.h"
#include "compat/functions/relations.h"
#include "compat/functions/repair.h"
#include "compat/functions/simplify.h"
#include "compat/functions/trees.h"
#include "compat/functions/validity.h"

namespace geos_turbo::compat {
namespace {

/// The object that tells which GEOS a call belongs to: its first argument, or else its context.
template <class First>
[[gnu::always_inline]] inline const void* witness_of(First first, Context context) {
  if constexpr (std::is_same_v<First, Handle> || std::is_convertible_v<First, Geom>) {
    if (first != nullptr) [[likely]] {
      return first;
    }
  }
  return context;
}

/// The argument to give witness_of(). An array of geometries is represented by its first.
template <class First, class... Rest>
[[gnu::always_inline]] inline First leading(First first, Rest... /*rest*/) {
  return first;
}
inline Geom leading(const Geom* geometries, unsigned count) {
  return geometries != nullptr && count > 0 ? geometries[0] : nullptr;
}

/// The call's GEOS, or null if finding it takes a search.
template <class First>
[[gnu::always_inline]] inline const Geos* known_geos(First first, Context context) {
  if constexpr (std::is_same_v<First, Handle>) {
    if (const PreparedClass* ours = PreparedClass::of(first)) [[likely]] {
      return ours->geos;
    }
  }
  const void* witness = witness_of(first, context);
  return witness != nullptr ? known_owner_of(witness) : nullptr;
}

/// With no witness, the code that made the call decides.
template <class First>
[[gnu::always_inline]] inline const Geos& geos_for(First first, Context context,
                                                   const void* caller) {
  if (const Geos* geos = known_geos(first, context)) return *geos;
  const void* witness = witness_of(first, context);
  return witness != nullptr ? owner_of(witness) : guess_geos(caller);
}

template <class F, Function kFunction, auto kStock, class Result, class First, class... Rest>
struct EntryPoint {
  /// The search is kept out of line, so that the usual call saves no registers for it.
  [[gnu::always_inline]] static Result reentrant(Context context, const void* caller, First first,
                                                 Rest... rest) {
    if (const Geos* geos = known_geos(leading(first, rest...), context)) [[likely]] {
      return in(*geos, context, first, rest...);
    }
    return after_search(context, first, rest..., caller);
  }

  [[gnu::always_inline]] static Result plain(const void* caller, First first, Rest... rest) {
    const Geos& geos = geos_for(leading(first, rest...), nullptr, caller);
    if (geos.accelerated) return in(geos, plain_context(geos, caller), first, rest...);
    auto* stock = reinterpret_cast<Result (*)(First, Rest...)>(
        geos.plain[static_cast<std::size_t>(kFunction)]);
    return stock != nullptr ? stock(first, rest...) : missing_result<Result>();
  }

 private:
  [[gnu::noinline]] static Result after_search(Context context, First first, Rest... rest,
                                               const void* caller) {
    return in(geos_for(leading(first, rest...), context, caller), context, first, rest...);
  }

  [[gnu::always_inline]] static Result in(const Geos& geos, Context context, First first,
                                          Rest... rest) {
    if constexpr (requires(Call call) { F::run(call, geos.*kStock, first, rest...); }) {
      return F::run({geos, context, kFunction}, geos.*kStock, first, rest...);
    } else {
      return Service<F, kFunction, kStock, First, Rest...>::serve(geos, context, first, rest...);
    }
  }
};

using AnyFunction = void (*)();

/// What dlsym gives for a recent function: ours only if some GEOS has it. This may run while the
/// program is being relocated.
AnyFunction if_geos_has(const char* name, AnyFunction ours) {
  if (LoadedObject::find([&](const LoadedObject& object) {
        return object.is_geos() && object.definition(name) != nullptr;
      })) {
    return ours;
  }
  // Fails, and so leaves the message that callers of dlerror expect.
  return environ != nullptr ? reinterpret_cast<AnyFunction>(dlsym(RTLD_NEXT, name)) : nullptr;
}

}  // namespace

// The rest turns each row of symbols.def into C functions. These give names to its parameters.
#define PICK(_1, _2, _3, _4, _5, _6, chosen, ...) chosen
#define NAMED_1(A) A a
#define NAMED_2(A, B) A a, B b
#define NAMED_3(A, B, C) A a, B b, C c
#define NAMED_4(A, B, C, D) A a, B b, C c, D d
#define NAMED_5(A, B, C, D, E) A a, B b, C c, D d, E e
#define NAMED_6(A, B, C, D, E, F) A a, B b, C c, D d, E e, F f
#define NAMED(...) \
  PICK(__VA_ARGS__, NAMED_6, NAMED_5, NAMED_4, NAMED_3, NAMED_2, NAMED_1)(__VA_ARGS__)
#define ARGUMENTS(...)                                                                           \
  UNWRAP PICK(__VA_ARGS__, (a, b, c, d, e, f), (a, b, c, d, e), (a, b, c, d), (a, b, c), (a, b), \
              (a))
#define UNWRAP(...) __VA_ARGS__
#define EXPAND(...) __VA_ARGS__

#define ENTRY_POINT(name, ...) EntryPoint<functions::name, Function::name, &Geos::name, __VA_ARGS__>

#define DEFINE_R(symbol, name, Result, ...)                                                        \
  extern "C" [[gnu::visibility("default")]] Result symbol(Context context, NAMED(__VA_ARGS__)) {   \
    return ENTRY_POINT(name, Result, __VA_ARGS__)::reentrant(context, __builtin_return_address(0), \
                                                             EXPAND(ARGUMENTS(__VA_ARGS__)));      \
  }
#define DEFINE_PLAIN(symbol, name, Result, ...)                                           \
  extern "C" [[gnu::visibility("default")]] Result symbol(NAMED(__VA_ARGS__)) {           \
    return ENTRY_POINT(name, Result, __VA_ARGS__)::plain(__builtin_return_address(0),     \
                                                         EXPAND(ARGUMENTS(__VA_ARGS__))); \
  }

// A recent function has two versions. The dynamic linker binds a program's ordinary references to
// the first. dlsym only sees the second, an indirect function, which is null when GEOS lacks it.
// The first cannot be indirect too: GEOS itself refers to it, and is relocated before we are.
#define TWO_VERSIONS(symbol)                                                                 \
  extern "C" [[gnu::used]] AnyFunction resolve_##symbol() {                                  \
    return if_geos_has(#symbol, reinterpret_cast<AnyFunction>(&linked_##symbol));            \
  }                                                                                          \
  extern "C"                                                                                 \
      [[gnu::visibility("default"), gnu::ifunc("resolve_" #symbol)]] void probed_##symbol(); \
  __asm__(".symver linked_" #symbol "," #symbol "@GEOS_TURBO_LINKED");                       \
  __asm__(".symver probed_" #symbol "," #symbol "@@GEOS_TURBO_PROBED");

#define EXPORT_classic(role, name, ...)       \
  DEFINE_R(GEOS##name##_r, name, __VA_ARGS__) \
  DEFINE_PLAIN(GEOS##name, name, __VA_ARGS__)
#define EXPORT_context(role, name, ...) \
  DEFINE_R(linked_GEOS##name##_r, name, __VA_ARGS__) TWO_VERSIONS(GEOS##name##_r)
#define EXPORT_recent(role, name, ...)                                                       \
  EXPORT_context(role, name, __VA_ARGS__) DEFINE_PLAIN(linked_GEOS##name, name, __VA_ARGS__) \
      TWO_VERSIONS(GEOS##name)

#define IF_ROW_answered(macro, ...) macro(__VA_ARGS__)
#define IF_ROW_watched(macro, ...) macro(__VA_ARGS__)
#define IF_ROW_helper(macro, ...)

#define GEOS_FUNCTION(role, age, ...) IF_ROW_##role(EXPORT_##age, role, __VA_ARGS__)
#include "compat/symbols.def"

// The library is linked with -Bsymbolic-functions, so these addresses are ours even in a program
// that has GEOS ahead of us in its global scope.
#define MATCH(role, symbol, function)  \
  if (std::strcmp(name, #symbol) == 0) \
    return {reinterpret_cast<void*>(&function), Symbol::role == Symbol::watched};
#define MATCH_classic(role, name) \
  MATCH(role, GEOS##name, GEOS##name) MATCH(role, GEOS##name##_r, GEOS##name##_r)
#define MATCH_context(role, name) MATCH(role, GEOS##name##_r, linked_GEOS##name##_r)
#define MATCH_recent(role, name) \
  MATCH_context(role, name) MATCH(role, GEOS##name, linked_GEOS##name)

Export find_export(const char* name) {
#define GEOS_FUNCTION(role, age, function, ...) IF_ROW_##role(MATCH_##age, role, function)
#include "compat/symbols.def"
  return {};
}

}  // namespace geos_turbo::compat
