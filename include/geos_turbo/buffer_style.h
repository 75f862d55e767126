// How a buffer draws the ends and corners of paths.
#pragma once

#include <cstdint>

namespace geos_turbo {

enum class CapStyle : std::uint8_t { round, flat, square };
enum class JoinStyle : std::uint8_t { round, mitre, bevel };

struct BufferStyle {
  /// The number of segments in a quarter of a circle. Less than 1 counts as 1.
  int quad_segs = 8;
  CapStyle cap = CapStyle::round;
  JoinStyle join = JoinStyle::round;
  /// A mitre is cut off at this many times the distance from its corner.
  double mitre_limit = 5;
};

}  // namespace geos_turbo
