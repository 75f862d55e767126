// What an overlay needs to know of one operand, whatever the other is.
#pragma once

#include <limits>
#include <vector>

#include "src/base/small_vector.h"
#include "src/shape/ring_area.h"
#include "src/shape/shape.h"

namespace geos_turbo {

/// A point on a shape's paths. Positions are ordered as the paths are stored.
struct PathPosition {
  static constexpr double kAtVertex = std::numeric_limits<double>::lowest();

  Point at;
  /// `progress()` on the segment that starts at `vertex`, or kAtVertex.
  double along;
  std::uint32_t vertex;  ///< counted over the whole shape

  /// The coordinate in which a segment is longer, with the sign that makes it grow on the way.
  static double progress(const Point* segment, Point point) {
    const double dx = segment[1].x - segment[0].x;
    const double dy = segment[1].y - segment[0].y;
    if (std::abs(dx) >= std::abs(dy)) return dx > 0 ? point.x : -point.x;
    return dy > 0 ? point.y : -point.y;
  }
  /// For a point of a segment other than its far end.
  static PathPosition on(const Shape& shape, const Point* segment, Point point) {
    return {point, point == segment[0] ? kAtVertex : progress(segment, point),
            static_cast<std::uint32_t>(segment - shape.vertices())};
  }

  [[nodiscard]] bool at_vertex() const { return along == kAtVertex; }
  bool operator<(const PathPosition& other) const {
    return vertex != other.vertex ? vertex < other.vertex : along < other.along;
  }
};

/// What one pass over the vertices tells.
struct Profile {
  Profile() = default;
  Profile(const Shape& shape, Work& work);

  /// For each ring, whether the interior is on its left, going by the sign of the ring's area.
  SmallVector<bool, 16> interior_on_left;
  /// That of the shells less that of the holes.
  Interval area{};
  bool has_negative_zero = false;
};

/// Where the rings of a valid area touch one another.
struct SelfTouches {
  SelfTouches() = default;
  SelfTouches(const Shape& area, std::span<const Point> distinct_points, Work& work);

  /// One for each ring at each point, in order.
  std::vector<PathPosition> positions;
  /// Whether Fan::has_ambiguous_order() holds at one of the points.
  bool ambiguous_order = false;
};

}  // namespace geos_turbo
