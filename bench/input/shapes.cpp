#include "bench/input/shapes.h"

#include <cmath>

namespace geos_turbo::bench {
namespace {

GEOSCoordSequence* make_sequence(const Geos& geos, const Path& path) {
  return geos.call(&Api::GEOSCoordSeq_copyFromBuffer_r, &path[0].x, path.size(), 0, 0);
}

GEOSGeometry* make_polygon(const Geos& geos, const Polygon& polygon) {
  std::vector<GEOSGeometry*> rings;
  for (const Path& ring : polygon) {
    rings.push_back(geos.call(&Api::GEOSGeom_createLinearRing_r, make_sequence(geos, ring)));
  }
  return geos.call(&Api::GEOSGeom_createPolygon_r, rings[0], rings.data() + 1, rings.size() - 1);
}

Path path_of(const Geos& geos, Shape ring) {
  Path path(geos.vertices(ring));
  geos.call(&Api::GEOSCoordSeq_copyToBuffer_r, geos.call(&Api::GEOSGeom_getCoordSeq_r, ring),
            reinterpret_cast<double*>(path.data()), 0, 0);
  return path;
}

}  // namespace

std::optional<Box> box_of(const Geos& geos, Shape shape) {
  Box box{};
  const int found = geos.call(&Api::GEOSGeom_getExtent_r, shape, &box.low.x, &box.low.y,
                              &box.high.x, &box.high.y);
  if (found == 0 || !std::isfinite(box.high.x - box.low.x + box.high.y - box.low.y)) return {};
  return box;
}

bool is_polygonal(const Geos& geos, Shape shape) {
  const int type = geos.call(&Api::GEOSGeomTypeId_r, shape);
  return type == GEOS_POLYGON || type == GEOS_MULTIPOLYGON;
}

std::vector<Polygon> polygons_of(const Geos& geos, Shape shape) {
  std::vector<Polygon> polygons;
  for (int i = 0; i < geos.call(&Api::GEOSGetNumGeometries_r, shape); ++i) {
    const Shape part = geos.call(&Api::GEOSGetGeometryN_r, shape, i);
    Polygon& rings = polygons.emplace_back();
    rings.push_back(path_of(geos, geos.call(&Api::GEOSGetExteriorRing_r, part)));
    for (int hole = 0; hole < geos.call(&Api::GEOSGetNumInteriorRings_r, part); ++hole) {
      rings.push_back(path_of(geos, geos.call(&Api::GEOSGetInteriorRingN_r, part, hole)));
    }
  }
  return polygons;
}

Shape make_point(Geos& geos, Point point) {
  return geos.keep(geos.call(&Api::GEOSGeom_createPointFromXY_r, point.x, point.y));
}

Shape make_line(Geos& geos, const Path& path) {
  return geos.keep(geos.call(&Api::GEOSGeom_createLineString_r, make_sequence(geos, path)));
}

Shape make_polygons(Geos& geos, const std::vector<Polygon>& polygons) {
  std::vector<GEOSGeometry*> parts;
  parts.reserve(polygons.size());
  for (const Polygon& polygon : polygons) parts.push_back(make_polygon(geos, polygon));
  if (parts.size() == 1) return geos.keep(parts[0]);
  return geos.keep(
      geos.call(&Api::GEOSGeom_createCollection_r, GEOS_MULTIPOLYGON, parts.data(), parts.size()));
}

Shape boundary_of(Geos& geos, Shape shape) {
  return geos.keep(geos.call(&Api::GEOSBoundary_r, shape));
}

}  // namespace geos_turbo::bench
