// The sines, cosines and angles from which arcs are drawn.
#pragma once

#include <array>
#include <cmath>
#include <numbers>
#include <span>
#include <vector>

#include "geos_turbo/types.h"
#include "src/base/lazy.h"

namespace geos_turbo {

inline constexpr double kPi = std::numbers::pi;

/// Maths libraries differ in the last bit, so the caller supplies one. It must be good to an ulp.
/// Any number of threads may share this.
class Trigonometry {
 public:
  using SinCos = void (*)(double angle, double* sine, double* cosine);
  using Atan2 = double (*)(double y, double x);

  /// Circles of up to this many segments to a quarter are kept, at 64 bytes a segment.
  static constexpr int kMostKeptQuadSegs = 64;

  /// If it `snaps`, a sine or cosine under 5e-16 becomes 0.
  Trigonometry(SinCos sincos, Atan2 atan2, bool snaps)
      : sincos_(sincos), atan2_(atan2), least_(snaps ? 5e-16 : 0) {}

  /// The cosine and sine.
  [[nodiscard]] Point direction(double angle) const {
    double sine = 0;
    double cosine = 0;
    sincos_(angle, &sine, &cosine);
    return {std::abs(cosine) < least_ ? 0 : cosine, std::abs(sine) < least_ ? 0 : sine};
  }
  [[nodiscard]] double angle(Point step) const { return atan2_(step.y, step.x); }

  /// The directions of a circle's vertices, clockwise from due east.
  [[nodiscard]] std::span<const Point> circle(int quad_segs) const;

 private:
  SinCos sincos_;
  Atan2 atan2_;
  double least_;
  std::array<Lazy<std::vector<Point>>, kMostKeptQuadSegs> circles_;
};

}  // namespace geos_turbo
