// A node at any depth of a shape's two trees, as the distance searches see it.
#pragma once

#include "src/shape/shape.h"

namespace geos_turbo {

class Branch {
 public:
  explicit Branch(const Shape& shape)
      : shape_(&shape), box_(shape.bounds()), slack_(0x1p-23 * box_.magnitude()) {
    if (shape.path_count() == 1) {
      enter_path(0);
    } else {
      group_ = shape.path_root();
    }
  }

  /// Holds everything under the branch.
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] bool is_segment() const { return kind_ == Kind::segment; }
  [[nodiscard]] bool is_point() const { return kind_ == Kind::point; }
  [[nodiscard]] bool divides() const { return kind_ < Kind::segment; }
  /// The ends of a segment, or the point.
  [[nodiscard]] const Point* points() const { return points_; }
  [[nodiscard]] std::uint32_t path() const { return path_; }
  [[nodiscard]] PathView path_view() const { return shape_->path(path_); }

  /// Writes a lower bound on each child's squared distance from `target`, good to a few ulps, into
  /// room for 16. Returns the number of children.
  std::uint32_t child_gaps(const Box& target, double* gaps) const {
    if (kind_ == Kind::leaf) {
      kernels().segment_gaps(points_, target, gaps);
      return segments_;
    }
    kernels().box_gaps(group_.planes(), group_.size(), target.grown(slack_), gaps);
    return group_.size();
  }

  [[nodiscard]] Box child_box(std::uint32_t i) const {
    if (kind_ == Kind::leaf) return box_of(points_[i], points_[i + 1]);
    const FloatBox box = group_.box(i);
    return Box{box.min_x, box.min_y, box.max_x, box.max_y}.grown(slack_);
  }

  [[nodiscard]] Branch child(std::uint32_t i) const {
    Branch child = *this;
    child.box_ = child_box(i);
    if (kind_ == Kind::leaf) {
      child.kind_ = Kind::segment;
      child.points_ += i;
      return child;
    }
    if (group_.level() > 0) {
      child.group_ = group_.children(i);
    } else if (kind_ == Kind::paths) {
      child.enter_path(shape_->path_at(group_.first_leaf(i)));
    } else {
      const std::uint32_t first = group_.first_leaf(i) * kFanout;
      child.kind_ = Kind::leaf;
      child.points_ += first;
      child.segments_ = std::min(kFanout, segments_ - first);
    }
    return child;
  }

 private:
  enum class Kind : std::uint8_t { paths, leaves, leaf, segment, point };

  void enter_path(std::uint32_t number) {
    const PathView path = shape_->path(number);
    path_ = number;
    points_ = path.points;
    segments_ = path.segments;
    kind_ = path.segments == 0 ? Kind::point : path.leaves() == 1 ? Kind::leaf : Kind::leaves;
    if (kind_ == Kind::leaves) group_ = path.root();
    if (kind_ == Kind::point) box_ = box_of(points_[0]);
  }

  const Shape* shape_;
  Box box_;
  double slack_;  // more than a float box's rounding
  BoxGroup group_{};
  const Point* points_ = nullptr;
  std::uint32_t segments_ = 0;
  std::uint32_t path_ = 0;
  Kind kind_ = Kind::paths;
};

}  // namespace geos_turbo
