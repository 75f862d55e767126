// What GEOS can tell of a geometry without our reading it into a Shape.
#pragma once

#include <cmath>

#include "compat/geos/call.h"
#include "compat/runtime/lock.h"

namespace geos_turbo::compat {

/// For what we write into a geometry, or make GEOS write. Many geometries share each lock.
Lock& lock_for(Geom geometry);

namespace detail {

[[gnu::always_inline]] inline bool get_extent(const Geos& geos, Context context, Geom geometry,
                                              Box& box) {
  return geos.Geom_getExtent(context, geometry, &box.min_x, &box.min_y, &box.max_x, &box.max_y) !=
         0;
}

/// GEOS 3.11 stores an envelope when it is first asked for it, and two threads that ask at once can
/// free each other's. Stock does not ask in every call in which we do, so we take turns.
bool get_extent_in_turn(const Geos& geos, Context context, Geom geometry, Box& box);

}  // namespace detail

/// GEOS's own envelope, which leaves out holes and may hold NaNs. False for an empty geometry.
[[gnu::always_inline]] inline bool read_envelope(const Call& call, Geom geometry, Box& box) {
  return call.geos.behaviour.lazy_envelopes
             ? detail::get_extent_in_turn(call.geos, call.context, geometry, box)
             : detail::get_extent(call.geos, call.context, geometry, box);
}

/// The same, if the engine can use it.
inline Answer<Box> envelope_of(const Call& call, Geom geometry) {
  Box box;
  if (!read_envelope(call, geometry, box)) return Reason::empty;
  return in_range(box) ? Answer<Box>(box) : Reason::extreme;
}

/// A point counts as one even if it is empty. The cost grows with the number of parts and holes.
inline int count_vertices(const Call& call, Geom geometry, GeometryType type) {
  return type == GeometryType::point ? 1 : call.geos.GetNumCoordinates(call.context, geometry);
}

inline int count_parts(const Call& call, Geom geometry, GeometryType type) {
  return is_multi(type) ? call.geos.GetNumGeometries(call.context, geometry) : 1;
}

inline Geom part_of(const Call& call, Geom multi, int i) {
  return Call::checked(call.geos.GetGeometryN(call.context, multi, i));
}

/// Whether it is so many polygons that finding the near ones costs more than reading them.
inline bool has_many_parts(const Call& call, Geom geometry, GeometryType type) {
  constexpr int kManyParts = 17;
  return type >= GeometryType::multi_polygon && count_parts(call, geometry, type) >= kManyParts;
}

/// Calls `visit(path)` for each point, line and ring in storage order, until it returns false. Also
/// stops at a curve, whose paths the C API does not give. Returns whether it got to the end.
template <class Visit>
bool each_geos_path(const Call& call, Geom geometry, Visit&& visit) {
  const GeometryType type = call.type(geometry);
  if (type == GeometryType::other) return false;
  if (is_multi(type)) {
    for (int i = 0, parts = count_parts(call, geometry, type); i < parts; ++i) {
      if (!each_geos_path(call, part_of(call, geometry, i), visit)) return false;
    }
    return true;
  }
  if (type != GeometryType::polygon) return visit(geometry);
  const Geos& geos = call.geos;
  if (!visit(Call::checked(geos.GetExteriorRing(call.context, geometry)))) return false;
  for (int i = 0, holes = geos.GetNumInteriorRings(call.context, geometry); i < holes; ++i) {
    if (!visit(Call::checked(geos.GetInteriorRingN(call.context, geometry, i)))) return false;
  }
  return true;
}

/// The coordinates of a point, line or ring, where GEOS keeps them.
struct Coordinates {
  const GeosSequence* sequence = nullptr;
  unsigned size = 0;

  Coordinates() = default;
  Coordinates(const Call& call, Geom path)
      : sequence(Call::checked(call.geos.Geom_getCoordSeq(call.context, Call::checked(path)))) {
    Call::checked(call.geos.CoordSeq_getSize(call.context, sequence, &size));
  }

  [[nodiscard]] Point at(const Call& call, unsigned i) const {
    Point vertex;
    Call::checked(call.geos.CoordSeq_getXY(call.context, sequence, i, &vertex.x, &vertex.y));
    return vertex;
  }
};

/// GEOS's area or length. It is NaN if any coordinate is, and raises no flag whatever they are.
inline double measure(const Call& call, int (*function)(Context, Geom, double*), Geom geometry) {
  const KeptFloatFlags flags(true);
  double value = 0;
  Call::checked(function(call.context, geometry, &value));
  return value;
}

/// The share of its envelope that a near-rectangle may leave empty. A quadrilateral's area is half
/// its diagonals' cross product, so its vertices are then within twice that share of the corners.
inline constexpr double kRectangleSlack = 0x1p-40;

/// For a polygon whose envelope is in range.
inline bool fills_envelope(const Call& call, Geom polygon, const Box& envelope) {
  return std::isgreaterequal(measure(call, call.geos.Area, polygon),
                             (1 - kRectangleSlack) * envelope.width() * envelope.height());
}

/// Whether a polygon of five vertices that fills its envelope is exactly a rectangle.
bool is_rectangle(const Call& call, Geom polygon, const Box& envelope);

/// Whether a short part of a multipolygon has no area. Far quicker than reading it.
bool has_collapsed_part(const Call& call, Geom polygons);

/// Whether a collection has members, all of them polygons or multipolygons.
bool holds_only_polygons(const Call& call, Geom collection);

}  // namespace geos_turbo::compat
