// Taking over the calls of code that was bound to GEOS before this library was loaded.
#include <cstring>

#include "compat/dispatch/exports.h"
#include "compat/geos/loaded_object.h"
#include "geos_turbo/geos_turbo.h"

namespace geos_turbo::compat {
namespace {

/// Rebinds the functions that we watch, or those that we answer. False if any could not be.
bool rebind_all(bool watched) {
  bool complete = true;
  LoadedObject::find([&](const LoadedObject& object) {
    object.each_binding([&](const char* name, void** slot) {
      const Export ours = std::strncmp(name, "GEOS", 4) == 0 ? find_export(name) : Export{};
      if (ours.address == nullptr || ours.watched != watched) return;
      // A slot that is still to be bound lazily will find us by itself.
      const std::optional<LoadedObject> bound_to = LoadedObject::holding(*slot);
      if (bound_to && bound_to->is_geos() && bound_to->definition(name) == *slot) {
        complete &= object.rebind(slot, ours.address);
      }
    });
    return false;
  });
  return complete;
}

}  // namespace
}  // namespace geos_turbo::compat

// An index may only stay with a geometry if we see every change to it, so the watched functions
// come first.
extern "C" [[gnu::visibility("default")]] int geos_turbo_attach() {
  using geos_turbo::compat::rebind_all;
  return rebind_all(true) && rebind_all(false) ? 0 : -1;
}
