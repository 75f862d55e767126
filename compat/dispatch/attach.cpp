// Taking over the calls of code that was bound to GEOS before this library was loaded.
#include <algorithm>
#include <cstring>
#include <new>
#include <vector>

#include "compat/dispatch/exports.h"
#include "compat/geos/loaded_object.h"
#include "compat/runtime/options.h"
#include "compat/runtime/output.h"
#include "geos_turbo/geos_turbo.h"

namespace geos_turbo::compat {
namespace {

/// A word in which the loader keeps, or will keep, the address of a function that we replace.
struct Binding {
  LoadedObject object;
  void** slot;
  void* before;
  Export ours;
};

/// Lists the bindings that lead to a GEOS, or would once the loader had filled them in. Returns the
/// name of a function that a third library has taken over, if there is one.
const char* list_bindings(std::vector<Binding>& bindings) {
  const char* taken = nullptr;
  LoadedObject::find([&](const LoadedObject& object) {
    object.each_binding([&](const char* name, void** slot) {
      const Export ours = std::strncmp(name, "GEOS", 4) == 0 ? find_export(name) : Export{};
      if (ours.address == nullptr || *slot == ours.address) return;
      // A weak reference that found nothing is null. One that is still to be bound lazily points to
      // a stub, and would find GEOS before us in a program that links GEOS itself.
      const std::optional<LoadedObject> target = LoadedObject::holding(*slot);
      if (!target) return;
      if (!target->is_geos() && target->definition(name) == *slot) taken = name;
      bindings.push_back({object, slot, *slot, ours});
    });
    return false;
  });
  return taken;
}

/// Changes all of them or none.
bool rebind_all(std::vector<Binding>& bindings) {
  // Other threads may be making calls. An index may only stay with a geometry if we see every
  // change to it, so the watched functions come first.
  std::stable_partition(bindings.begin(), bindings.end(),
                        [](const Binding& binding) { return binding.ours.watched; });
  auto next = bindings.begin();
  while (next != bindings.end() && next->object.rebind(next->slot, next->ours.address)) ++next;
  if (next == bindings.end()) return true;
  while (next-- != bindings.begin()) next->object.rebind(next->slot, next->before);
  return false;
}

int refuse(const char* why, const char* name = "") {
  if (options().verbose) {
    Text line;
    line.add("geos-turbo: cannot attach: %s%s\n", why, name);
    line.write_to_stderr();
  }
  return -1;
}

int attach() {
  std::vector<Binding> bindings;
  try {
    if (const char* taken = list_bindings(bindings))
      return refuse("another library has replaced ", taken);
  } catch (const std::bad_alloc&) {
    return refuse("there is no memory");
  }
  return rebind_all(bindings) ? 0 : refuse("the system does not let the links to GEOS be changed");
}

}  // namespace
}  // namespace geos_turbo::compat

extern "C" [[gnu::visibility("default")]] int geos_turbo_attach() {
  return geos_turbo::compat::attach();
}
