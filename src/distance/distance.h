// Branch-and-bound distance over the Segment R-trees.
#pragma once

#include <array>
#include <vector>

#include "geos_turbo/geometry.h"
#include "src/operand/operand.h"

namespace geos_turbo {

struct DistanceRequest {
  /// The search may stop at anything clearly nearer than this, and ignore all clearly further.
  /// Negative asks for the distance itself.
  double limit = -1;
  bool want_points = false;
  /// Measures between the paths even if one operand lies inside the other's area.
  bool outlines_only = false;
};

struct Nearest {
  /// Infinite if nothing is within the limit.
  double distance;
  /// Distances closer together than this could be in either order.
  double margin;
  /// On the first shape, then on the second; only if asked for, and if `distance` is over `margin`.
  std::array<Point, 2> points{};
  /// Which operand has a vertex in the other's area, if that is why the distance is 0.
  enum class Enclosed : std::uint8_t { neither, first, second } enclosed = Enclosed::neither;
};

/// Sets `work.rounding_sensitive` if the answer depends on the order of the search, as when two
/// candidates differ by rounding alone, or on how an invalid area's rings are read.
Nearest find_nearest(const Operand& a, const Operand& b, const DistanceRequest& request,
                     Work& work);

/// The same between a shape and one point, in that order.
Nearest find_nearest(const Operand& a, Point b, const DistanceRequest& request, Work& work);

/// The greatest distance from a vertex of either shape to the paths of the other. Sets
/// `work.rounding_sensitive` if a repeated vertex, which a Shape drops, could change its last bits.
double discrete_hausdorff_distance(const Shape& a, const Shape& b, Work& work);

/// Whether a shape's paths are further than `limit` from the circle around a box.
bool is_clear_of(const Shape& shape, const Box& box, double limit, Work& work);

/// Whether one of a shape's paths may lie wholly in a box.
bool may_have_path_in(const Shape& shape, const Box& box);

/// Up to `count` segments, nearest first.
std::vector<NearSegment> nearest_segments(const Shape& shape, Point point, std::size_t count);

}  // namespace geos_turbo
