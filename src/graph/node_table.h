// Numbers distinct points, in the order in which they are first seen.
#pragma once

#include "src/base/box.h"
#include "src/base/small_vector.h"

namespace geos_turbo {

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

 private:
  [[nodiscard]] std::size_t find(Point point) const;

  SmallVector<std::uint32_t, 64> slots_;
  SmallVector<Point, 32> points_;
  int shift_ = 0;
};

}  // namespace geos_turbo
