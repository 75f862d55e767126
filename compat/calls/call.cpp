#include "compat/calls/call.h"

#include <cstdlib>
#include <cstring>
#include <new>

#include "compat/geos/queries.h"
#include "compat/runtime/options.h"

namespace geos_turbo::compat {
namespace {

Geom poll_line(const Call& call) {
  const Geos& geos = call.geos;
  Geom line = geos.poll_line.load(std::memory_order_acquire);
  if (line != nullptr) return line;
  static constexpr double kCorners[] = {0, 0, 1, 1, 2, 2};
  GeosSequence* corners =
      Call::checked(geos.CoordSeq_copyFromBuffer(call.context, kCorners, 3, 0, 0));
  OwnedGeometry made(Call::checked(geos.Geom_createLineString(call.context, corners)), {&call});
  // Fills what GEOS caches in a geometry, before other threads see it.
  Box extent{};
  read_extent(call, made.get(), extent);
  return geos.poll_line.compare_exchange_strong(line, made.get()) ? made.release() : line;
}

/// The C API has no way to poll, but a convex hull polls in every version, and in 3.11 so does a
/// test of simplicity, at half the cost. GEOS then runs the callbacks, takes the request, and
/// reports the interrupt itself.
bool interrupted(void* argument) {
  // In verify mode GEOS has already answered.
  if (options().mode == Mode::verify) return false;
  const Call& call = *static_cast<const Call*>(argument);
  if (call.geos.minor == 11) return call.geos.isSimple(call.context, poll_line(call)) != 1;
  return !OwnedGeometry(call.geos.ConvexHull(call.context, poll_line(call)), {&call});
}

}  // namespace

void Call::allow_interrupts(Work& work) const {
  work.poll_with(interrupted, const_cast<Call*>(this));
}

void Call::poll() const {
  if (interrupted(const_cast<Call*>(this))) throw Cancelled{};
}

char* copy_for_host(const char* text) {
  char* copy = strdup(text);
  if (copy == nullptr) throw std::bad_alloc();
  return copy;
}

}  // namespace geos_turbo::compat
