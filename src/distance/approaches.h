// Where two shapes come closest, for a caller that must repeat another program's arithmetic there.
#pragma once

#include <optional>
#include <vector>

#include "src/shape/shape.h"

namespace geos_turbo {

/// More than any usual formula for a distance between shapes with these bounds is off by, including
/// those that first round the nearest point to the coordinates' precision.
double distance_margin(const Box& a, const Box& b);

/// A vertex of one shape, and the vertex or segment of the other that is nearest to it.
struct Approach {
  Point vertex;
  Point from, to;  ///< equal for a vertex; else the nearest point is clearly between them
  std::uint32_t a_path, b_path;
};

/// Every approach that rounding could make the closest, given the shapes' `distance`, which must be
/// over distance_margin(). Nothing if there are many, or if one is too near the end of its segment
/// to tell which kind it is.
std::optional<std::vector<Approach>> closest_approaches(const Shape& a, const Shape& b,
                                                        double distance, Work& work);

/// Whether parts without holes share a vertex or clearly cross, so that plain doubles find a
/// distance of exactly 0.
bool plainly_meet(const Shape& a, const Shape& b, Work& work);

/// Whether a segment of each lies along one line within rounding, though plain doubles do not find
/// the two parallel. The textbook test for a crossing then divides noise by noise, and may find one
/// between segments that are far apart.
bool have_nearly_collinear_segments(const Shape& a, const Shape& b, Work& work);

}  // namespace geos_turbo
