#include "src/graph/crossing.h"

namespace geos_turbo {
namespace {

/// A segment as a start and a step.
struct Stride {
  explicit Stride(const Point* ends)
      : start(ends[0]),
        step{ends[1].x - ends[0].x, ends[1].y - ends[0].y},
        length(std::abs(step.x) + std::abs(step.y)) {}

  /// The second term covers the roundings of the first.
  [[nodiscard]] double distance_bound(Point p) const {
    const double area = step.x * (p.y - start.y) - step.y * (p.x - start.x);
    return 1.5 * std::abs(area) / length + 0x1p-50 * length;
  }

  Point start;
  Point step;
  double length;  ///< along the axes, so from 1 to 1.42 times the true length
};

struct Estimate {
  Point at;
  bool is_nearest;  ///< whether the exact point, and any double-double one, round to `at`
};

/// Steps along `u` from its start. Where segments are short beside their coordinates, the step's
/// error is a small part of an ulp of the sum, so that the sum's rounding is nearly always certain.
Estimate estimate_crossing(const Stride& u, const Stride& v) {
  const Point w{v.start.x - u.start.x, v.start.y - u.start.y};
  const double terms[] = {w.x * v.step.y, w.y * v.step.x, u.step.x * v.step.y, u.step.y * v.step.x};
  const double inverse = 1 / (terms[2] - terms[3]);
  const double share = (terms[0] - terms[1]) * inverse;

  // With e = 2^-53, each difference of terms is off by 4e of their magnitudes, and the share is at
  // most 1. The division, the step and the two sums below add 5e.
  const double magnitudes =
      std::abs(terms[0]) + std::abs(terms[1]) + std::abs(terms[2]) + std::abs(terms[3]);
  const double share_error = 0x1.4p-51 * (magnitudes * std::abs(inverse) + 1.25);
  // In double-double from the origin, the numerator is a few products of two coordinates and a
  // length, each good to 2^-104.
  const double lengths = u.length + v.length;
  const double reach = box_of(u.start).magnitude() + lengths;
  const double their_error = 0x1p-96 * reach * reach * lengths * std::abs(inverse);

  bool is_nearest = true;
  const auto advance = [&](double start, double step) {
    const double offset = share * step;
    const double error = share_error * std::abs(step) + their_error;
    is_nearest &= start + (offset - error) == start + (offset + error);
    return start + offset;
  };
  // A segment that runs along an axis gives the other coordinate exactly.
  const Point at{v.step.x == 0 ? advance(v.start.x, 0) : advance(u.start.x, u.step.x),
                 v.step.y == 0 ? advance(v.start.y, 0) : advance(u.start.y, u.step.y)};
  return {at, is_nearest};
}

/// Off by at most 2^-51, so from kLeastSine up its sign and its first ten bits are right.
double sine_between(const Stride& u, const Stride& v) {
  return (u.step.x * v.step.y - u.step.y * v.step.x) / (u.length * v.length);
}
constexpr double kLeastSine = 0x1p-40;

Box common_box(const Point* a, const Point* b) {
  return box_of(a[0], a[1]).clipped(box_of(b[0], b[1]));
}

/// The point, if the rule need not be asked. The sine must be at least kLeastSine.
std::optional<Point> foresee_crossing(const Stride& u, const Stride& v, const Box& both,
                                      const CrossingRule& rule) {
  if (rule.round != nullptr && !rule.is_double_double) return std::nullopt;
  const auto [at, is_nearest] =
      u.length <= v.length ? estimate_crossing(u, v) : estimate_crossing(v, u);
  if (rule.round != nullptr) return is_nearest ? std::optional(at) : std::nullopt;
  return Point{std::clamp(at.x, both.min_x, both.max_x), std::clamp(at.y, both.min_y, both.max_y)};
}

bool has_minus_zero(Point p) {
  return (p.x == 0 && std::signbit(p.x)) || (p.y == 0 && std::signbit(p.y));
}

}  // namespace

std::optional<RoundedCrossing> round_crossing(const Point* a, const Point* b,
                                              const CrossingRule& rule) {
  const Stride u(a);
  const Stride v(b);
  const double sine = sine_between(u, v);
  if (std::abs(sine) < kLeastSine) return std::nullopt;
  const Box both = common_box(a, b);
  const std::optional<Point> foreseen = foresee_crossing(u, v, both, rule);
  const Point at = foreseen ? *foreseen : rule.round(rule.context, a, b);
  if (!in_range(at) || !both.covers(box_of(at))) return std::nullopt;
  return RoundedCrossing{at, std::max(u.distance_bound(at), v.distance_bound(at)), std::abs(sine),
                         sine > 0};
}

std::optional<Point> crossing_point(const Point* a, const Point* b, double tolerance,
                                    const CrossingRule& rule) {
  const Stride u(a);
  const Stride v(b);
  const Box both = common_box(a, b);
  const std::optional<Point> foreseen =
      std::abs(sine_between(u, v)) < kLeastSine ? std::nullopt : foresee_crossing(u, v, both, rule);
  if (!foreseen && rule.round == nullptr) return std::nullopt;
  const Point at = foreseen ? *foreseen : rule.round(rule.context, a, b);
  if (!in_range(at) || !both.covers(box_of(at)) || has_minus_zero(at) ||
      std::max(u.distance_bound(at), v.distance_bound(at)) > tolerance) {
    return std::nullopt;
  }
  // Swapping the segments negates a numerator and its denominator, which shows only in the sign of
  // a zero. But where the formula fails, the rule picks the nearest end, and the first in a tie.
  if (!foreseen &&
      (at.x == 0 || at.y == 0 || at == a[0] || at == a[1] || at == b[0] || at == b[1])) {
    const Point swapped = rule.round(rule.context, b, a);
    if (!in_range(swapped) || swapped != at || has_minus_zero(swapped)) return std::nullopt;
  }
  return at;
}

}  // namespace geos_turbo
