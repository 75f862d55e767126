// The points of an overlay in which an operand is points. They come by x, then by y, once each.
#pragma once

#include "src/overlay/overlay.h"

namespace geos_turbo {

inline bool has_zero(Point point) { return point.x == 0 || point.y == 0; }

inline void append_point(Point point, OverlayResult& result) {
  result.paths.push_back(
      {static_cast<std::uint32_t>(result.vertices.size()), 1, OverlayResult::Role::point});
  result.vertices.push_back(point);
}

/// Appends those of `points` that are on or in `other` if `covered`, and the rest if `uncovered`.
void append_points(const Shape& points, const IndexedShape& other, bool covered, bool uncovered,
                   OverlayResult& result, Work& work);

}  // namespace geos_turbo
