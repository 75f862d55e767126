#include "src/boxes/packing.h"

#include "src/simd/kernels.h"

namespace geos_turbo {

void pack_boxes(std::span<BoxCentre> centres, Work& work) {
  if (centres.size() <= kFanout) return;
  work.spend(static_cast<std::int64_t>(centres.size()));
  FloatBox spread{centres[0].x, centres[0].y, centres[0].x, centres[0].y};
  for (const BoxCentre& c : centres) spread = spread.joined({c.x, c.y, c.x, c.y});
  if (spread.width() == 0 && spread.height() == 0) return;
  const auto axis = spread.width() >= spread.height() ? &BoxCentre::x : &BoxCentre::y;
  const std::size_t half = std::bit_floor(centres.size() - 1);
  std::nth_element(centres.begin(), centres.begin() + half, centres.end(),
                   [axis](const BoxCentre& a, const BoxCentre& b) { return a.*axis < b.*axis; });
  pack_boxes(centres.first(half), work);
  pack_boxes(centres.subspan(half), work);
}

}  // namespace geos_turbo
