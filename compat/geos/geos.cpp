#include "compat/geos/geos.h"

#include <unwind.h>

#include <cerrno>
#include <new>

#include "compat/geos/owner.h"
#include "compat/runtime/options.h"
#include "compat/runtime/output.h"
#include "src/simd/kernels.h"

namespace geos_turbo::compat {
namespace {

// The list takes no lock: the first call may come from inside dlopen, or just before a fork.
std::atomic<const Geos*> known{nullptr};

/// The first calls must work with the heap exhausted, since they cannot be handed on before this.
Geos& new_record() {
  alignas(Geos) static std::byte pool[16][sizeof(Geos)];
  static constinit std::atomic<std::size_t> used{0};
  const std::size_t slot = used.fetch_add(1, std::memory_order_relaxed);
  return slot < std::size(pool) ? *new (pool[slot]) Geos : *new Geos;
}

template <class Result, class... Parameters>
Result fail(Parameters... /*unused*/) {
  return missing_result<Result>();
}

/// `find(name)` gives a function's address. Returns whether all the classic helpers were found.
template <class Find>
bool resolve(Geos& geos, Find find) {
  bool complete = true;
  const auto set = [&]<class Result, class... Parameters>(Result (*&member)(Parameters...),
                                                          Function function) {
    const Symbol& symbol = kSymbols[static_cast<std::size_t>(function)];
    auto* found = reinterpret_cast<Result (*)(Parameters...)>(find(symbol.name_r));
    if (symbol.role == Symbol::helper) {
      complete &= found != nullptr || symbol.age != Symbol::classic;
      member = found;
    } else {
      member = found != nullptr ? found : fail<Result, Parameters...>;
      geos.plain[static_cast<std::size_t>(function)] = find(symbol.name);
    }
  };
#define GEOS_FUNCTION(role, age, name, ...) set(geos.name, Function::name);
#include "compat/symbols.def"
  return complete;
}

/// Fills in `geos`. Returns why it cannot be accelerated, or null.
const char* examine(Geos& geos, const LoadedObject& library, const char* version) {
  const bool complete = resolve(geos, [&](const char* name) { return library.definition(name); });
  geos.behaviour = Behaviour(Version::parse(version));
  static constexpr Context kNoContext = nullptr;
  geos.global_context = library.definition("initGEOS") == nullptr
                            ? &kNoContext
                            : static_cast<Context*>(library.bound_variable("handle"));
  geos.core = library.bound_variable("_ZTIN4geos4geom8GeometryE");  // typeid(geos::geom::Geometry)
  if (geos.core == nullptr) geos.core = version;
  if (options().mode == Mode::off) return "GEOS_TURBO is off";
  if (!geos.behaviour.supported) return "only versions 3.11 to 3.15 are supported";
  if (!complete || geos.global_context == nullptr) return "it does not export the whole C API";
  return nullptr;
}

/// Keeping the library loaded would take dlopen, which waits while any other thread is inside it.
/// So we ask to be told when it goes, and look again if it comes back.
void watch_for_unloading(const Geos& geos, const LoadedObject& library) {
  library.at_unload(
      [](void* record) {
        const auto& gone = *static_cast<const Geos*>(record);
        gone.unloaded.store(true);
        forget_classes_of(gone);
      },
      const_cast<Geos*>(&geos));
}

/// Our private unwinder sets itself up on its first walk. A host's exception may pass through our
/// frames before we ever throw, so walk now.
void wake_unwinder() {
  _Unwind_Backtrace([](_Unwind_Context*, void*) { return _URC_END_OF_STACK; }, nullptr);
}

/// The notice of unloading also comes at exit, after which a host's destructors may still call.
bool was_seen_before(const Geos& geos) {
  const Geos* earlier = geos.next;
  while (earlier != nullptr && earlier->identity != geos.identity) earlier = earlier->next;
  return earlier != nullptr;
}

const char* printable_path(const LoadedObject& library) {
  return *library.path() != 0 ? library.path() : "the program itself";
}

void announce(const LoadedObject& library, std::string_view version, const char* refusal) {
  Text line;
  line.add("geos-turbo: %s GEOS %.*s at ", refusal != nullptr ? "passing through" : "accelerating",
           static_cast<int>(std::min(version.find('-'), version.size())), version.data());
  line.add_printable(printable_path(library));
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
  const char* version = reinterpret_cast<const char* (*)()>(identity)();
  const auto find_from = [&](const Geos* geos) {
    while (geos != nullptr && (geos->identity != identity || geos->unloaded)) geos = geos->next;
    return geos;
  };
  const Geos* head = known.load(std::memory_order_acquire);
  if (const Geos* found = find_from(head)) return *found;

  wake_unwinder();
  Geos& geos = new_record();
  const char* refusal = examine(geos, library, version);
  geos.accelerated = refusal == nullptr;
  geos.identity = identity;
  geos.next = head;
  while (!known.compare_exchange_weak(geos.next, &geos, std::memory_order_acq_rel)) {
    if (const Geos* found = find_from(geos.next)) return *found;
  }
  watch_for_unloading(geos, library);
  if (options().verbose && !was_seen_before(geos)) announce(library, version, refusal);
  if (geos.accelerated && !geos.behaviour.tested)
    geos.remark("This release is untested, so overlays are checked on specimens first");
  return geos;
}

void Geos::remark(const char* text) const {
  const std::optional<LoadedObject> library =
      options().verbose && !was_seen_before(*this) ? LoadedObject::holding(identity) : std::nullopt;
  if (!library) return;
  const int saved_errno = errno;
  Text line;
  line.add("geos-turbo: about GEOS at ");
  line.add_printable(printable_path(*library));
  line.add(": %s\n", text);
  line.write_to_stderr();
  errno = saved_errno;
}

const Geos& Geos::absent() {
  static const Geos& absent = []() -> Geos& {
    Geos& geos = new_record();
    resolve(geos, [](const char* /*name*/) -> void* { return nullptr; });
    return geos;
  }();
  return absent;
}

}  // namespace geos_turbo::compat
