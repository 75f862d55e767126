#include "src/graph/node_table.h"

namespace geos_turbo {

void NodeTable::reserve(std::size_t points) {
  const std::size_t slots = std::bit_ceil(points + points / 2 + 2);
  std::fill_n(slots_.extend(slots), slots, kAbsent);
  shift_ = 64 - std::countr_zero(slots);
}

std::size_t NodeTable::find(Point point) const {
  // Adding 0 makes the two zeros one. Whole numbers differ only in their high bits, hence the
  // folds.
  const auto mixed = [](std::uint64_t bits) { return (bits ^ bits >> 32) * 0x9e3779b97f4a7c15; };
  std::size_t slot = mixed(mixed(std::bit_cast<std::uint64_t>(point.x + 0.0)) +
                           std::bit_cast<std::uint64_t>(point.y + 0.0)) >>
                     shift_;
  while (slots_[slot] != kAbsent && points_[slots_[slot]] != point) {
    slot = (slot + 1) & (slots_.size() - 1);
  }
  return slot;
}

std::uint32_t NodeTable::number(Point point) {
  std::uint32_t& slot = slots_[find(point)];
  if (slot == kAbsent) {
    slot = static_cast<std::uint32_t>(points_.size());
    points_.push_back(point);
  }
  return slot;
}

}  // namespace geos_turbo
