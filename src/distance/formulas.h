// Distances between points and segments. The order of every operation is part of the contract:
// callers compare the bits with those of the usual textbook formulas.
#pragma once

#include <algorithm>
#include <cmath>

#include "src/base/box.h"

namespace geos_turbo {

// The formulas lose a few ulps of the differences that go into them, and a projected point a few
// ulps of its coordinates. This is over a hundred.
inline constexpr double kRelativeMargin = 0x1p-46;

inline double squared_distance(Point a, Point b) {
  const double dx = a.x - b.x;
  const double dy = a.y - b.y;
  return dx * dx + dy * dy;
}

inline double point_distance(Point a, Point b) { return std::sqrt(squared_distance(a, b)); }

/// A segment of some length, with what its formulas share.
class Ruler {
 public:
  explicit Ruler(const Point* segment)
      : a_(segment[0]),
        b_(segment[1]),
        u_{b_.x - a_.x, b_.y - a_.y},
        n_(u_.x * u_.x + u_.y * u_.y) {}

  [[nodiscard]] double distance(Point p) const {
    const double r = along(p);
    if (r <= 0) return point_distance(p, a_);
    if (r >= 1) return point_distance(p, b_);
    return std::abs(((a_.y - p.y) * u_.x - (a_.x - p.x) * u_.y) / n_) * std::sqrt(n_);
  }

  [[nodiscard]] double distance_to_ends(Point p) const {
    return std::min(point_distance(p, a_), point_distance(p, b_));
  }

  [[nodiscard]] Point nearest(Point p) const {
    const double r = along(p);
    if (r > 0 && r < 1) return {a_.x + r * u_.x, a_.y + r * u_.y};
    return point_distance(a_, p) < point_distance(b_, p) ? a_ : b_;
  }

  /// Whether the two cross or touch, as far as plain doubles can tell.
  [[nodiscard]] bool seems_to_meet(const Ruler& other) const {
    const Point v = other.u_;
    const double k = u_.x * v.y - u_.y * v.x;
    if (k == 0 || !box_of(a_, b_).meets(box_of(other.a_, other.b_))) return false;
    const Point w{a_.x - other.a_.x, a_.y - other.a_.y};
    const double r = (w.y * v.x - w.x * v.y) / k;
    const double s = (w.y * u_.x - w.x * u_.y) / k;
    return r >= 0 && r <= 1 && s >= 0 && s <= 1;
  }

  /// Where the foot of the perpendicular from `p` lies: 0 at the start, and 1 at the end.
  [[nodiscard]] double along(Point p) const {
    return ((p.x - a_.x) * u_.x + (p.y - a_.y) * u_.y) / n_;
  }
  [[nodiscard]] double length() const { return std::sqrt(n_); }

 private:
  Point a_, b_, u_;
  double n_;
};

}  // namespace geos_turbo
