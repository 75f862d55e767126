// Tier 0: a point against a path, with no copy, no index and no allocation.
#pragma once

#include <optional>

#include "src/distance/formulas.h"
#include "src/locate/locate.h"
#include "src/scan/strided_path.h"

namespace geos_turbo {

/// Where a point lies in a ring, by the even-odd rule. The point is in range. Gives nothing if a
/// vertex that matters is out of range, or if a double-double orientation could give another
/// answer.
inline std::optional<Location> scan_for_location(const StridedPath& ring, Point point) {
  if (ring.size == 0) return Location::outside;
  Crossings crossings;
  Work work;
  const std::size_t stride = ring.stride;
  const double* last_y = ring.ordinates + (ring.size - 1) * stride + 1;
  for (const double* y = ring.ordinates + 1; y != last_y; y += stride) {
    // Skip the segments that stay above the point, or below it. A NaN ends either loop.
    if (std::isgreater(*y, point.y)) {
      while (y != last_y && std::isgreater(y[stride], point.y)) y += stride;
    } else if (std::isless(*y, point.y)) {
      while (y != last_y && std::isless(y[stride], point.y)) y += stride;
    }
    if (y == last_y) break;
    const Point segment[] = {{y[-1], y[0]}, {y[stride - 1], y[stride]}};
    if (!in_range(segment[0]) || !in_range(segment[1])) return std::nullopt;
    crossings.add_segment(segment, point, work);
  }
  return work.rounding_sensitive ? std::nullopt : std::optional(crossings.location());
}

/// The least of Ruler::distance() over the segments of a path, to the bit. The point is in range.
/// Gives nothing if a vertex is not, or if there is no segment.
inline std::optional<double> scan_for_distance(const StridedPath& path, Point point) {
  if (path.size < 2) return std::nullopt;
  const double distance = kernels().least_distance(path.ordinates, path.size, path.stride, point);
  return distance >= 0 ? std::optional(distance) : std::nullopt;
}

/// Whether two paths seem to come within `limit`, among the first `pairs` pairs of their segments.
/// Those that it tries are taken off `pairs`. `around_b` holds the second path, and either may be a
/// lone point. It is an estimate in plain doubles, and may raise floating-point flags.
template <class Path>
bool scan_for_near_pair(const Path& a, const Path& b, const Box& around_b, double limit,
                        std::int64_t& pairs) {
  constexpr std::int64_t kCostOfMeasuring = 8;  // in pairs whose boxes are apart
  const auto segments = [](const Path& path) { return path.size() - (path.size() > 1 ? 1 : 0); };
  --pairs;
  for (std::size_t i = 0; i < segments(a) && --pairs > 0; ++i) {
    const Point p[] = {a[i], a[std::min(i + 1, a.size() - 1)]};
    const Box reach = box_of(p[0], p[1]).grown(limit);
    for (std::size_t j = 0; reach.meets(around_b) && j < segments(b) && --pairs > 0; ++j) {
      const Point q[] = {b[j], b[std::min(j + 1, b.size() - 1)]};
      if (!reach.meets(box_of(q[0], q[1]))) continue;
      pairs -= kCostOfMeasuring;
      const Ruler on_a(p);
      const Ruler on_b(q);
      if (point_distance(p[0], q[0]) <= limit || on_a.seems_to_meet(on_b) ||
          on_a.distance(q[0]) <= limit || on_b.distance(p[0]) <= limit)
        return true;
    }
  }
  return false;
}

}  // namespace geos_turbo
