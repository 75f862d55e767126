#include "compat/geos/geos.h"

#include <dlfcn.h>
#include <unwind.h>

#include <array>
#include <cstdlib>
#include <type_traits>

#include "compat/runtime/options.h"
#include "compat/runtime/output.h"
#include "src/simd/kernels.h"

namespace geos_turbo::compat {
namespace {

constexpr int kOldestMinor = 11;
constexpr int kNewestMinor = 15;

// The list takes no lock: the first call may come from inside dlopen, or just before a fork.
std::atomic<const Geos*> known{nullptr};

/// The first calls must work with the heap exhausted, since they cannot be handed on before this.
Geos& new_record() {
  static constinit std::array<Geos, 16> pool;
  static constinit std::atomic<std::size_t> used{0};
  const std::size_t slot = used.fetch_add(1, std::memory_order_relaxed);
  return slot < pool.size() ? pool[slot] : *new Geos;
}

template <class Result, class... Parameters>
void or_failing(Result (*&function)(Parameters...)) {
  if (function != nullptr) return;
  function = [](Parameters... /*unused*/) {
    if constexpr (std::is_same_v<Result, char>) {
      return kPredicateError;
    } else {
      return Result();
    }
  };
}

/// Returns whether all the helper functions were found.
template <class Find>
bool resolve(Geos& geos, Find find) {
  const auto set = [&](auto& function, const char* name) {
    function = reinterpret_cast<std::remove_reference_t<decltype(function)>>(find(name));
    return function != nullptr;
  };
#define GEOS_TURBO_ROW(name, ...)       \
  set(geos.name, "GEOS" #name "_r");    \
  set(geos.plain_##name, "GEOS" #name); \
  or_failing(geos.name);                \
  or_failing(geos.plain_##name);
  GEOS_TURBO_REPLACED_FUNCTIONS(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW
  set(geos.HasM, "GEOSHasM_r");
  bool complete = true;
#define GEOS_TURBO_ROW(name, ...) complete &= set(geos.name, "GEOS" #name "_r");
  GEOS_TURBO_HELPER_FUNCTIONS(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW
  return complete;
}

/// Fills in `geos`. Returns why it cannot be accelerated, or null.
const char* examine(Geos& geos, const LoadedObject& library, const char* version) {
  const bool complete = resolve(geos, [&](const char* name) { return library.definition(name); });
  geos.minor = version[0] == '3' && version[1] == '.' ? std::atoi(version + 2) : 0;
  static constexpr Context kNoContext = nullptr;
  geos.global_context = library.definition("initGEOS") == nullptr
                            ? &kNoContext
                            : static_cast<Context*>(library.bound_variable("handle"));
  if (options().mode == Mode::off) return "GEOS_TURBO is off";
  if (geos.minor < kOldestMinor || geos.minor > kNewestMinor) {
    return "only versions 3.11 to 3.15 are supported";
  }
  if (!complete || geos.global_context == nullptr) return "it does not export the whole C API";
  return nullptr;
}

/// Our private unwinder sets itself up on its first walk. A host's exception may pass through our
/// frames before we ever throw, so walk now.
void wake_unwinder() {
  _Unwind_Backtrace([](_Unwind_Context*, void*) { return _URC_END_OF_STACK; }, nullptr);
}

void announce(const LoadedObject& library, std::string_view version, const char* refusal) {
  Text line;
  line.add("geos-turbo: %s GEOS %.*s at ", refusal != nullptr ? "passing through" : "accelerating",
           static_cast<int>(std::min(version.find('-'), version.size())), version.data());
  line.add_printable(*library.path() != 0 ? library.path() : "the program itself");
  if (refusal != nullptr) {
    line.add(": %s\n", refusal);
  } else {
    line.add(" (%s)\n", kernels().name);
  }
  line.write_to_stderr();
}

}  // namespace

const Geos& Geos::in(const LoadedObject& library) {
  void* identity = library.definition("GEOSversion");
  const auto find_from = [&](const Geos* geos) {
    while (geos != nullptr && geos->identity != identity) geos = geos->next;
    return geos;
  };
  const Geos* head = known.load(std::memory_order_acquire);
  if (const Geos* found = find_from(head)) return *found;

  if (*library.path() != 0) dlopen(library.path(), RTLD_LAZY | RTLD_NOLOAD);
  wake_unwinder();
  Geos& geos = new_record();
  const char* version = reinterpret_cast<const char* (*)()>(identity)();
  const char* refusal = examine(geos, library, version);
  geos.accelerated = refusal == nullptr;
  geos.identity = identity;
  geos.next = head;
  while (!known.compare_exchange_weak(geos.next, &geos, std::memory_order_acq_rel)) {
    if (const Geos* found = find_from(geos.next)) return *found;
  }
  if (options().verbose) announce(library, version, refusal);
  return geos;
}

const Geos& Geos::any() {
  if (const auto library =
          LoadedObject::find([](const auto& object) { return object.is_geos(); })) {
    return in(*library);
  }
  static const Geos& absent = []() -> Geos& {
    Geos& geos = new_record();
    resolve(geos, [](const char* /*name*/) -> void* { return nullptr; });
    return geos;
  }();
  return absent;
}

}  // namespace geos_turbo::compat
