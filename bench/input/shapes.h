// Conversions between GEOS geometries and plain coordinates.
#pragma once

#include <optional>
#include <vector>

#include "bench/harness/geos.h"
#include "geos_turbo/geometry.h"

namespace geos_turbo::bench {

struct Box {
  Point low;
  Point high;
};

/// Nothing for an empty shape, or one that is not finite.
std::optional<Box> box_of(const Geos& geos, Shape shape);
bool is_polygonal(const Geos& geos, Shape shape);
/// The coordinates of a polygonal shape.
std::vector<Polygon> polygons_of(const Geos& geos, Shape shape);

Shape make_point(Geos& geos, Point point);
Shape make_line(Geos& geos, const Path& path);
/// A Polygon, or a MultiPolygon if there are several.
Shape make_polygons(Geos& geos, const std::vector<Polygon>& polygons);
Shape boundary_of(Geos& geos, Shape shape);

}  // namespace geos_turbo::bench
