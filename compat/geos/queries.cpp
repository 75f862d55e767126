#include "compat/geos/queries.h"

#include <algorithm>
#include <array>

namespace geos_turbo::compat {

Lock& lock_for(Geom geometry) {
  constexpr int kLockBits = 6;
  struct alignas(64) Padded : Lock {};
  static constinit std::array<Padded, 1 << kLockBits> locks;
  return locks[hash_address(geometry, kLockBits)];
}

bool detail::get_extent_in_turn(const Geos& geos, Context context, Geom geometry, Box& box) {
  const Lock::Hold hold(lock_for(geometry));
  return get_extent(geos, context, geometry, box);
}

bool is_rectangle(const Call& call, Geom polygon, const Box& envelope) {
  const Geos& geos = call.geos;
  if (geos.GetNumInteriorRings(call.context, polygon) != 0) return false;
  const Geom shell = Call::checked(geos.GetExteriorRing(call.context, polygon));
  std::array<Point, 5> ring;
  Call::checked(geos.CoordSeq_copyToBuffer(
      call.context, Call::checked(geos.Geom_getCoordSeq(call.context, shell)), &ring[0].x, 0, 0));
  return std::all_of(ring.begin(), ring.end(), [&](Point p) { return envelope.has_corner(p); });
}

bool has_collapsed_part(const Call& call, Geom polygons) {
  // The area of a ring this short costs about what finding its size does. Longer ones collapse too
  // rarely to repay a second look.
  constexpr int kShortRing = 16;
  const Geos& geos = call.geos;
  for (int i = 0, parts = geos.GetNumGeometries(call.context, polygons); i < parts; ++i) {
    const Geom part = part_of(call, polygons, i);
    const int size = geos.GetNumCoordinates(call.context, part);
    if (size == 0) return false;
    if (size <= kShortRing && measure(call, geos.Area, part) == 0) return true;
  }
  return false;
}

bool holds_only_polygons(const Call& call, Geom collection) {
  const int members = call.geos.GetNumGeometries(call.context, collection);
  for (int i = 0; i < members; ++i) {
    const GeometryType type = call.type(part_of(call, collection, i));
    if (type != GeometryType::polygon && type != GeometryType::multi_polygon) return false;
  }
  return members > 0;
}

}  // namespace geos_turbo::compat
