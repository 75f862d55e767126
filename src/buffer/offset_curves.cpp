#include "src/buffer/offset_curves.h"

#include <utility>

#include "src/buffer/vectors.h"
#include "src/distance/formulas.h"
#include "src/exact/orientation.h"
#include "src/shape/shape.h"

namespace geos_turbo {
namespace {

/// One arc of this many steps to a quarter is a small part of kMaxVertices.
constexpr int kMostQuadSegs = 1 << 16;

BufferStyle with_a_step(BufferStyle style) {
  style.quad_segs = std::max(style.quad_segs, 1);
  return style;
}

/// True for nearly all ordinates. It is false for zeros, so that a -0 is seen.
bool is_ordinary(double value) {
  const std::uint64_t twice = std::bit_cast<std::uint64_t>(value) << 1;
  return twice - 2 * kLeastMagnitude <= 2 * (kGreatestMagnitude - kLeastMagnitude);
}

bool is_minus_zero(double value) { return value == 0 && std::signbit(value); }

/// By the sign of the rounded area, which an invalid ring has too.
bool has_positive_area(std::span<const Point> ring) {
  double sum = 0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
    sum += (ring[i].x - ring[0].x) * (ring[i - 1].y - ring[i + 1].y);
  }
  return sum < 0;
}

}  // namespace

OffsetCurves::OffsetCurves(double distance, const BufferStyle& style, const BufferRules& rules,
                           Work& work)
    : distance_(in_range(distance) ? distance : 0),
      radius_(std::abs(distance_)),
      style_(with_a_step(style)),
      rules_(rules),
      work_(work),
      writer_(radius_, style_, rules, vertices_, work) {
  if (style.quad_segs > kMostQuadSegs) status_ = BufferStatus::too_large;
  if (!in_range(distance) || (style.join == JoinStyle::mitre && !in_range(style.mitre_limit))) {
    status_ = BufferStatus::out_of_range;
  }
}

bool OffsetCurves::read(StridedPath path) {
  if (status_ != BufferStatus::done || path.size == 0) return false;
  // A join has a few vertices, and an arc of half a circle at most.
  if (vertices_.size() + 2 * (path.size + 1) * (radius_ == 0 ? 1 : 2 * style_.quad_segs + 4) >
      (std::size_t{1} << 31)) {
    status_ = BufferStatus::too_large;
    return false;
  }
  work_.spend(static_cast<std::int64_t>(path.size));
  path_.clear();
  Point* out = path_.extend(path.size + 1) + 1;
  auto last = PointLanes{0x1p200, 0};
  PointLanes low{0x1p200, 0x1p200};
  PointLanes high = -low;
  double least_square = 0x1p400;
  for (std::size_t i = 0; i < path.size; ++i) {
    const double* ordinates = path.ordinates + i * path.stride;
    if (!is_ordinary(ordinates[0]) || !is_ordinary(ordinates[1])) [[unlikely]] {
      if (!in_range(path[i])) {
        status_ = BufferStatus::out_of_range;
        return false;
      }
      has_minus_zero_ |= is_minus_zero(ordinates[0]) || is_minus_zero(ordinates[1]);
    }
    const auto vertex = simd::load<PointLanes>(ordinates);
    const PointLanes squares = (vertex - last) * (vertex - last);
    const double square = squares[0] + squares[1];
    if (square == 0) continue;
    least_square = std::min(least_square, square);
    low = simd::min(low, vertex);
    high = simd::max(high, vertex);
    simd::store(out++, vertex);
    last = vertex;
  }
  path_.truncate(out);
  bounds_ = {low[0], low[1], high[0], high[1]};
  least_square_ = least_square;
  return true;
}

/// Drops the vertices at which the path turns towards `side`, within a hundredth of the radius from
/// the vertex before. There is a spare place before what it returns.
std::span<Point> OffsetCurves::simplified(int side, Scratch& room) {
  const double tolerance = radius_ / 100;
  const double square = tolerance * tolerance * (1 + 0x1p-40);
  if (least_square_ >= square) return {path_.data() + 1, path_.size() - 1};
  std::size_t count = path_.size() - 1;
  Point* kept = room.extend(count + 1) + 1;
  const Point* from = path().data();
  kept[0] = from[0];
  kept[1] = from[1];
  for (std::size_t before = 0; before != count; from = kept) {
    work_.spend(static_cast<std::int64_t>(count));
    before = std::exchange(count, 2);
    for (std::size_t i = 2; i < before; ++i) {
      const Point last = kept[count - 1];
      const double gap_square = squared_distance(from[i], last);
      if (gap_square < square && i + 1 < before &&
          orientation(last, from[i], from[i + 1], work_) == side) {
        const double gap = std::sqrt(gap_square);
        // The distances to the segments from `last` count too, and may round to more than this.
        work_.rounding_sensitive |= gap < tolerance && gap > tolerance * (1 - 1e-14);
        i += gap < tolerance ? 1 : 0;
      }
      kept[count++] = from[i];
    }
  }
  return {kept, count};
}

