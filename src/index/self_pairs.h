// The pairs of one shape's segments that may meet, within a region.
#pragma once

#include "src/index/contact_search.h"

namespace geos_turbo {

/// `visit(SegmentRef, SegmentRef)`, the earlier segment first, but not for neighbours that have
/// only their common vertex. It takes the paths whose boxes meet `reach`, and of each the segments
/// whose boxes meet `region(path)`. Nothing else adds to its cost.
template <class Region, class Visit>
bool each_self_pair(const Shape& shape, const Box& reach, Region&& region, Work& work,
                    Visit&& visit) {
  const FloatBox rough = rounded(reach);
  const auto taken = [&](const PathView& path, std::uint32_t leaf) {
    const SegmentSet all = first_segments(path.leaf_size(leaf));
    const Box& box = region(path);
    return box.covers(shape.bounds()) ? all
                                      : all & kernels().outcodes(path.leaf(leaf), box).meeting();
  };
  return each_path(shape, rough, [&](std::uint32_t i) {
    const PathView path = shape.path(i);
    return each_leaf(path, rounded(region(path)), [&](std::uint32_t leaf, const FloatBox& box) {
      const std::uint32_t first = leaf * kFanout;
      const SegmentSet own = taken(path, leaf);
      const auto visit_within = [&](std::uint32_t s, std::uint32_t t) {
        return visit(SegmentRef{path.points + s, i}, SegmentRef{path.points + t, i});
      };
      const bool turned = each_bit(own, [&](std::uint32_t bit) {
        const std::uint32_t s = first + bit / 2;
        const Point* p = path.points + s;
        return s + 1 == path.segments || precedes(p[1], p[0]) != precedes(p[1], p[2]) ||
               !folds_back(p[0], p[1], p[2], work) || visit_within(s, s + 1);
      });
      if (!turned) return false;
      SegmentSet partners[kFanout];
      if (path.leaf_size(leaf) > 2 &&
          !each_found_pair(own & kernels().pairs_within(path.leaf(leaf), own, partners), partners,
                           first, first, work, visit_within)) {
        return false;
      }
      return each_path(shape, box, [&](std::uint32_t j) {
        const PathView other = shape.path(j);
        work.spend(1);
        if (j < i || !other.box.meets(rough)) return true;
        const auto visit_across = [&](std::uint32_t s, std::uint32_t t) {
          return (i == j && t == s + 1) ||
                 visit(SegmentRef{path.points + s, i}, SegmentRef{other.points + t, j});
        };
        // Each side is tested on its own, so this selects the leaves that meet both boxes.
        const FloatBox both = box.clipped(rounded(region(other)));
        if (other.leaves() == 1 && !other.box.meets(both)) return true;
        return each_leaf(other, both, [&](std::uint32_t later, const FloatBox& later_box) {
          return (i == j && later <= leaf) ||
                 each_found_pair(kernels().pairs(path.leaf(leaf), own, other.leaf(later),
                                                 taken(other, later), later_box, partners),
                                 partners, first, later * kFanout, work, visit_across);
        });
      });
    });
  });
}

}  // namespace geos_turbo
