// Why an area is invalid, where there is no doubt which reason comes first.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geos_turbo/geometry.h"
#include "src/shape/shape.h"

namespace geos_turbo {

struct Fault {
  /// Faults of the rings' edges come first, then those of nesting in this order.
  enum class Rule : std::uint8_t {
    edges_cross,
    ring_touches_itself,
    hole_outside_shell,
    nested_holes,
    nested_shells
  };

  Rule broken;
  /// The two segments that cross. For any other rule, the first is where the ring touches itself,
  /// or where the misplaced ring starts.
  std::array<Point, 4> points;
};

/// The first fault of an area, if it is the only one of its rank. Nothing if there are several, if
/// it is of another kind, or if the rings' boxes overlap too much to tell quickly.
std::optional<Fault> find_sole_fault(const Shape& area, Work& work);

/// A few small polygons whose only fault is this one, at the same place.
std::vector<Polygon> minimal_example(const Fault& fault);

/// Whether no two polygons of an area touch. False, too, if that is slow to tell.
bool polygons_are_apart(const Shape& area, Work& work);

}  // namespace geos_turbo
