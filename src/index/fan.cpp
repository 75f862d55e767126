#include "src/index/fan.h"

#include "src/exact/orientation.h"
#include "src/shape/search.h"

namespace geos_turbo {

void Fan::add_spoke(const PathView& path, std::uint32_t number, std::uint32_t segment,
                    std::uint8_t operand, bool outgoing) {
  const std::uint32_t near = outgoing ? segment : segment + 1;
  const bool at_vertex = path.points[near] == centre_;
  const bool line_end = at_vertex && (near == 0 || near == path.segments);
  spokes_.push_back({path.points[outgoing ? segment + 1 : segment], number, segment, operand,
                     outgoing, at_vertex, line_end});
}

bool Fan::add(const Shape& shape, std::uint8_t operand, double clearance, Work& work) {
  const Box around = box_of(centre_).grown(clearance);
  bool clear = true;
  each_segment(shape, around, work, [&](std::uint32_t number, std::uint32_t segment) {
    const PathView path = shape.path(number);
    const Point* ends = path.points + segment;
    if (!box_of(ends[0], ends[1]).covers(box_of(centre_)) ||
        orientation(ends[0], ends[1], centre_, work) != 0) {
      clear = clear && !near_line(ends, centre_, clearance);
      return true;
    }
    for (const bool outgoing : {true, false}) {
      const Point to = ends[outgoing ? 1 : 0];
      if (to == centre_) continue;
      add_spoke(path, number, segment, operand, outgoing);
      clear = clear && !around.covers(box_of(to));
    }
    return true;
  });
  return clear;
}

void Fan::add(const Shape& shape, const SliceScan::Event& event) {
  for (const SliceScan::Edge& edge : event.below) {
    add_spoke(shape.path(edge.path), edge.path, edge.segment, edge.operand, !edge.rising);
  }
  for (const SliceScan::Edge& edge : event.above) {
    add_spoke(shape.path(edge.path), edge.path, edge.segment, edge.operand, edge.rising);
  }
}

void Fan::sort(Work& work) {
  std::sort(spokes_.begin(), spokes_.end(), [&](const Spoke& a, const Spoke& b) {
    work.spend(1);
    const bool a_above = precedes(centre_, a.to);
    if (a_above != precedes(centre_, b.to)) return a_above;
    return orientation(centre_, a.to, b.to, work) > 0;
  });
}

bool Fan::same_direction(const Spoke& a, const Spoke& b, Work& work) const {
  return precedes(centre_, a.to) == precedes(centre_, b.to) &&
         orientation(centre_, a.to, b.to, work) == 0;
}

bool Fan::has_ambiguous_order(const Shape& shape, Work& work) const {
  const auto has_near_twin = [&](Point end) {
    const Box span = box_of(centre_, end);
    const Box around = box_of(end).grown(0x1p-50 * (span.width() + span.height()));
    return !each_segment(shape, around, work, [&](std::uint32_t path, std::uint32_t segment) {
      const Point* ends = shape.path(path).points + segment;
      return std::none_of(ends, ends + 2,
                          [&](Point p) { return p != end && around.covers(box_of(p)); });
    });
  };
  Point previous = spokes_.back().to;
  for (const Spoke& spoke : spokes_) {
    const Point u{previous.x - centre_.x, previous.y - centre_.y};
    const Point v{spoke.to.x - centre_.x, spoke.to.y - centre_.y};
    if (previous != spoke.to &&
        std::abs(u.x * v.y - u.y * v.x) < 0x1p-48 * (u.x * v.x + u.y * v.y) &&
        (has_near_twin(previous) || has_near_twin(spoke.to))) {
      return true;
    }
    previous = spoke.to;
  }
  return false;
}

}  // namespace geos_turbo
