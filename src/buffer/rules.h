// The choices that decide a buffer's exact vertices, for a caller that must match another library.
#pragma once

#include "src/buffer/trigonometry.h"
#include "src/graph/crossing.h"

namespace geos_turbo {

struct BufferRules {
  /// May be null if the distance is 0.
  const Trigonometry* trigonometry = nullptr;
  /// The engine has both formulas for a crossing. It asks `round` only about segments that overlap,
  /// or whose crossing the formula puts outside their boxes.
  CrossingRule crossing{.is_double_double = true};

  /// A vertex of an offset curve is skipped within this share of the distance from the last.
  double least_gap = 1e-4;
  /// Whether a closed line has a curve on each side, and no caps. If it crosses itself, the inner
  /// curve can then cut false holes.
  bool closed_lines_are_rings = true;
  /// Whether a closed line that is too narrow for an inner curve gets none.
  bool erodes_closed_lines = true;
  /// Whether the test for an inverted curve looks at the middles of its segments too.
  bool tests_midpoints = true;
  /// Whether a mitre is cut off on the offset lines, and not on segments that are made longer.
  bool cuts_mitres_on_lines = true;
  /// Whether a cap joins the two simplified sides, and does not just follow the one that arrives.
  bool caps_follow_both_sides = false;
  /// Whether the search east for a component's depth passes over components that lie wholly east.
  bool skips_components_to_the_east = false;
  /// Whether std::sort may put many components in order, though some of them tie.
  bool trusts_unstable_sort = true;
};

enum class BufferStatus : std::uint8_t {
  done,
  out_of_range,  ///< see in_range; or the input has a -0, and a zero of a curve could inherit it
  collapsed,     ///< a ring is open, or has fewer than three edges
  too_large,
  rounding,  ///< rounding has broken the graph, or a tie leaves the vertices in doubt
};

}  // namespace geos_turbo
