#include "src/base/node_table.h"

namespace geos_turbo {

void NodeTable::reserve(std::size_t points) {
  const std::size_t slots = std::bit_ceil(points + points / 2 + 2);
  std::fill_n(slots_.extend(slots), slots, kAbsent);
  shift_ = 64 - std::countr_zero(slots);
}

std::size_t NodeTable::find(Point point) const {
  std::size_t slot = hash_of(point) >> shift_;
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
