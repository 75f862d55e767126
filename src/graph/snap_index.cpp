#include "src/graph/snap_index.h"

#include <tuple>

namespace geos_turbo {

// Wider cells make it rarer that a query spans two. Narrower ones hold fewer targets.
SnapIndex::SnapIndex(double tolerance, std::size_t most, Work& work)
    : tolerance_(tolerance), cells_per_unit_(1 / (64 * tolerance)), most_(most), work_(work) {
  cells_.reserve(most);
}

std::optional<Point> SnapIndex::nearest(Point point) const {
  std::optional<Point> best;
  double least = tolerance_;
  const auto search_cell = [&](double column, double row) {
    const std::uint32_t number = cells_.look_up({column, row});
    if (number == NodeTable::kAbsent) return;
    for (std::uint32_t i = latest_in_cell_[number]; i != NodeTable::kAbsent; i = targets_[i].next) {
      work_.spend(1);
      const Point at = targets_[i].at;
      const double gap = rounded_distance(point, at);
      if (gap > least) continue;
      if (!best || gap < least || std::tie(at.x, at.y) < std::tie(best->x, best->y)) best = at;
      least = gap;
    }
  };
  work_.spend(2);
  const Box around = box_of(point).grown(2 * tolerance_);
  const Box range{cell(around.min_x), cell(around.min_y), cell(around.max_x), cell(around.max_y)};
  search_cell(range.min_x, range.min_y);
  if (range.width() > 0) search_cell(range.max_x, range.min_y);
  if (range.height() > 0) search_cell(range.min_x, range.max_y);
  if (range.width() > 0 && range.height() > 0) search_cell(range.max_x, range.max_y);
  return best;
}

Point SnapIndex::snap(Point point) {
  if (const std::optional<Point> target = nearest(point)) return *target;
  const std::uint32_t number = cells_.number({cell(point.x), cell(point.y)});
  if (number == latest_in_cell_.size()) latest_in_cell_.push_back(NodeTable::kAbsent);
  targets_.push_back({point, latest_in_cell_[number]});
  latest_in_cell_[number] = static_cast<std::uint32_t>(targets_.size() - 1);
  return point;
}

}  // namespace geos_turbo
