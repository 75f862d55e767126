#include "src/buffer/trigonometry.h"

namespace geos_turbo {

std::span<const Point> Trigonometry::circle(int quad_segs) const {
  const Lazy<std::vector<Point>>& kept = circles_[quad_segs - 1];
  if (const std::vector<Point>* directions = kept.get()) return *directions;
  const int steps = 4 * quad_segs;
  auto directions = std::make_unique<std::vector<Point>>(steps);
  for (int i = 0; i < steps; ++i) (*directions)[i] = direction(-i * (2 * kPi / steps));
  return kept.offer(std::move(directions));
}

}  // namespace geos_turbo
