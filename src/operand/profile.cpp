#include "src/operand/profile.h"

#include "src/index/fan.h"

namespace geos_turbo {
namespace {

bool holds_negative_zero(const Shape& shape) {
  const Box& box = shape.bounds();
  if ((box.min_x > 0 || box.max_x < 0) && (box.min_y > 0 || box.max_y < 0)) return false;
  constexpr auto kNegativeZero = std::bit_cast<std::uint64_t>(-0.0);
  return std::any_of(shape.vertices(), shape.vertices() + shape.vertex_count(), [](Point p) {
    return std::bit_cast<std::uint64_t>(p.x) == kNegativeZero ||
           std::bit_cast<std::uint64_t>(p.y) == kNegativeZero;
  });
}

Interval magnitude(Interval value) {
  if (value.low > 0) return value;
  return value.high < 0 ? -value : Interval{0, std::max(-value.low, value.high)};
}

}  // namespace

Profile::Profile(const Shape& shape, Work& work) {
  if (shape.dimension() != Dimension::area) {
    has_negative_zero = holds_negative_zero(shape);
    return;
  }
  interior_on_left.extend(shape.path_count());
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView ring = shape.path(i);
    const RingArea measured = measure_ring({ring.points, ring.segments + 1});
    const Interval size = measured.area;
    has_negative_zero |= measured.has_negative_zero;
    work.spend(1 + ring.segments / 4);
    const bool anticlockwise = size.low > 0 || (size.high >= 0 && is_anticlockwise(ring, work));
    interior_on_left[i] = anticlockwise != shape.is_hole(i);
    area = area + (shape.is_hole(i) ? -magnitude(size) : magnitude(size));
  }
}

SelfTouches::SelfTouches(const Shape& area, std::span<const Point> distinct_points, Work& work) {
  Fan fan;
  for (const Point point : distinct_points) {
    fan.reset(point);
    fan.add(area, 0, 0, work);
    fan.sort(work);
    ambiguous_order |= fan.has_ambiguous_order(area, work);
    for (const Spoke& spoke : fan.spokes()) {
      if (!spoke.outgoing) continue;
      positions.push_back(
          PathPosition::on(area, area.path(spoke.path).points + spoke.segment, point));
    }
  }
  std::sort(positions.begin(), positions.end());
}

}  // namespace geos_turbo
