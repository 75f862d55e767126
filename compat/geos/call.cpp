#include "compat/geos/call.h"

#include <cstring>
#include <new>

namespace geos_turbo::compat {

// The C API has no way to poll for an interrupt, but a convex hull polls in every version. GEOS
// then runs the callbacks, takes the request, and reports the interrupt itself.
bool Call::interrupted(void* argument) {
  if (options().mode == Mode::verify) return false;  // GEOS has already answered
  const Call& call = *static_cast<const Call*>(argument);
  static constexpr double kVertices[] = {0, 0, 1, 1, 2, 2};
  GeosSequence* vertices =
      checked(call.geos.CoordSeq_copyFromBuffer(call.context, kVertices, 3, 0, 0));
  const OwnedGeometry line(checked(call.geos.Geom_createLineString(call.context, vertices)),
                           {&call});
  return !OwnedGeometry(call.geos.ConvexHull(call.context, line.get()), {&call});
}

char* copy_for_host(const char* text) {
  char* copy = strdup(text);
  if (copy == nullptr) throw std::bad_alloc();
  return copy;
}

}  // namespace geos_turbo::compat
