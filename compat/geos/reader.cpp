#include "compat/geos/reader.h"

#include <cmath>
#include <cstring>

namespace geos_turbo::compat {
namespace {

// Asking for an extent costs about as much as copying ten vertices, and finding a part's holes as
// much again. With no more parts or holes than this, nearly all are near anyway.
constexpr int kFewHoles = 4;
constexpr int kFewParts = 1;

Route route_for(Defect defect) {
  return defect == Defect::none        ? Route::engine
         : defect == Defect::collapsed ? Route::collapsed
                                       : Route::extreme;
}

}  // namespace

int Reader::part_count() const {
  return is_multi(kind_) ? call_.geos.GetNumGeometries(call_.context, geometry_) : 1;
}

Geom Reader::part(int i) const {
  return is_multi(kind_) ? Call::checked(call_.geos.GetGeometryN(call_.context, geometry_, i))
                         : geometry_;
}

Reader::Source Reader::source(Geom path, bool hole) const {
  Source found{Call::checked(call_.geos.Geom_getCoordSeq(call_.context, Call::checked(path))), 0,
               hole};
  Call::checked(call_.geos.CoordSeq_getSize(call_.context, found.sequence, &found.size));
  return found;
}

Reader::Source Reader::first_source(Geom part) const {
  const bool area = dimension_of(kind_) == Dimension::area;
  return source(area ? call_.geos.GetExteriorRing(call_.context, part) : part, false);
}

Answer<Point> Reader::first_vertex(int part_number) {
  if (part_number == 0 && part_count() == 0) return Route::empty;
  if (dimension_of(kind_) == Dimension::point) {
    const Answer<Box> at = extent_of(call_, part(part_number));
    return at.given() ? Answer<Point>({at.value.min_x, at.value.min_y}) : at.route;
  }
  const Source path = first_source(part(part_number));
  if (part_number == 0) first_ = path;
  if (path.size == 0) return Route::empty;
  Point vertex;
  Call::checked(call_.geos.CoordSeq_getXY(call_.context, path.sequence, 0, &vertex.x, &vertex.y));
  return in_range(vertex) ? Answer<Point>(vertex) : Route::extreme;
}

Route Reader::add(const Source& source) {
  if (source.size == 0) return Route::empty;
  if (plan_.paths < few_.size()) {
    few_[plan_.paths] = source;
  } else {
    more_.push_back(source);
  }
  plan_.add_path(source.size);
  if (options_.flat) plan_.spare = std::max<std::size_t>(plan_.spare, source.size / 2);
  return plan_.vertices > kMaxVertices ? Route::too_large : Route::engine;
}

/// Whether a polygon is clear of the window, holes and all. Anything odd counts as near.
bool Reader::is_far(Geom polygon, Box& extent) const {
  const Answer<Box> shell = extent_of(call_, polygon);
  if (!shell.given() || shell.value.meets(*options_.window)) return false;
  extent = shell.value;
  if (options_.by_shells) return true;
  for (int i = call_.geos.GetNumInteriorRings(call_.context, polygon); i-- > 0;) {
    const Geom ring = Call::checked(call_.geos.GetInteriorRingN(call_.context, polygon, i));
    const Answer<Box> hole = extent_of(call_, ring);
    if (!hole.given() || !extent.covers(hole.value)) return false;
  }
  return true;
}

Route Reader::add_holes(Geom polygon) {
  const int holes = call_.geos.GetNumInteriorRings(call_.context, polygon);
  const Answer<Box> shell =
      options_.window != nullptr && holes > kFewHoles ? extent_of(call_, polygon) : Route::faster;
  for (int i = 0; i < holes; ++i) {
    const Geom ring = Call::checked(call_.geos.GetInteriorRingN(call_.context, polygon, i));
    if (shell.given()) {
      const Answer<Box> hole = extent_of(call_, ring);
      if (hole.given() && shell.value.covers(hole.value) && !hole.value.meets(*options_.window)) {
        continue;
      }
    }
    if (const Route route = add(source(ring, true)); route != Route::engine) return route;
  }
  return Route::engine;
}

Route Reader::list_paths(Work& work) {
  const int parts = part_count();
  if (parts == 0) return Route::empty;
  const bool area = dimension_of(kind_) == Dimension::area;
  const bool skip_far = area && options_.window != nullptr && parts > kFewParts;
  Geom smallest_far = nullptr;
  double its_size = 0;
  for (int i = 0; i < parts; ++i) {
    const Geom member = part(i);
    work.spend(8);
    if (Box extent; skip_far && is_far(member, extent)) {
      if (smallest_far == nullptr || extent.width() + extent.height() < its_size) {
        smallest_far = member;
        its_size = extent.width() + extent.height();
      }
      continue;
    }
    Route route = add(i == 0 && first_ ? *first_ : first_source(member));
    if (route == Route::engine && area) route = add_holes(member);
    if (route != Route::engine) return route;
  }
  return smallest_far != nullptr ? add(first_source(smallest_far)) : Route::engine;
}

/// False if a Z is found that `flat` refuses. To look for one, it needs half as much room again.
bool Reader::copy(const Source& source, Point* to) {
  const int with_z = options_.flat ? 1 : 0;
  const auto* xyz = reinterpret_cast<const std::byte*>(to);
  Call::checked(
      call_.geos.CoordSeq_copyToBuffer(call_.context, source.sequence, &to->x, with_z, 0));
  if (with_z == 0) return true;
  // The bits of a quiet NaN survive only if every Z has them.
  constexpr std::uint64_t kQuietNan = 0x7ff8ULL << 48;
  std::uint64_t common = kQuietNan;
  for (const Point* end = to + source.size; to != end; xyz += 3 * sizeof(double)) {
    std::uint64_t z = 0;
    std::memcpy(&z, xyz + sizeof(Point), sizeof z);
    std::memmove(to++, xyz, sizeof(Point));
    common &= z;
  }
  return common == kQuietNan;
}

Route Reader::read_points(Shape& shape, Work& work) {
  const int parts = part_count();
  if (parts == 0) return Route::empty;
  if (static_cast<std::size_t>(parts) > kMaxVertices) return Route::too_large;
  plan_.vertices = plan_.paths = parts;
  shape.start(Dimension::point, plan_);
  for (int i = 0; i < parts; ++i) {
    const Answer<Point> point = first_vertex(i);
    if (!point.given()) return point.route;
    if (options_.flat && !copy(source(part(i), false), shape.next_path())) return Route::z_or_m;
    *shape.next_path() = point.value;
    shape.end_path(1, false);
    work.spend(4);
  }
  shape.finish(work);
  return Route::engine;
}

Route Reader::read(Shape& shape, Work& work, const ReadOptions& options) {
  options_ = options;
  const Geos& geos = call_.geos;
  if (options.flat && (geos.HasZ(call_.context, geometry_) != 0 ||
                       (geos.HasM != nullptr && geos.HasM(call_.context, geometry_) != 0))) {
    return Route::z_or_m;
  }
  if (dimension_of(kind_) == Dimension::point) return read_points(shape, work);
  if (const Route route = list_paths(work); route != Route::engine) return route;

  shape.start(dimension_of(kind_), plan_);
  for (std::size_t i = 0; i < plan_.paths; ++i) {
    const Source& path = i < few_.size() ? few_[i] : more_[i - few_.size()];
    if (!copy(path, shape.next_path())) return Route::z_or_m;
    work.spend(1 + path.size / 2);
    const Route route = route_for(shape.end_path(path.size, path.hole));
    if (route != Route::engine) return route;
  }
  shape.finish(work);
  return shape.misshapen() ? Route::invalid : Route::engine;
}

}  // namespace geos_turbo::compat
