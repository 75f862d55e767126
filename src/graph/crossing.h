// The rounded point at which two segments cross, and how far rounding has moved it.
#pragma once

#include <optional>

#include "src/base/box.h"

namespace geos_turbo {

/// Who rounds crossings.
struct CrossingRule {
  /// Rounds the point at which segments a[0]a[1] and b[0]b[1] cross, or gives NaN.
  using Function = Point (*)(const void* context, const Point* a, const Point* b);

  Function round = nullptr;  ///< if null, the engine does
  const void* context = nullptr;
  /// Whether `round` works in double-double. It is then asked only about the points that lie too
  /// near the middle between two doubles for its answer to be foreseen.
  bool is_double_double = false;
};

struct RoundedCrossing {
  Point at;
  /// At least the distance from `at` to either segment.
  double deviation;
  /// At most about the sine of the angle between the segments.
  double sine;
  /// Whether the second segment passes from the right of the first to its left.
  bool leftwards;
};

/// For segments that cross between their ends. Gives nothing if they are all but parallel, or if
/// the point is out of range.
std::optional<RoundedCrossing> round_crossing(const Point* a, const Point* b,
                                              const CrossingRule& rule);

/// The same point for segments at any angle. Gives nothing if it is further than `tolerance` from
/// either, is -0, or depends on which segment comes first.
std::optional<Point> crossing_point(const Point* a, const Point* b, double tolerance,
                                    const CrossingRule& rule);

}  // namespace geos_turbo
