// What GEOS can tell of a geometry without our reading its vertices.
#pragma once

#include "compat/calls/call.h"

namespace geos_turbo::compat {

/// GEOS's own envelope, which leaves out holes and may hold NaNs. False for an empty geometry.
inline bool read_extent(const Call& call, Geom geometry, Box& box) {
  return call.geos.Geom_getExtent(call.context, geometry, &box.min_x, &box.min_y, &box.max_x,
                                  &box.max_y) != 0;
}

/// The same if the engine can use it, and otherwise why not.
inline Answer<Box> extent_of(const Call& call, Geom geometry) {
  Answer<Box> extent = Route::engine;
  if (!read_extent(call, geometry, extent.value)) {
    extent.route = Route::empty;
  } else if (!in_range(extent.value)) {
    extent.route = Route::extreme;
  }
  return extent;
}

/// A point counts as one even if it is empty. The cost grows with the number of parts and holes.
inline int count_vertices(const Call& call, Geom geometry, Kind kind) {
  return kind == Kind::point ? 1 : call.geos.GetNumCoordinates(call.context, geometry);
}

/// Whether it is so many polygons that finding the near ones costs more than reading them.
inline bool has_many_parts(const Call& call, Geom geometry, Kind kind) {
  constexpr int kFewParts = 16;
  return kind == Kind::multi_polygon &&
         call.geos.GetNumGeometries(call.context, geometry) > kFewParts;
}

/// Whether a polygon is a rectangle, or so nearly that it is best left to GEOS, which has special
/// code for them. The extent is in range.
inline bool looks_like_rectangle(const Call& call, Geom geometry, Kind kind, const Box& extent) {
  if (kind != Kind::polygon || count_vertices(call, geometry, kind) != 5) return false;
  double area = 0;
  Call::checked(call.geos.Area(call.context, geometry, &area));
  return std::isgreaterequal(area, (1 - 0x1p-40) * extent.width() * extent.height());
}

}  // namespace geos_turbo::compat
