// Proofs that rounding leaves the topology of an overlay alone.
//
// A segment that is cut at a rounded point is bent. If it is bent onto or across anything, an
// overlay in floating point fails its own checks and starts again with snapping.
#pragma once

#include "src/index/fan.h"
#include "src/overlay/noding.h"
#include "src/shape/search.h"

namespace geos_turbo {

/// Whether each crossing is its margin away from the next cut and from every vertex, and each bent
/// segment is clear of every vertex that is not on it.
bool crossings_are_clear(const Noding& noding, Work& work);

inline bool is_axis_parallel(const Point* segment) {
  return segment[0].x == segment[1].x || segment[0].y == segment[1].y;
}

/// `visit(vertex)` for the vertices within about `reach` of a segment, other than its own two.
template <class Visit>
bool each_vertex_near(const Shape& shape, const Point* segment, double reach, Work& work,
                      Visit&& visit) {
  const Box around = box_of(segment[0], segment[1]).grown(reach);
  const FloatBox rough = rounded(around);
  return each_path(shape, rough, [&](std::uint32_t number) {
    const PathView path = shape.path(number);
    return each_leaf(path, rough, [&](std::uint32_t leaf, const FloatBox& /*box*/) {
      work.spend(4);
      const Point* points = path.leaf(leaf);
      const Outcodes codes = kernels().outcodes(points, around);
      const std::uint64_t beyond = codes.above | codes.below;
      const std::uint64_t present = std::uint64_t{first_segments(path.leaf_size(leaf))} << 2 | 1;
      for (std::uint64_t set = present & ~(beyond | beyond >> 1); set != 0; set &= set - 1) {
        work.allow(kStepsPerCandidatePair);
        const Point vertex = points[std::countr_zero(set) / 2];
        if (near_line(segment, vertex, reach) && vertex != segment[0] && vertex != segment[1] &&
            !visit(vertex)) {
          return false;
        }
      }
      return true;
    });
  });
}

}  // namespace geos_turbo
