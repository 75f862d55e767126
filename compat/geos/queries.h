// What GEOS can tell of a geometry without our reading it into a Shape.
#pragma once

#include <cmath>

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

/// GEOS's area or length. It is NaN if any coordinate is, and raises no flag whatever they are.
inline double measure(const Call& call, int (*function)(Context, Geom, double*), Geom geometry) {
  const KeptFloatFlags flags(true);
  double value = 0;
  Call::checked(function(call.context, geometry, &value));
  return value;
}

/// The share of its extent that a look-alike of a rectangle may leave empty. A quadrilateral's area
/// is half its diagonals' cross product, so its vertices are then within twice that of the corners.
inline constexpr double kRectangleSlack = 0x1p-40;

/// Whether a polygon is a rectangle, or so nearly that it is best left to GEOS, which has special
/// code for them. The extent is in range.
inline bool looks_like_rectangle(const Call& call, Geom geometry, Kind kind, const Box& extent) {
  return kind == Kind::polygon && count_vertices(call, geometry, kind) == 5 &&
         std::isgreaterequal(measure(call, call.geos.Area, geometry),
                             (1 - kRectangleSlack) * extent.width() * extent.height());
}

/// Whether such a look-alike is exactly one.
bool is_rectangle(const Call& call, Geom polygon, const Box& extent);

/// Whether a short part of a multipolygon has no area. Far quicker than reading it.
bool has_collapsed_part(const Call& call, Geom polygons);

}  // namespace geos_turbo::compat
