// The points to which others within a tolerance are snapped.
#pragma once

#include <optional>

#include "src/base/node_table.h"
#include "src/base/work.h"

namespace geos_turbo {

class SnapIndex {
 public:
  /// For up to `most` targets, whose coordinates are at most 2^44 times the tolerance.
  SnapIndex(double tolerance, std::size_t most, Work& work);

  /// The nearest target within the tolerance. In a tie it is the least, by x and then y.
  [[nodiscard]] std::optional<Point> nearest(Point point) const;
  /// The same, but if there is none the point itself becomes a target.
  Point snap(Point point);
  [[nodiscard]] bool has_room_for(std::size_t more) const {
    return targets_.size() + more <= most_;
  }

 private:
  struct Target {
    Point at;
    std::uint32_t next;  ///< in the same cell
  };

  [[nodiscard]] double cell(double coordinate) const {
    return static_cast<double>(static_cast<std::int64_t>(coordinate * cells_per_unit_));
  }

  double tolerance_;
  double cells_per_unit_;
  std::size_t most_;
  Work& work_;
  NodeTable cells_;
  SmallVector<std::uint32_t, 32> latest_in_cell_;
  SmallVector<Target, 32> targets_;
};

/// The length as snapping measures it, each operation rounded.
inline double rounded_distance(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

}  // namespace geos_turbo
