// Point location on tier 1.
#pragma once

#include <span>

#include "src/exact/orientation.h"
#include "src/shape/shape.h"

namespace geos_turbo {

/// What a ray from a point towards +x meets. A vertex level with the ray counts as below it.
struct Crossings {
  bool odd = false;
  bool touches = false;  ///< the point itself is on a segment; `odd` then means nothing

  /// Counts up to 16 consecutive segments of a Shape.
  void add_run(const Point* points, std::uint32_t segments, Point point, Work& work) {
    const RayCount count = kernels().count_crossings(points, segments, point.x, point.y);
    work.spend(3);
    if (count.unsure) [[unlikely]] {
      return add_exactly(points, segments, point, work);
    }
    odd ^= count.odd;
  }
  void add_exactly(const Point* points, std::uint32_t segments, Point point, Work& work);
  /// Counts the segment from p[0] to p[1], which may have no length.
  void add_segment(const Point* p, Point point, Work& work) {
    const bool start_above = p[0].y > point.y;
    const bool straddles = start_above != (p[1].y > point.y);
    if (box_of(p[0], p[1]).covers(box_of(point))) {
      const int side = orientation(p[0], p[1], point, work);
      touches |= side == 0;
      odd ^= straddles & (start_above == (side < 0));
    } else {
      odd ^= straddles & (p[0].x > point.x);
    }
  }
  /// Counts a path whose box holds the point.
  void add_path(const PathView& path, Point point, Work& work);

  [[nodiscard]] Location location() const {
    return touches ? Location::boundary : odd ? Location::inside : Location::outside;
  }
};

constexpr bool is_boundary(std::uint32_t line_ends, BoundaryRule rule) {
  switch (rule) {
    case BoundaryRule::mod2:
      return line_ends % 2 == 1;
    case BoundaryRule::endpoint:
      return line_ends > 0;
    case BoundaryRule::multivalent:
      return line_ends > 1;
    case BoundaryRule::monovalent:
      return line_ends == 1;
  }
  return false;
}

/// Where a point of a shape's own paths lies in that shape.
inline Location locate_own_point(const Shape& shape, Point point, BoundaryRule rule) {
  const bool boundary = shape.dimension() == Dimension::line
                            ? is_boundary(shape.line_ends_at(point), rule)
                            : shape.dimension() == Dimension::area;
  return boundary ? Location::boundary : Location::inside;
}

/// Areas follow the even-odd rule over all their rings, and any boundary wins.
Location locate(const Shape& shape, Point point, Work& work,
                BoundaryRule rule = BoundaryRule::mod2);

/// The same for an area. Sets `ambiguous` unless the rings around the point nest as shells and
/// holes should and at most one passes through it, so that every usual rule gives this answer.
Location locate_by_rings(const Shape& area, Point point, Work& work, bool& ambiguous);

/// Locates many points in one slice scan. False if segments of the shape cross.
bool locate_by_scan(const Shape& shape, std::span<const Point> points,
                    std::span<Location> locations, BoundaryRule rule, Work& work);

}  // namespace geos_turbo
