// Point location that any textbook rule repeats, even one worked in plain doubles.
#pragma once

#include "src/locate/locate.h"

namespace geos_turbo {

/// How far from an area's edges a point must be for plain doubles to put it on the right side. The
/// side of an edge is off by under 8 ulps of the edge's length, and this is over a hundred.
inline double winding_margin(const Shape& area) {
  return 0x1p-46 * (area.bounds().width() + area.bounds().height());
}

/// Locates a point by the winding number of each ring. The area need not be valid.
///
/// Sets `ambiguous` where the winding and even-odd rules differ, or as locate_by_rings() does. Sets
/// `work.rounding_sensitive` within winding_margin() of an edge, unless the point is a vertex or on
/// an edge that is parallel to an axis: there the arithmetic is exact.
Location locate_by_winding(const Shape& area, Point point, Work& work, bool& ambiguous);

/// The y at which each edge starts that is shorter than `length` along both axes, in order.
std::vector<double> levels_of_short_edges(const Shape& shape, double length);

}  // namespace geos_turbo
