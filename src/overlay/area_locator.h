// Point location for the span of one overlay.
#pragma once

#include "src/operand/indexed_shape.h"

namespace geos_turbo {

class AreaLocator {
 public:
  /// Null, and an operand that is no area, have every point outside.
  AreaLocator(const IndexedShape* operand, Work& work)
      : area_(operand != nullptr && operand->shape.dimension() == Dimension::area ? operand
                                                                                  : nullptr),
        work_(work),
        budget_(work, area_ != nullptr ? area_->shape.vertex_count() : 0) {}

  [[nodiscard]] Location locate(Point point) const {
    if (area_ == nullptr || !area_->shape.bounds().covers(box_of(point))) return Location::outside;
    // The operand's locator would soon build its grid, which one overlay repays only if tier 1 is
    // slow.
    return area_->locator.grid() != nullptr || budget_.exhausted()
               ? area_->locator.locate(point, work_)
               : geos_turbo::locate(area_->shape, point, work_);
  }

 private:
  const IndexedShape* area_;
  Work& work_;
  Budget budget_;
};

}  // namespace geos_turbo
