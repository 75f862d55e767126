#include "compat/geos/view.h"

#include "compat/geos/float_flags.h"

namespace geos_turbo::compat {

std::optional<Box> stored_envelope(const Call& call, Geom geometry) {
  const auto ask = [&] {
    Box box{};
    const int found = call.geos.Geom_getExtent(call.context, geometry, &box.min_x, &box.min_y,
                                               &box.max_x, &box.max_y);
    return found != 0 ? std::optional(box) : std::nullopt;
  };
  if (!call.geos.behaviour.lazy_envelopes) return ask();
  // GEOS stores the envelope now, and two threads that ask at once can free each other's. Stock may
  // never have asked, so it would neither race nor raise the flag for a NaN.
  const Lock::Hold hold(lock_for(geometry));
  // A reader that sees the new envelope's address must then see the lock held, or released.
  std::atomic_thread_fence(std::memory_order_release);
  const KeptFloatFlags flags;
  return ask();
}

std::size_t Coordinates::ask_for_size(const Call& call, const GeosSequence* sequence) {
  unsigned size = 0;
  Call::checked(call.geos.CoordSeq_getSize(call.context, sequence, &size));
  return size;
}

Point Coordinates::ask_for_vertex(const Call& call, const GeosSequence* sequence, std::size_t i) {
  Point vertex;
  Call::checked(call.geos.CoordSeq_getXY(call.context, sequence, i, &vertex.x, &vertex.y));
  return vertex;
}

StridedPath Coordinates::ask_for_vertices(const Call& call, const GeosSequence* sequence,
                                          std::size_t size, VertexBuffer& buffer) {
  buffer.resize(3 * size + 1);
  Call::checked(call.geos.CoordSeq_copyToBuffer(call.context, sequence, buffer.data(), 1, 0));
  return {buffer.data(), size, 3};
}

std::size_t View::count_vertices_of_paths(View geometry, std::size_t enough) {
  if (geometry.type() == GeometryType::other) return 0;
  if (geometry.type() == GeometryType::multi_point) return geometry.part_count();
  std::size_t count = geometry.is_polygon() ? geometry.coordinates().size() : 0;
  const std::size_t members = geometry.is_polygon() ? geometry.hole_count() : geometry.part_count();
  for (std::size_t i = 0; i < members && count < enough; ++i)
    count +=
        (geometry.is_polygon() ? geometry.hole(i) : geometry.part(i)).vertex_count(enough - count);
  return count;
}

Rectangle View::classify_quadrilateral(Coordinates ring, Box envelope) {
  for (std::size_t i = 0; i < 4; ++i) {
    const Point from = ring[i];
    const Point to = ring[i + 1];
    if ((from.x == to.x) == (from.y == to.y) || !envelope.has_corner(from)) return Rectangle::no;
  }
  return ring[0] == ring[2] || ring[1] == ring[3] ? Rectangle::folded : Rectangle::yes;
}

// The C API cannot read a factory's SRID. But the shell of a polygon keeps the SRID of the factory
// that made it. The envelope is such a polygon, unless it has no extent. A path's buffer of no
// width always is, but it takes a pending interrupt, which GEOS's simplify and line merge would
// leave.
bool View::factory_acts_as_default() const {
  const Geos& geos = call_->geos;
  if (geos.Geom_getPrecision(call_->context, geometry_) != 0) return false;
  const KeptFloatFlags flags;
  OwnedGeometry polygon(nullptr, {call_});
  if (const Answer<Box> box = usable_envelope(); box && box->width() + box->height() > 0)
    polygon.reset(ask(geos.Envelope));
  if (!polygon || !View(*call_, polygon.get()).is_polygon()) {
    polygon.reset();
    each_path(
        [&](const View& path) { return polygon.reset(path.ask(geos.Buffer, 0.0, 1)), false; });
  }
  if (!polygon) return false;
  const View made(*call_, polygon.get());
  return made.is_polygon() && geos.GetSRID(call_->context, made.shell().geometry()) == 0;
}

}  // namespace geos_turbo::compat
