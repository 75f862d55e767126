// Searches and joins over the paths and segments of shapes. A visitor returns false to stop.
#pragma once

#include <algorithm>
#include <vector>

#include "src/shape/shape.h"

namespace geos_turbo {

/// `visit(path)` for the paths whose boxes may meet `box`.
template <class Visit>
bool each_path(const Shape& shape, const FloatBox& box, Visit&& visit) {
  if (shape.path_count() == 1) return !shape.path(0).box.meets(box) || visit(0U);
  return search(shape.path_root(), box, [&](std::uint32_t leaf, const FloatBox& /*box*/) {
    return visit(shape.path_at(leaf));
  });
}

/// `visit(leaf, leaf_box)` for the leaves that may meet `box`, of a path whose own box does.
template <class Visit>
bool each_leaf(const PathView& path, const FloatBox& box, Visit&& visit) {
  return path.leaves() <= 1 ? visit(0U, path.box) : search(path.root(), box, visit);
}

/// `visit(segment)` for the segments whose boxes meet `box`, in order.
template <class Visit>
bool each_segment(const PathView& path, const Box& box, Work& work, Visit&& visit) {
  return each_leaf(path, rounded(box), [&](std::uint32_t leaf, const FloatBox& /*box*/) {
    const SegmentSet found =
        kernels().outcodes(path.leaf(leaf), box).meeting() & first_segments(path.leaf_size(leaf));
    work.spend(2);
    return each_bit(found, [&](std::uint32_t bit) { return visit(leaf * kFanout + bit / 2); });
  });
}

/// `visit(path, segment)` likewise, over a whole shape.
template <class Visit>
bool each_segment(const Shape& shape, const Box& box, Work& work, Visit&& visit) {
  return each_path(shape, rounded(box), [&](std::uint32_t path) {
    return each_segment(shape.path(path), box, work,
                        [&](std::uint32_t segment) { return visit(path, segment); });
  });
}

/// `visit(path_a, path_b)` for the pairs of paths whose boxes may meet.
template <class Visit>
bool each_path_pair(const Shape& a, const Shape& b, Visit&& visit) {
  if (b.path_count() == 1) {
    return each_path(a, b.path(0).box, [&](std::uint32_t i) { return visit(i, 0U); });
  }
  if (a.path_count() == 1) {
    return each_path(b, a.path(0).box, [&](std::uint32_t j) { return visit(0U, j); });
  }
  return join(a.path_root(), rounded(a.bounds()), b.path_root(), rounded(b.bounds()),
              [&](std::uint32_t i, const FloatBox&, std::uint32_t j, const FloatBox&) {
                return visit(a.path_at(i), b.path_at(j));
              });
}

/// `visit(leaf_a, box_a, leaf_b, box_b)` for the pairs of leaves that may meet.
template <class Visit>
bool each_leaf_pair(const PathView& a, const PathView& b, Visit&& visit) {
  if (b.leaves() == 1) {
    return each_leaf(
        a, b.box, [&](std::uint32_t i, const FloatBox& box) { return visit(i, box, 0U, b.box); });
  }
  if (a.leaves() == 1) {
    return each_leaf(
        b, a.box, [&](std::uint32_t j, const FloatBox& box) { return visit(0U, a.box, j, box); });
  }
  return join(a.root(), a.box, b.root(), b.box, visit);
}

/// `visit(first_a + i, first_b + j)` for the pairs that a kernel found.
template <class Visit>
GEOS_TURBO_INLINE bool each_found_pair(SegmentSet paired, const SegmentSet* partners,
                                       std::uint32_t first_a, std::uint32_t first_b, Work& work,
                                       Visit&& visit) {
  std::int64_t steps = 4;  // for the kernel
  const bool finished = each_bit(paired, [&](std::uint32_t i) {
    return each_bit(partners[i / 2], [&](std::uint32_t j) {
      ++steps;
      return visit(first_a + i / 2, first_b + j / 2);
    });
  });
  work.spend(steps);
  return finished;
}

/// `visit(segment_a, segment_b)` for the pairs of two leaves' segments whose boxes may meet.
template <class Visit>
bool each_segment_pair(const PathView& a, std::uint32_t leaf_a, const PathView& b,
                       std::uint32_t leaf_b, const FloatBox& box_b, Work& work, Visit&& visit) {
  SegmentSet partners[kFanout];
  const SegmentSet paired =
      kernels().pairs(a.leaf(leaf_a), first_segments(a.leaf_size(leaf_a)), b.leaf(leaf_b),
                      first_segments(b.leaf_size(leaf_b)), box_b, partners);
  return each_found_pair(paired, partners, leaf_a * kFanout, leaf_b * kFanout, work, visit);
}

/// The same over two whole paths. Also stops when the budget is exhausted.
template <class Visit>
bool each_segment_pair(const PathView& a, const PathView& b, Work& work, const Budget& budget,
                       Visit&& visit) {
  work.spend(2);
  return !budget.exhausted() &&
         each_leaf_pair(
             a, b, [&](std::uint32_t i, const FloatBox&, std::uint32_t j, const FloatBox& box) {
               return each_segment_pair(a, i, b, j, box, work, visit) && !budget.exhausted();
             });
}

/// The same within one path, for segments i and j > i + 1.
template <class Visit>
bool each_segment_pair(const PathView& path, Work& work, const Budget& budget, Visit&& visit) {
  for (std::uint32_t leaf = 0; leaf < path.leaves(); ++leaf) {
    SegmentSet partners[kFanout];
    const SegmentSet paired =
        kernels().pairs_within(path.leaf(leaf), first_segments(path.leaf_size(leaf)), partners);
    if (!each_found_pair(paired, partners, leaf * kFanout, leaf * kFanout, work, visit)) {
      return false;
    }
  }
  const auto unless_neighbours = [&](std::uint32_t i, std::uint32_t j) {
    return j == i + 1 || visit(i, j);
  };
  const auto swapped = [&](std::uint32_t j, std::uint32_t i) { return unless_neighbours(i, j); };
  const auto pair_leaves = [&](std::uint32_t i, const FloatBox& box_i, std::uint32_t j,
                               const FloatBox& box_j) {
    // The kernel first sifts one leaf's segments by the other's box, which needs to be small. A
    // leaf with a long straight edge has a box that holds many others.
    const bool j_is_large = box_j.width() + box_j.height() > 8 * (box_i.width() + box_i.height());
    return (j_is_large ? each_segment_pair(path, j, path, i, box_i, work, swapped)
                       : each_segment_pair(path, i, path, j, box_j, work, unless_neighbours)) &&
           !budget.exhausted();
  };
  return path.leaves() == 1 || self_join(path.root(), pair_leaves);
}

/// Sorts by `precedes`, and can be cancelled.
inline void sort_points(std::vector<Point>& points, Work& work) {
  std::sort(points.begin(), points.end(), [&](Point a, Point b) {
    work.spend(1);
    return precedes(a, b);
  });
}

/// The same, dropping duplicates.
inline void sort_distinct(std::vector<Point>& points, Work& work) {
  sort_points(points, work);
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

}  // namespace geos_turbo
