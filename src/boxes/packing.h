// Orders boxes for a packed tree.
#pragma once

#include <span>

#include "src/base/box.h"
#include "src/base/work.h"

namespace geos_turbo {

struct BoxCentre {
  BoxCentre() = default;
  BoxCentre(const FloatBox& box, std::uint32_t item)
      : x(box.min_x + box.max_x), y(box.min_y + box.max_y), item(item) {}

  float x, y;  ///< doubled
  std::uint32_t item;
};

/// Orders boxes so that each aligned run of 16, 256 and so on is compact, by halving along the
/// longer side. The recursion is as deep as the logarithm of their number.
void pack_boxes(std::span<BoxCentre> centres, Work& work);

}  // namespace geos_turbo
