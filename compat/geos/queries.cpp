#include "compat/geos/queries.h"

#include <algorithm>
#include <array>

namespace geos_turbo::compat {

bool is_rectangle(const Call& call, Geom polygon, const Box& extent) {
  const Geos& geos = call.geos;
  if (geos.GetNumInteriorRings(call.context, polygon) != 0) return false;
  const Geom shell = Call::checked(geos.GetExteriorRing(call.context, polygon));
  std::array<Point, 5> ring;
  Call::checked(geos.CoordSeq_copyToBuffer(
      call.context, Call::checked(geos.Geom_getCoordSeq(call.context, shell)), &ring[0].x, 0, 0));
  return std::all_of(ring.begin(), ring.end(), [&](Point p) { return extent.has_corner(p); });
}

bool has_collapsed_part(const Call& call, Geom polygons) {
  // The area of a ring this short costs about what finding its size does. Longer ones collapse too
  // rarely to repay a second look.
  constexpr int kShortRing = 16;
  const Geos& geos = call.geos;
  for (int i = 0, parts = geos.GetNumGeometries(call.context, polygons); i < parts; ++i) {
    const Geom part = Call::checked(geos.GetGeometryN(call.context, polygons, i));
    const int size = geos.GetNumCoordinates(call.context, part);
    if (size == 0) return false;
    if (size <= kShortRing && measure(call, geos.Area, part) == 0) return true;
  }
  return false;
}

}  // namespace geos_turbo::compat
