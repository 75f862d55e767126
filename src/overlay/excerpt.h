// The few leaves of a big operand that a small window shows. Checking these instead of the whole
// spares an operand that is used once, and admits one that is invalid only far away.
#pragma once

#include "src/index/contact_search.h"
#include "src/operand/profile.h"

namespace geos_turbo {

class Excerpt {
 public:
  explicit Excerpt(const Shape& shape) : shape_(shape) {}

  /// Below this size, a check of the whole costs about as much as that of an excerpt.
  static bool may_repay(const Shape& shape, const Box& window) {
    return shape.vertex_count() >= 192 && !window.covers(shape.bounds());
  }

  /// Takes the leaves that meet the window. Of lines it takes their neighbours too, and short lines
  /// whole, since clipping leaves that much of them. False if they are not a small part of all.
  bool take(const Box& window, Work& work);

  /// `visit(SegmentRef, SegmentRef)` for the pairs of segments that may meet, but for neighbours
  /// that have only their common vertex.
  template <class Visit>
  bool each_pair(Work& work, Visit&& visit) const {
    for (const Leaf* a = leaves_.begin(); a != leaves_.end(); ++a) {
      const PathView path = shape_.path(a->path);
      const auto visit_within = [&](std::uint32_t s, std::uint32_t t) {
        return visit(SegmentRef{path.points + s, a->path}, SegmentRef{path.points + t, a->path});
      };
      const std::uint32_t first = path.leaf_start(a->leaf);
      for (std::uint32_t s = first; s < path.leaf_start(a->leaf + 1) && s + 1 < path.segments;
           ++s) {
        const Point* p = path.points + s;
        if (folds_back(p[0], p[1], p[2], work) && !visit_within(s, s + 1)) return false;
      }
      SegmentSet partners[kFanout];
      const SegmentSet paired = kernels().pairs_within(
          path.leaf(a->leaf), first_segments(path.leaf_size(a->leaf)), partners);
      if (!each_found_pair(paired, partners, first, first, work, visit_within)) return false;
      for (const Leaf* b = a + 1; b != leaves_.end(); ++b) {
        if (!a->box.meets(b->box)) continue;
        const PathView other = shape_.path(b->path);
        const auto visit_across = [&](std::uint32_t s, std::uint32_t t) {
          return (a->path == b->path && t == s + 1) ||
                 visit(SegmentRef{path.points + s, a->path}, SegmentRef{other.points + t, b->path});
        };
        if (!each_segment_pair(path, a->leaf, other, b->leaf, b->box, work, visit_across)) {
          return false;
        }
      }
    }
    return true;
  }

  /// Whether, seen through the window, an area could be part of a valid one: no rings meet, and
  /// each has the interior on the side that the profile says, as does its highest vertex.
  bool looks_valid(const Profile& profile, const Box& window, Work& work) const;

 private:
  struct Leaf {
    FloatBox box;
    std::uint32_t path;
    std::uint32_t leaf;
  };

  // Leaves are paired by brute force, which up to here costs less than the kernels that follow.
  static constexpr std::size_t kMostLeaves = 96;

  const Shape& shape_;
  SmallVector<Leaf, 16> leaves_;  // those of one path are together, and in order
};

}  // namespace geos_turbo
