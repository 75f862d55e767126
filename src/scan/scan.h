// Tier 0: a point against a path, with no copy, no index and no allocation.
#pragma once

#include <optional>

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

/// The least of Ruler::distance() over the segments of a path that has some, to the bit. The point
/// is in range. Gives nothing if a vertex is not.
inline std::optional<double> scan_for_distance(const StridedPath& path, Point point) {
  const double distance = kernels().least_distance(path.ordinates, path.size, path.stride, point);
  return distance >= 0 ? std::optional(distance) : std::nullopt;
}

}  // namespace geos_turbo
