// Axis-parallel boxes, and the range of coordinates that the engine takes.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "geos_turbo/types.h"

namespace geos_turbo {

// A coordinate is 0 or has a magnitude in [2^-70, 2^100]. Then every difference is a normal float,
// and no product of up to four differences overflows or underflows a double, so the error bounds
// hold and no floating-point flag but "inexact" is raised.
inline constexpr std::uint64_t kLeastMagnitude = std::bit_cast<std::uint64_t>(0x1p-70);
inline constexpr std::uint64_t kGreatestMagnitude = std::bit_cast<std::uint64_t>(0x1p100);

// An orientation is the sign of left - right, two products of differences. With u = 2^-53, each
// carries three roundings, so the result is off by less than (3u + 16u^2)(|left| + |right|). This
// is six times that, so that the looser filters in common use (up to 1e-15) accept whatever we do.
inline constexpr double kOrientationError = 2e-15;

/// Uses integer operations only, so that a NaN raises no flag.
inline bool in_range(double value) {
  const std::uint64_t twice = std::bit_cast<std::uint64_t>(value) << 1;
  return twice - 2 * kLeastMagnitude <= 2 * (kGreatestMagnitude - kLeastMagnitude) || twice == 0;
}
inline bool in_range(Point p) { return in_range(p.x) && in_range(p.y); }

/// The order of the slice scan: by y, then by x.
inline bool precedes(Point a, Point b) { return a.y < b.y || (a.y == b.y && a.x < b.x); }

template <class Number>
struct BasicBox {
  Number min_x, min_y, max_x, max_y;

  [[nodiscard]] Number width() const { return max_x - min_x; }
  [[nodiscard]] Number height() const { return max_y - min_y; }
  [[nodiscard]] Number magnitude() const { return std::max({-min_x, -min_y, max_x, max_y}); }
  [[nodiscard]] bool meets(const BasicBox& o) const {
    return min_x <= o.max_x && o.min_x <= max_x && min_y <= o.max_y && o.min_y <= max_y;
  }
  [[nodiscard]] bool covers(const BasicBox& o) const {
    return min_x <= o.min_x && o.max_x <= max_x && min_y <= o.min_y && o.max_y <= max_y;
  }
  /// Covers, and does not touch.
  [[nodiscard]] bool surrounds(const BasicBox& o) const {
    return min_x < o.min_x && o.max_x < max_x && min_y < o.min_y && o.max_y < max_y;
  }
  [[nodiscard]] bool has_corner(Point p) const {
    return (p.x == min_x || p.x == max_x) && (p.y == min_y || p.y == max_y);
  }
  /// How far either box would have to move along an axis to be clear of the other.
  [[nodiscard]] Number overlap(const BasicBox& o) const {
    return std::min({max_x - o.min_x, o.max_x - min_x, max_y - o.min_y, o.max_y - min_y});
  }
  [[nodiscard]] BasicBox grown(Number by) const {
    return {min_x - by, min_y - by, max_x + by, max_y + by};
  }
  [[nodiscard]] BasicBox joined(const BasicBox& o) const {
    return {std::min(min_x, o.min_x), std::min(min_y, o.min_y), std::max(max_x, o.max_x),
            std::max(max_y, o.max_y)};
  }
  [[nodiscard]] BasicBox clipped(const BasicBox& o) const {
    return {std::max(min_x, o.min_x), std::max(min_y, o.min_y), std::min(max_x, o.max_x),
            std::min(max_y, o.max_y)};
  }
};

using Box = BasicBox<double>;

/// A Box with each side rounded to the nearest float. Rounding keeps order, so two float boxes
/// that are apart stand for boxes that are apart.
using FloatBox = BasicBox<float>;

inline Box box_of(Point p) { return {p.x, p.y, p.x, p.y}; }
inline Box box_of(Point a, Point b) { return box_of(a).joined(box_of(b)); }
inline bool in_range(const Box& b) {
  return in_range(Point{b.min_x, b.min_y}) && in_range(Point{b.max_x, b.max_y});
}
/// Raises no flag.
inline bool has_nan(const Box& b) {
  return std::isunordered(b.min_x, b.min_y) || std::isunordered(b.max_x, b.max_y);
}
inline FloatBox rounded(const Box& b) {
  return {static_cast<float>(b.min_x), static_cast<float>(b.min_y), static_cast<float>(b.max_x),
          static_cast<float>(b.max_y)};
}

}  // namespace geos_turbo
