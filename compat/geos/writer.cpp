#include "compat/geos/writer.h"

#include <utility>

namespace geos_turbo::compat {
namespace {

using Role = OverlayResult::Role;

Dimension dimension_of_role(Role role) {
  return role == Role::point  ? Dimension::point
         : role == Role::line ? Dimension::line
                              : Dimension::area;
}

GeometryType narrowest_type(const OverlayResult& result) {
  using enum GeometryType;
  const Dimension dimension = dimension_of_role(result.paths[0].role);
  if (dimension != dimension_of_role(result.paths.back().role)) return collection;
  const bool several =
      std::any_of(result.paths.begin() + 1, result.paths.end(),
                  [](const OverlayResult::Path& path) { return path.role != Role::hole; });
  if (dimension == Dimension::area) return several ? multi_polygon : polygon;
  if (dimension == Dimension::line) return several ? multi_line : line;
  return several ? multi_point : point;
}

OwnedGeometry write_empty(const Call& call, Dimension dimension, std::optional<double> z,
                          int srid) {
  const Geos& geos = call.geos;
  const bool area = dimension == Dimension::area;
  const bool line = dimension == Dimension::line;
  if (z && (area || line || geos.behaviour.empty_overlay_point_has_z)) {
    Writer writer(call,
                  area   ? GeometryType::polygon
                  : line ? GeometryType::line
                         : GeometryType::point,
                  z);
    writer.add({}, false);
    return writer.finish(srid);
  }
  const auto create = area   ? geos.Geom_createEmptyPolygon
                      : line ? geos.Geom_createEmptyLineString
                             : geos.Geom_createEmptyPoint;
  OwnedGeometry empty(Call::checked(create(call.context)), {&call});
  geos.SetSRID(call.context, empty.get(), srid);
  return empty;
}

}  // namespace

Writer::~Writer() {
  for (GeosGeometry* geometry : made_) call_.geos.Geom_destroy(call_.context, geometry);
}

GeosSequence* Writer::make_sequence(std::span<const Point> path) {
  const auto* ordinates = reinterpret_cast<const double*>(path.data());
  if (z_) {
    xyz_.clear();
    double* out = xyz_.extend(3 * path.size());
    ordinates = out;
    for (const Point point : path) {
      *out++ = point.x;
      *out++ = point.y;
      *out++ = *z_;
    }
  }
  return Call::checked(
      call_.geos.CoordSeq_copyFromBuffer(call_.context, ordinates, path.size(), z_ ? 1 : 0, 0));
}

void Writer::add(std::span<const Point> path, Dimension dimension, bool hole) {
  const Geos& geos = call_.geos;
  if (!hole) finish_polygon();
  made_.reserve(made_.size() + 1);
  const auto create = dimension == Dimension::point ? geos.Geom_createPoint
                      : dimension == Dimension::line && type_ != GeometryType::ring
                          ? geos.Geom_createLineString
                          : geos.Geom_createLinearRing;
  made_.push_back(Call::checked(create(call_.context, make_sequence(path))));
  if (dimension == Dimension::area) ++open_rings_;
}

// GEOS's constructors take their parts even when they fail, so the parts are let go of first.
void Writer::finish_polygon() {
  const unsigned count = std::exchange(open_rings_, 0);
  if (count == 0) return;
  GeosGeometry** rings = made_.end() - count;
  made_.truncate(rings);
  made_.push_back(
      Call::checked(call_.geos.Geom_createPolygon(call_.context, rings[0], rings + 1, count - 1)));
}

OwnedGeometry Writer::finish(int srid) {
  finish_polygon();
  const std::span<GeosGeometry*> parts(made_.data(), made_.size());
  made_.clear();
  OwnedGeometry whole(is_multi(type_)
                          ? Call::checked(call_.geos.Geom_createCollection(
                                call_.context, static_cast<int>(type_), parts.data(), parts.size()))
                          : parts[0],
                      {&call_});
  if (srid != 0) call_.geos.SetSRID(call_.context, whole.get(), srid);
  return whole;
}

OwnedGeometry write_overlay(const Call& call, const OverlayResult& result, std::optional<double> z,
                            int srid) {
  if (result.paths.empty()) return write_empty(call, result.dimension, z, srid);
  Writer writer(call, narrowest_type(result), z);
  for (const OverlayResult::Path& path : result.paths) {
    writer.add(result.points(path), dimension_of_role(path.role), path.role == Role::hole);
  }
  return writer.finish(srid);
}

}  // namespace geos_turbo::compat
