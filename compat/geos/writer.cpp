#include "compat/geos/writer.h"

#include <utility>

namespace geos_turbo::compat {
namespace {

OwnedGeometry write_flat_empty(const Call& call, Dimension dimension, int srid) {
  const Geos& geos = call.geos;
  const bool area = dimension == Dimension::area;
  const bool line = dimension == Dimension::line;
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

Writer::OwnedSequence Writer::make_sequence(std::span<const Point> path, OrdinateSet wanted,
                                            const Ordinates* ordinates, std::size_t first) {
  const bool has_z = (wanted & kZ) != 0;
  const bool has_m = (wanted & kM) != 0;
  const auto* buffer = reinterpret_cast<const double*>(path.data());
  if (wanted != 0) {
    interleaved_.clear();
    double* out = interleaved_.extend((2 + std::popcount(wanted)) * path.size());
    buffer = out;
    for (const Point point : path) {
      const Zm value = ordinates->at(first++);
      *out++ = point.x;
      *out++ = point.y;
      if (has_z) *out++ = value.z;
      if (has_m) *out++ = value.m;
    }
  }
  return {Call::checked(call_.geos.CoordSeq_copyFromBuffer(call_.context, buffer, path.size(),
                                                           has_z ? 1 : 0, has_m ? 1 : 0)),
          {&call_}};
}

void Writer::add(const OverlayResult& result) {
  is_multi_ |= result.is_multi;
  for (std::size_t i = 0; i < result.paths.size(); ++i) {
    const PathList::Path& path = result.paths[i];
    add(make_sequence(result.points(path), result.ordinates.of_path(i), &result.ordinates,
                      path.first),
        geos_turbo::dimension_of(path.role), path.role == PathList::Role::hole);
  }
}

void Writer::add_empty(Dimension dimension, OrdinateSet ordinates) {
  add(make_sequence({}, ordinates, nullptr, 0), dimension, false);
}

void Writer::add_copy(const View& part) {
  begin_part(part.dimension());
  made_.reserve(made_.size() + 1);
  made_.push_back(Call::checked(call_.geos.Geom_clone(call_.context, part.geometry())));
}

void Writer::add(OwnedSequence sequence, Dimension dimension, bool hole) {
  const Geos& geos = call_.geos;
  if (!hole) begin_part(dimension);
  made_.reserve(made_.size() + 1);
  const auto create = dimension == Dimension::point ? geos.Geom_createPoint
                      : dimension == Dimension::line && type_ != GeometryType::ring
                          ? geos.Geom_createLineString
                          : geos.Geom_createLinearRing;
  made_.push_back(Call::checked(create(call_.context, sequence.release())));
  if (dimension == Dimension::area) ++open_rings_;
}

void Writer::begin_part(Dimension dimension) {
  finish_polygon();
  dimension_ = made_.empty() || dimension_ == dimension ? std::optional(dimension) : std::nullopt;
}

GeometryType Writer::narrowest_type() const {
  using enum GeometryType;
  if (!dimension_) return collection;
  const bool several = is_multi_ || made_.size() > 1;
  if (dimension_ == Dimension::area) return several ? multi_polygon : polygon;
  if (dimension_ == Dimension::line) return several ? multi_line : line;
  return several ? multi_point : point;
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
  const GeometryType type = type_ ? *type_ : narrowest_type();
  const std::span<GeosGeometry*> parts(made_.data(), made_.size());
  made_.clear();
  OwnedGeometry whole(is_multi(type)
                          ? Call::checked(call_.geos.Geom_createCollection(
                                call_.context, static_cast<int>(type), parts.data(), parts.size()))
                          : parts[0],
                      {&call_});
  if (srid != 0) call_.geos.SetSRID(call_.context, whole.get(), srid);
  return whole;
}

OwnedGeometry write_overlay(const Call& call, const OverlayResult& result, int srid) {
  Writer writer(call);
  if (!result.paths.empty()) {
    writer.add(result);
  } else if (result.ordinates.present != 0) {
    writer.add_empty(result.dimension, result.ordinates.present);
  } else {
    return write_flat_empty(call, result.dimension, srid);
  }
  return writer.finish(srid);
}

}  // namespace geos_turbo::compat
