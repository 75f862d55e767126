#include "compat/geos/writer.h"

namespace geos_turbo::compat {
namespace {

/// For GEOS's constructors, which take their parts even when they fail.
std::vector<GeosGeometry*> release_all(std::vector<OwnedGeometry>& owned) {
  std::vector<GeosGeometry*> released(owned.size());
  for (std::size_t i = 0; i < owned.size(); ++i) released[i] = owned[i].release();
  owned.clear();
  return released;
}

}  // namespace

void Writer::add(std::span<const Point> path, bool hole) {
  const Geos& geos = call_.geos;
  const bool area = dimension_of(type_) == Dimension::area;
  if (area && !hole) finish_polygon();
  GeosSequence* sequence =
      Call::checked(geos.CoordSeq_copyFromBuffer(call_.context, &path[0].x, path.size(), 0, 0));
  const auto create =
      area || type_ == GeometryType::ring ? geos.Geom_createLinearRing : geos.Geom_createLineString;
  OwnedGeometry made(Call::checked(create(call_.context, sequence)), {&call_});
  (area ? rings_ : parts_).push_back(std::move(made));
}

void Writer::finish_polygon() {
  if (rings_.empty()) return;
  std::vector<GeosGeometry*> rings = release_all(rings_);
  OwnedGeometry polygon(Call::checked(call_.geos.Geom_createPolygon(
                            call_.context, rings[0], rings.data() + 1, rings.size() - 1)),
                        {&call_});
  parts_.push_back(std::move(polygon));
}

OwnedGeometry Writer::finish(int srid) {
  finish_polygon();
  std::vector<GeosGeometry*> parts = release_all(parts_);
  OwnedGeometry whole(is_multi(type_)
                          ? Call::checked(call_.geos.Geom_createCollection(
                                call_.context, static_cast<int>(type_), parts.data(), parts.size()))
                          : parts[0],
                      {&call_});
  call_.geos.SetSRID(call_.context, whole.get(), srid);
  return whole;
}

}  // namespace geos_turbo::compat
