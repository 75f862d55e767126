// The segments nearest to one point: the search behind distances to points, projection on to lines,
// and the Hausdorff distance.
#pragma once

#include <cmath>

#include "src/shape/shape.h"

namespace geos_turbo {

/// Which of the children in the set `left` has the least gap. None is below `last_gap`.
inline std::uint32_t next_nearest(const double* gaps, std::uint32_t left, double last_gap) {
  std::uint32_t next = std::countr_zero(left);
  if (gaps[next] == last_gap) return next;
  each_bit(left & (left - 1), [&](std::uint32_t i) {
    next = gaps[i] < gaps[next] ? i : next;
    return true;
  });
  return next;
}

namespace detail {

template <class Visit>
class PointSearch {
 public:
  PointSearch(const Shape& shape, Point point, double reach, double margin, Work& work,
              Visit& visit)
      : shape_(shape),
        point_(point),
        around_(box_of(point).grown(0x1p-23 * shape.bounds().magnitude())),
        reach_(reach),
        margin_(margin),
        work_(work),
        visit_(visit) {}

  bool run() {
    if (shape_.path_count() == 1) return in_path(0);
    return nearest_first(shape_.path_root(),
                         [&](std::uint32_t leaf) { return in_path(shape_.path_at(leaf)); });
  }

 private:
  bool in_path(std::uint32_t number) {
    const PathView path = shape_.path(number);
    if (path.segments == 0) {
      tighten(std::abs(path.points[0].x - point_.x) + std::abs(path.points[0].y - point_.y));
      return visit_(path, 0U);
    }
    if (path.leaves() == 1) return in_leaf(path, 0);
    return nearest_first(path.root(), [&](std::uint32_t leaf) { return in_leaf(path, leaf); });
  }

  bool in_leaf(const PathView& path, std::uint32_t leaf) {
    double squares[kFanout];
    const double least = kernels_.segment_distances(path.leaf(leaf), path.leaf_size(leaf), point_.x,
                                                    point_.y, squares);
    work_.spend(4);
    if (least > reach_) return true;
    tighten(std::sqrt(least));
    return each_bit(kernels_.at_most(squares, reach_),
                    [&](std::uint32_t i) { return visit_(path, leaf * kFanout + i); });
  }

  template <class InLeaf>
  bool nearest_first(const BoxGroup& group, const InLeaf& in_leaf) {
    double gaps[kFanout];
    std::uint32_t next = kernels_.nearest_box(group.planes(), group.size(), around_, gaps);
    work_.spend(4);
    for (std::uint32_t left = group.all(); gaps[next] <= reach_;) {
      if (!(group.level() == 0 ? in_leaf(group.first_leaf(next))
                               : nearest_first(group.children(next), in_leaf))) {
        return false;
      }
      left &= ~(1U << next) & kernels_.at_most(gaps, reach_);
      if (left == 0) break;
      next = next_nearest(gaps, left, gaps[next]);
    }
    return true;
  }

  void tighten(double distance) {
    reach_ = std::min(reach_, (distance + 2 * margin_) * (distance + 2 * margin_));
  }

  const Kernels& kernels_ = kernels();
  const Shape& shape_;
  Point point_;
  Box around_;  // the point, grown by more than a float box's rounding
  double reach_;
  double margin_;
  Work& work_;
  Visit& visit_;
};

}  // namespace detail

/// Calls `visit(path, segment)`, in no set order, for every segment whose distance from `point` is
/// within `margin` of the least, and for a few others. A lone point is segment 0 of its path. It
/// may skip whatever is further than the root of `reach`.
template <class Visit>
bool each_nearest_segment(const Shape& shape, Point point, double reach, double margin, Work& work,
                          Visit&& visit) {
  return detail::PointSearch<std::remove_reference_t<Visit>>(shape, point, reach, margin, work,
                                                             visit)
      .run();
}

}  // namespace geos_turbo
