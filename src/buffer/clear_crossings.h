// The crossings of closed curves, in order along each, without their points.
//
// They are clear if the curves have no other contact, and each crossing is so far from the next and
// from its segments' ends that rounding changes neither their order, nor that of the edges around
// it. The rounded graph is then the same as the exact one.
#pragma once

#include "src/base/small_vector.h"
#include "src/buffer/offset_curves.h"
#include "src/shape/shape.h"

namespace geos_turbo {

/// One of the two passes through a node. A curve's first and last vertex make a node too.
struct Pass {
  /// The position on the segment, from 0 to 1, and how far on either side it must be alone.
  double along;
  float margin;
  /// Named by its first vertex, counted over all the curves. At a curve's end, that vertex.
  std::uint32_t segment;
  std::uint32_t twin;  ///< the other pass
  std::uint32_t curve;
  /// At first 1 where the other curve is crossed to its right, -1 to its left and 0 at an end.
  int depth;
  bool is_walked, is_traced;
};

class ClearCrossings {
 public:
  /// `paths` are the vertices of `curves`, in either direction. False unless the crossings are
  /// clear.
  bool find(const Shape& paths, const OffsetCurves& curves, Work& work);

  /// For each curve its start, its crossings and its end.
  SmallVector<Pass, 64> passes;
  /// Where each curve's passes start, and then their number.
  SmallVector<std::uint32_t, 8> starts;
  /// Well over the distance by which rounding moves a coordinate.
  double rounding = 0;
  /// At least the distance from any rounded crossing to its segments.
  double deviation = 0;
};

}  // namespace geos_turbo
