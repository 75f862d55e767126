// The points of an overlay in which an operand is points. They come by x, then by y, once each.
#pragma once

#include "src/overlay/overlay.h"

namespace geos_turbo {

inline bool has_zero(Point point) { return point.x == 0 || point.y == 0; }

inline bool has_negative_zero(Point point) {
  return (point.x == 0 && std::signbit(point.x)) || (point.y == 0 && std::signbit(point.y));
}

inline void append_point(Point point, PathList& result) {
  result.add(PathList::Role::point, {&point, 1});
}

/// The order in which points are written.
inline bool is_left_of(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

/// Sorts `points` on the way.
void append_distinct_points(std::span<Point> points, PathList& result, Work& work);

/// Appends those of `points` that are on or in `other` if `covered`, and the rest if `uncovered`.
void append_points(const Shape& points, const IndexedShape& other, bool covered, bool uncovered,
                   OverlayResult& result, Work& work);

}  // namespace geos_turbo
