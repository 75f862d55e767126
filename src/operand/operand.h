// A shape as one side of a binary operation.
#pragma once

#include "src/locate/locator.h"

namespace geos_turbo {

struct Operand {
  const Shape& shape;
  /// Given when the even-odd rule is the one wanted, however the rings nest.
  const Locator* locator = nullptr;

  [[nodiscard]] Location locate(Point point, Work& work, bool& ambiguous,
                                BoundaryRule rule = BoundaryRule::mod2) const {
    if (shape.dimension() != Dimension::area) return geos_turbo::locate(shape, point, work, rule);
    return locator != nullptr ? locator->locate(point, work)
                              : locate_by_rings(shape, point, work, ambiguous);
  }
};

}  // namespace geos_turbo
