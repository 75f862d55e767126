#include "src/overlay/points.h"

#include <tuple>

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
  std::sort(kept.begin(), kept.end(), [&](Point a, Point b) {
    work.spend(1);
    return std::tie(a.x, a.y) < std::tie(b.x, b.y);
  });
  kept.truncate(std::unique(kept.begin(), kept.end()));
  for (const Point point : kept) append_point(point, result);
}

}  // namespace geos_turbo
