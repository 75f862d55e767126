// The rounded points at which lines and segments meet. Unlike a crossing of an overlay, each is
// whatever its formula gives, however badly conditioned.
#pragma once

#include "src/base/work.h"
#include "src/graph/crossing.h"

namespace geos_turbo {

/// For the lines through a[0]a[1] and b[0]b[1]. Gives nothing if the formula finds them parallel.
std::optional<Point> line_intersection(const Point* a, const Point* b, bool in_double_double);

/// For segments that cross between their ends. Gives NaN if the rule's function does.
Point segment_crossing(const Point* a, const Point* b, const CrossingRule& rule);

/// Whether two segments share a point, and one such. Sets `work.rounding_sensitive` if in doubt.
bool segments_meet(const Point* a, const Point* b, const CrossingRule& rule, Point& at, Work& work);

}  // namespace geos_turbo
