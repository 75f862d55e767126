// Value types of the engine's C++ API.
#pragma once

#include <cstdint>

namespace geos_turbo {

struct Point {
  double x;
  double y;

  friend bool operator==(const Point&, const Point&) = default;
};

/// Where a point lies relative to a geometry, in the order of the DE-9IM's rows.
enum class Location : std::uint8_t { inside, boundary, outside };

/// Which end points of lines are boundary, by the number of line ends that meet there.
enum class BoundaryRule : std::uint8_t {
  mod2,         ///< an odd number: the OGC's rule
  endpoint,     ///< any number
  multivalent,  ///< more than one
  monovalent,   ///< exactly one
};

enum class OverlayOp : std::uint8_t { intersection, union_, difference, symmetric_difference };

}  // namespace geos_turbo