/// Whether nothing is left of the ring in hand, shrunk by the radius. If it was given with four
/// vertices, those are the `triangle`.
bool OffsetCurves::is_eroded(std::span<const Point> triangle) const {
  if (triangle.empty()) return 2 * radius_ > std::min(bounds_.width(), bounds_.height());
  const double a = point_distance(triangle[1], triangle[2]);
  const double b = point_distance(triangle[0], triangle[2]);
  const double c = point_distance(triangle[0], triangle[1]);
  const Point incentre = (a * triangle[0] + b * triangle[1] + c * triangle[2]) / (a + b + c);
  return Ruler(triangle.data()).distance(incentre) < radius_;
}

/// Whether the curve of a small ring has turned inside out, and so is all too near the ring.
bool OffsetCurves::is_inverted(std::span<const Point> curve) const {
  const std::span<const Point> ring = path();
  if (ring.size() > 8 || curve.size() > 4 * ring.size()) return false;
  const double limit = 0.99 * radius_;
  const auto is_near = [&](Point point) {
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
      const double distance = Ruler(&ring[i]).distance(point);
      if (distance < limit || (distance == limit && rules_.tests_midpoints)) return true;
    }
    return false;
  };
  for (std::size_t i = 0; i < curve.size(); ++i) {
    if (!is_near(curve[i])) return false;
    if (rules_.tests_midpoints && i > 0 && !is_near((curve[i - 1] + curve[i]) / 2)) return false;
  }
  return true;
}

void OffsetCurves::end_curve(std::size_t first, int rise, bool is_convex) {
  const std::size_t count = vertices_.size() - first;
  if (count < 2) return vertices_.truncate(vertices_.data() + first);
  if (vertices_.size() > kMaxVertices) status_ = BufferStatus::too_large;
  const auto is_on_an_axis = [](Point vertex) { return vertex.x == 0 || vertex.y == 0; };
  if (has_minus_zero_ && std::any_of(vertices_.data() + first, vertices_.end(), is_on_an_axis)) {
    status_ = BufferStatus::out_of_range;
  }
  curves_.push_back({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count),
                     static_cast<std::int8_t>(rise), is_convex});
}

void OffsetCurves::add_beside_ring(int side, int rise) {
  const std::size_t first = vertices_.size();
  if (radius_ == 0) {
    std::copy(path().begin(), path().end(), vertices_.extend(path().size()));
    return end_curve(first, rise);
  }
  Scratch room;
  const std::span<Point> ring = simplified(side, room);
  ring.data()[-1] = ring[ring.size() - 2];
  vertices_.reserve(first + 3 * ring.size());
  writer_.begin(bounds_.magnitude());
  writer_.add_joins({ring.data() - 1, ring.size() + 1}, side, true);
  writer_.close();
  if (is_inverted({vertices_.data() + first, vertices_.end()})) {
    vertices_.truncate(vertices_.data() + first);
  }
  end_curve(first, rise);
}

void OffsetCurves::add_open_line() {
  Scratch left_room;
  Scratch right_room;
  const std::span<const Point> out = simplified(1, left_room);
  const std::span<const Point> right = simplified(-1, right_room);
  Scratch reversed;
  std::reverse_copy(right.begin(), right.end(), reversed.extend(right.size()));
  const std::span<const Point> back(reversed.data(), reversed.size());

  const std::size_t first = vertices_.size();
  vertices_.reserve(first + 3 * (out.size() + back.size()));
  writer_.begin(bounds_.magnitude());
  for (const auto& [side, other] : {std::pair(out, back), std::pair(back, out)}) {
    writer_.add_joins(side, 1, false);
    writer_.add_cap(side[side.size() - 2], side.back(), other[1]);
  }
  writer_.close();
  end_curve(first, 1);
}

void OffsetCurves::add_line(StridedPath line) {
  if (distance_ <= 0 || !read(line)) return;
  const std::span<const Point> points = path();
  if (points.size() == 1) {
    const std::size_t first = vertices_.size();
    writer_.begin(bounds_.magnitude());
    const bool is_convex = writer_.add_point(points[0]);
    writer_.close();
    return end_curve(first, 1, is_convex);
  }
  if (points.size() < 4 || points.front() != points.back() || !rules_.closed_lines_are_rings) {
    return add_open_line();
  }
  const int outside = has_positive_area(points) ? -1 : 1;
  add_beside_ring(outside, outside);
  if (!rules_.erodes_closed_lines || !is_eroded(points.first(points.size() == 4 ? 4 : 0))) {
    add_beside_ring(-outside, -outside);
  }
}

void OffsetCurves::add_ring(StridedPath ring, bool is_hole) {
  if (is_hole && shell_is_eroded_) return;
  if (ring.size == 0) status_ = BufferStatus::collapsed;
  if (!read(ring)) return;
  const std::span<const Point> points = path();
  if (points.size() < 4 || points.front() != points.back()) {
    status_ = BufferStatus::collapsed;
    return;
  }
  const bool shrinks = is_hole ? distance_ > 0 : distance_ < 0;
  const bool eroded = shrinks && is_eroded(points.first(ring.size == 4 ? 4 : 0));
  if (!is_hole) shell_is_eroded_ = eroded;
  if (eroded) return;
  const int rise = has_positive_area(points) == is_hole ? 1 : -1;
  add_beside_ring(distance_ > 0 ? rise : -rise, rise);
}

}  // namespace geos_turbo
