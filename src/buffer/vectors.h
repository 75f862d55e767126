// Points as vectors. Each operation is rounded on its own.
#pragma once

#include <cmath>

#include "geos_turbo/types.h"
#include "src/simd/simd.h"

namespace geos_turbo {

/// x and y in one register.
using PointLanes = simd::Vector<double, 16>;
inline PointLanes lanes_of(Point a) { return PointLanes{a.x, a.y}; }

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator-(Point a) { return {-a.x, -a.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline Point operator/(Point a, double divisor) { return {a.x / divisor, a.y / divisor}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
/// From 1 to 1.42 times the true length.
inline double taxicab_length(Point a) { return std::abs(a.x) + std::abs(a.y); }

}  // namespace geos_turbo
