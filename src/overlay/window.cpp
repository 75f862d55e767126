#include "src/overlay/window.h"

#include "src/overlay/clearance.h"

namespace geos_turbo {
namespace {

/// `visit(segment)` for the segments whose boxes meet `box`, and perhaps its border. It skips the
/// parts of the tree that lie well inside.
template <class Visit>
bool each_segment_at_border(const Shape& shape, const Box& box, Work& work, Visit&& visit) {
  if (box.surrounds(shape.bounds())) return true;
  const FloatBox rough = rounded(box);
  return each_path(shape, rough, [&](std::uint32_t number) {
    const PathView path = shape.path(number);
    return rough.surrounds(path.box) ||
           each_leaf(path, rough, [&](std::uint32_t leaf, const FloatBox& leaf_box) {
             if (rough.surrounds(leaf_box)) return true;
             work.spend(4);
             const Point* points = path.leaf(leaf);
             const SegmentSet found =
                 kernels().outcodes(points, box).meeting() & first_segments(path.leaf_size(leaf));
             return each_bit(found, [&](std::uint32_t bit) { return visit(points + bit / 2); });
           });
  });
}

}  // namespace

Location locate_path(const PathView& path, const Box& window, Work& work) {
  const FloatBox rough = rounded(window);
  if (rough.surrounds(path.box)) return Location::inside;
  if (!rough.meets(path.box)) return Location::outside;
  if (!rough.covers(path.box) && rough.overlap(path.box) > 0) return Location::boundary;
  const auto extreme = [&](int axis, int sign) {
    return path.points[extreme_vertex(path, axis, sign, work)];
  };
  const Box exact{extreme(0, -1).x, extreme(1, -1).y, extreme(0, 1).x, extreme(1, 1).y};
  if (window.covers(exact)) return Location::inside;
  return window.meets(exact) ? Location::boundary : Location::outside;
}

Box padded(const Box& box) {
  const auto [least, most] = std::minmax({box.width(), box.height()});
  return box.grown(0.1 * (least > 0 ? least : most));
}

std::optional<Box> clipping_window(OverlayOp op, const Shape& a, const Shape& b, Work& work) {
  Box core = a.bounds();
  Box target = padded(core);
  if (op == OverlayOp::intersection) {
    core = core.clipped(b.bounds());
    target = target.clipped(padded(b.bounds()));
  }
  Box stretched = target;
  for (const Shape* shape : {&a, &b}) {
    if (shape->dimension() != Dimension::area) continue;
    each_segment_at_border(*shape, target, work, [&](const Point* segment) {
      stretched = stretched.joined(box_of(segment[0], segment[1]));
      return true;
    });
  }
  const Box window = padded(stretched);
  if (!target.surrounds(core) || !window.surrounds(stretched)) return std::nullopt;
  return window;
}

bool clips_cleanly(const Shape& area, const Box& window, Work& work) {
  return each_segment_at_border(area, window, work, [&](const Point* segment) {
    const Box box = box_of(segment[0], segment[1]);
    if (window.surrounds(box) || is_axis_parallel(segment)) return true;
    // A cut is off by a few ulps of the coordinates. Two segments that leave one vertex are closer
    // together at the window's side than at their ends, by the share of the way that lies before
    // it.
    double share = 1;
    const auto cut_by = [&](double side, double low, double high) {
      if (low > side || side > high) return;
      share = std::min(share, std::min(side - low, high - side) / (high - low));
    };
    for (const double x : {window.min_x, window.max_x}) cut_by(x, box.min_x, box.max_x);
    for (const double y : {window.min_y, window.max_y}) cut_by(y, box.min_y, box.max_y);
    return share > 0x1p-24 && each_vertex_near(area, segment, 0x1p-48 * box.magnitude() / share,
                                               work, [](Point /*vertex*/) { return false; });
  });
}

}  // namespace geos_turbo
