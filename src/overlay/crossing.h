// The rounded point at which two segments cross, and how far rounding has moved it.
#pragma once

#include <optional>

#include "src/overlay/overlay.h"

namespace geos_turbo {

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
                                              const OverlayOptions& options);

}  // namespace geos_turbo
