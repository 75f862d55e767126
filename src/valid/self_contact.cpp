#include "src/valid/self_contact.h"

#include "src/exact/orientation.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

Finding stopped(const Budget& budget) { return budget.exhausted() ? Finding{} : Finding{false}; }

}  // namespace

Finding path_is_simple(const PathView& path, Work& work, const Budget& budget) {
  if (path.segments < 2) return true;
  // Neighbours that fold back put a third segment's end on one of them, which the join finds,
  // unless there is no third segment on that side.
  for (const Point* corner : {path.points + 1, path.points + path.segments - 1}) {
    if (folds_back(corner[-1], corner[0], corner[1], work)) return false;
  }
  const std::uint32_t closing_gap = path.closed() ? path.segments - 1 : 0;
  const bool apart = each_segment_pair(path, work, budget, [&](std::uint32_t i, std::uint32_t j) {
    return j - i == closing_gap ||
           contact(path.points + i, path.points + j, work).kind == Contact::Kind::none;
  });
  return apart ? Finding{true} : stopped(budget);
}

Finding TouchRule::holds_by_boxes(const Shape& shape, Work& work, const Budget& budget) {
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const Finding simple = path_is_simple(shape.path(i), work, budget);
    if (simple != true) return simple;
  }
  if (shape.path_count() == 1) return true;

  std::vector<Point> touches;
  const bool only_touch = self_join(
      shape.path_root(), [&](std::uint32_t i, const FloatBox&, std::uint32_t j, const FloatBox&) {
        const PathView a = shape.path(shape.path_at(i));
        const PathView b = shape.path(shape.path_at(j));
        return each_segment_pair(a, b, work, budget, [&](std::uint32_t s, std::uint32_t t) {
          const Contact found = contact(a.points + s, b.points + t, work);
          if (found.kind != Contact::Kind::touch) return found.kind == Contact::Kind::none;
          if (touches.empty() || touches.back() != found.first) touches.push_back(found.first);
          return true;
        });
      });
  if (!only_touch) return stopped(budget);

  sort_distinct(touches, work);
  Fan fan;
  for (const Point touch : touches) {
    if (budget.exhausted()) return {};
    fan.reset(touch);
    fan.add(shape, 0, 0, work);
    fan.sort(work);
    if (!allowed(fan)) return false;
  }
  return true;
}

bool TouchScan::at(const SliceScan::Event& event) {
  for (std::size_t i = 1; i < event.above.size(); ++i) {
    if (orientation(event.point, event.above[i - 1].high, event.above[i].high, work_) == 0) {
      return false;
    }
  }
  // Two spokes are one path going by, or two lines ending.
  if (event.below.size() + event.above.size() <= 2) return true;
  fan_.reset(event.point);
  fan_.add(shape_, event);
  fan_.sort(work_);
  return rule_.allowed(fan_);
}

}  // namespace geos_turbo
