// Numbers distinct points, in the order in which they are first seen.
#pragma once

#include "src/base/box.h"
#include "src/base/small_vector.h"

namespace geos_turbo {

/// The high bits are the best mixed.
inline std::uint64_t hash_of(Point point) {
  // Adding 0 makes the two zeros one. Whole numbers differ only in their high bits, hence the
  // shift.
  const auto mixed = [](std::uint64_t bits) { return (bits ^ bits >> 32) * 0x9e3779b97f4a7c15; };
  return mixed(mixed(std::bit_cast<std::uint64_t>(point.x + 0.0)) +
               std::bit_cast<std::uint64_t>(point.y + 0.0));
}

class NodeTable {
 public:
  static constexpr std::uint32_t kAbsent = ~0U;

  /// To be called once, before the rest.
  void reserve(std::size_t points);
  std::uint32_t number(Point point);
  /// The number of a point, or kAbsent.
  [[nodiscard]] std::uint32_t look_up(Point point) const { return slots_[find(point)]; }
  [[nodiscard]] bool has(Point point) const { return look_up(point) != kAbsent; }
  [[nodiscard]] Point point(std::uint32_t number) const { return points_[number]; }
  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] std::size_t heap_bytes() const {
    return slots_.heap_bytes() + points_.heap_bytes();
  }

 private:
  [[nodiscard]] std::size_t find(Point point) const;

  SmallVector<std::uint32_t, 64> slots_;
  SmallVector<Point, 32> points_;
  int shift_ = 0;
};

}  // namespace geos_turbo
