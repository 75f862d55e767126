#include "src/buffer/intersection.h"

#include "src/buffer/double_double.h"
#include "src/buffer/vectors.h"
#include "src/exact/orientation.h"

namespace geos_turbo {
namespace {

/// The point as x / w and y / w, from the lines' homogeneous coordinates.
template <class Number>
std::array<Number, 3> homogeneous_intersection(Point a0, Point a1, Point b0, Point b1) {
  const auto line = [](Point from, Point to) {
    return std::array{Number(from.y) - Number(to.y), Number(to.x) - Number(from.x),
                      Number(from.x) * Number(to.y) - Number(to.x) * Number(from.y)};
  };
  const auto [px, py, pw] = line(a0, a1);
  const auto [qx, qy, qw] = line(b0, b1);
  return {py * qw - qy * pw, qx * pw - px * qw, px * qy - qx * py};
}

Box overlap_of_boxes(const Point* a, const Point* b) {
  return box_of(a[0], a[1]).clipped(box_of(b[0], b[1]));
}

/// Works in doubles, from the middle of the boxes' overlap.
std::optional<Point> intersection_in_doubles(const Point* a, const Point* b) {
  using namespace vectors;
  const Box both = overlap_of_boxes(a, b);
  const Point middle{(both.min_x + both.max_x) / 2, (both.min_y + both.max_y) / 2};
  const auto [x, y, w] =
      homogeneous_intersection<double>(a[0] - middle, a[1] - middle, b[0] - middle, b[1] - middle);
  if (w == 0) return std::nullopt;
  return Point{x, y} / w + middle;
}

[[gnu::noinline]] std::optional<Point> intersection_in_double_double(const Point* a,
                                                                     const Point* b) {
  const auto [x, y, w] = homogeneous_intersection<DoubleDouble>(a[0], a[1], b[0], b[1]);
  if (w.rounded() == 0) return std::nullopt;
  return Point{(x / w).rounded(), (y / w).rounded()};
}

/// Steps from a[1], which at a corner of an offset curve is close to the answer. That step's error
/// is seldom enough to change how the sum rounds, and then double-double must give the same.
std::optional<Point> foresee_double_double(const Point* a, const Point* b) {
  using namespace vectors;
  const Point u = a[1] - a[0];
  const Point v = b[1] - b[0];
  const Point w = b[0] - a[1];
  const double denominator = cross(u, v);
  const double denominator_size = std::abs(u.x * v.y) + std::abs(u.y * v.x);
  if (std::abs(denominator) <= 0x1p-40 * denominator_size) return std::nullopt;
  const double inverse = 1 / denominator;
  const double share = cross(w, v) * inverse;

  // With e = 2^-53, each cross product is off by 4e of its terms' sizes. The division, the step and
  // the sums below add 6e of the share, which the denominator's term covers at 11e.
  const double share_error =
      0x1.6p-50 * std::abs(inverse) *
      (std::abs(w.x * v.y) + std::abs(w.y * v.x) + std::abs(share) * denominator_size);
  // Their numerator is a few products of two coordinates and a length, each good to 2^-104.
  const Point offset = share * u;
  const double lengths = taxicab_length(u) + taxicab_length(v);
  const double reach = taxicab_length(a[1]) + taxicab_length(w) + taxicab_length(offset) + lengths;
  const double their_error = 0x1p-98 * reach * reach * lengths * std::abs(inverse);
  const Point error{share_error * std::abs(u.x) + their_error,
                    share_error * std::abs(u.y) + their_error};
  const Point at = a[1] + (offset - error);
  return at == a[1] + (offset + error) ? std::optional(at) : std::nullopt;
}

}  // namespace

std::optional<Point> line_intersection(const Point* a, const Point* b, bool in_double_double) {
  if (!in_double_double) return intersection_in_doubles(a, b);
  const std::optional<Point> foreseen = foresee_double_double(a, b);
  return foreseen ? foreseen : intersection_in_double_double(a, b);
}

Point segment_crossing(const Point* a, const Point* b, const CrossingRule& rule) {
  const Box both = overlap_of_boxes(a, b);
  const std::optional<Point> at = line_intersection(a, b, rule.is_double_double);
  if (at && both.covers(box_of(*at))) return *at;
  if (rule.round != nullptr) return rule.round(rule.context, a, b);
  const Point near = at.value_or(a[1]);
  return {std::clamp(near.x, both.min_x, both.max_x), std::clamp(near.y, both.min_y, both.max_y)};
}

std::optional<Point> segment_intersection(const Point* a, const Point* b, const CrossingRule& rule,
                                          Work& work) {
  const Contact found = contact(a, b, work);
  if (found.kind == Contact::Kind::none) return std::nullopt;
  const Point at = found.kind == Contact::Kind::crossing ? segment_crossing(a, b, rule)
                   : found.kind == Contact::Kind::overlap && rule.round != nullptr
                       ? rule.round(rule.context, a, b)
                       : found.first;
  if (!std::isnan(at.x)) return at;
  work.rounding_sensitive = true;
  return std::nullopt;
}

}  // namespace geos_turbo
