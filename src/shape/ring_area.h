// The area of a ring, with bounds that hold for any usual way of summing it.
#pragma once

#include <span>

#include "src/base/box.h"
#include "src/simd/simd.h"

namespace geos_turbo {

struct Interval {
  double low, high;

  Interval operator-() const { return {-high, -low}; }
  Interval operator+(Interval other) const { return {low + other.low, high + other.high}; }
};

struct RingArea {
  Interval area;  ///< positive if the ring runs anticlockwise
  Box bounds;
  bool has_negative_zero;  ///< found on the way, since a long ring does not stay in the cache
};

inline RingArea measure_ring(std::span<const Point> ring) {
  using Pair = simd::Vector<double, 16>;
  using Bits = simd::Vector<std::int64_t, 16>;
  const auto signs_of_zeros = [](Pair xy) { return (Bits)(xy == 0) & (Bits)xy; };
  const auto origin = simd::load<Pair>(ring.data());
  Pair products{}, travel{};
  Pair least = origin, greatest = origin, from = origin;
  Bits zeros = signs_of_zeros(origin);
  for (const Point& point : ring.subspan(1)) {
    const auto to = simd::load<Pair>(&point);
    const Pair step = to - from;
    products += (from - origin) * Pair{step[1], step[0]};
    travel += simd::max(step, -step);
    least = simd::min(least, to);
    greatest = simd::max(greatest, to);
    zeros |= signs_of_zeros(to);
    from = to;
  }
  // The terms of a shoelace sum from any vertex add up, in magnitude, to at most `scale`. Each of
  // them carries three roundings, and each addition one. Eight times that covers this sum and
  // another, even one whose terms are doubled by repeated vertices.
  const Pair size = greatest - least;
  const double scale = size[0] * travel[1] + size[1] * travel[0];
  const double error = 0x1p-50 * static_cast<double>(ring.size() + 3) * scale;
  const double area = (products[0] - products[1]) / 2;
  return {{area - error, area + error},
          {least[0], least[1], greatest[0], greatest[1]},
          simd::bits(zeros) != 0};
}

}  // namespace geos_turbo
