#include "src/overlay/points.h"

namespace geos_turbo {

void append_points(const Shape& points, const IndexedShape& other, bool covered, bool uncovered,
                   OverlayResult& result, Work& work) {
  if (!covered && !uncovered) return;
  SmallVector<Point, 16> kept;
  for (const Point point : std::span(points.vertices(), points.vertex_count())) {
    work.spend(1);
    if (other.locator.locate(point, work) == Location::outside ? uncovered : covered) {
      kept.push_back(point);
    }
  }
  append_distinct_points(kept, result, work);
}

void append_distinct_points(std::span<Point> points, PathList& result, Work& work) {
  std::sort(points.begin(), points.end(), [&](Point a, Point b) {
    work.spend(1);
    return is_left_of(a, b);
  });
  std::for_each(points.begin(), std::unique(points.begin(), points.end()),
                [&](Point point) { append_point(point, result); });
}

}  // namespace geos_turbo
