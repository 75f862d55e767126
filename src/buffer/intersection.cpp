#include "src/buffer/intersection.h"

#include <array>

#include "src/buffer/double_double.h"
#include "src/buffer/vectors.h"
#include "src/exact/orientation.h"
#include "src/simd/simd.h"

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
GEOS_TURBO_INLINE std::optional<Point> intersection_in_doubles(const Point* a, const Point* b) {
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

/// Where two lines meet, as shares of the steps a[0]a[1] and b[0]b[1]. They are counted from a[1]
/// and b[0], which at a corner of an offset curve are close to the answer.
class Meeting {
 public:
  GEOS_TURBO_INLINE Meeting(const Point* a, const Point* b) : start_(a[1]) {
    u_ = a[1] - a[0];
    const Point v = b[1] - b[0];
    const Point w = b[0] - a[1];
    u_length_ = taxicab_length(u_);
    v_length_ = taxicab_length(v);
    w_length_ = taxicab_length(w);
    const double denominator = cross(u_, v);
    if (std::abs(denominator) <= 0x1p-40 * u_length_ * v_length_) return;
    inverse_ = 1 / denominator;
    on_a_ = cross(w, v) * inverse_;
    on_b_ = cross(w, u_) * inverse_;
  }

  /// False for lines that are all but parallel, whose point cannot be foreseen.
  [[nodiscard]] bool is_known() const { return inverse_ != 0; }

  /// 1 if the segments surely cross, -1 if they are surely apart, and else 0.
  [[nodiscard]] GEOS_TURBO_INLINE int crosses() const {
    const double inside_a = std::min(-on_a_, 1 + on_a_);
    const double inside_b = std::min(on_b_, 1 - on_b_);
    const double error_a = error(on_a_, u_length_, v_length_);
    const double error_b = error(on_b_, v_length_, u_length_);
    return static_cast<int>(std::min(inside_a - error_a, inside_b - error_b) > 0) -
           static_cast<int>(std::min(inside_a + error_a, inside_b + error_b) < 0);
  }

  /// The error of the step to the point is seldom enough to change how their sum rounds, and then
  /// double-double must give the same. Otherwise this is false.
  GEOS_TURBO_INLINE bool foresee(Point& at) const {
    // Their numerator is a few products of two coordinates and a length, each good to 2^-104.
    const double lengths = u_length_ + v_length_;
    const double reach = taxicab_length(start_) + w_length_ + std::abs(on_a_) * u_length_ + lengths;
    const double theirs = 0x1p-98 * reach * reach * lengths * std::abs(inverse_);
    const double ours = error(on_a_, u_length_, v_length_);
    const Point bound{ours * std::abs(u_.x) + theirs, ours * std::abs(u_.y) + theirs};
    const Point offset = on_a_ * u_;
    at = start_ + (offset - bound);
    return at == start_ + (offset + bound);
  }

 private:
  /// With e = 2^-53, a cross product is off by 4e of the product of the lengths. The division, the
  /// step and the sums add 6e of the share, which the denominator's term covers at 11e.
  [[nodiscard]] double error(double share, double own_length, double other_length) const {
    return 0x1.6p-50 * std::abs(inverse_) * other_length *
           (w_length_ + std::abs(share) * own_length);
  }

  Point start_, u_;
  double u_length_, v_length_, w_length_;
  double inverse_ = 0, on_a_ = 0, on_b_ = 0;
};

[[gnu::noinline]] bool find_delicate_intersection(const Point* a, const Point* b,
                                                  const CrossingRule& rule, Point& at, Work& work) {
  const Contact found = contact(a, b, work);
  if (found.kind == Contact::Kind::none) return false;
  at = found.kind == Contact::Kind::crossing ? segment_crossing(a, b, rule)
       : found.kind == Contact::Kind::overlap && rule.round != nullptr
           ? rule.round(rule.context, a, b)
           : found.first;
  work.rounding_sensitive |= std::isnan(at.x);
  return !std::isnan(at.x);
}

}  // namespace

std::optional<Point> line_intersection(const Point* a, const Point* b, bool in_double_double) {
  if (!in_double_double) return intersection_in_doubles(a, b);
  const Meeting meeting(a, b);
  Point at;
  if (meeting.is_known() && meeting.foresee(at)) return at;
  return intersection_in_double_double(a, b);
}

Point segment_crossing(const Point* a, const Point* b, const CrossingRule& rule) {
  const Box both = overlap_of_boxes(a, b);
  const std::optional<Point> at = line_intersection(a, b, rule.is_double_double);
  if (at && both.covers(box_of(*at))) return *at;
  if (rule.round != nullptr) return rule.round(rule.context, a, b);
  const Point near = at.value_or(a[1]);
  return {std::clamp(near.x, both.min_x, both.max_x), std::clamp(near.y, both.min_y, both.max_y)};
}

bool segments_meet(const Point* a, const Point* b, const CrossingRule& rule, Point& at,
                   Work& work) {
  const Meeting meeting(a, b);
  const int crosses = meeting.crosses();
  if (crosses < 0) return false;
  if (crosses > 0 && rule.is_double_double && meeting.foresee(at)) return true;
  if (crosses > 0 && !rule.is_double_double) {
    const std::optional<Point> found = intersection_in_doubles(a, b);
    at = found.value_or(a[0]);
    if (found && overlap_of_boxes(a, b).covers(box_of(at))) return true;
  }
  return find_delicate_intersection(a, b, rule, at, work);
}

}  // namespace geos_turbo
