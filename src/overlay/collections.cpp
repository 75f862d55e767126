#include "src/overlay/collections.h"

#include "src/overlay/points.h"
#include "src/overlay/unary_union.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

/// Takes steps until one fails. Those after it do nothing.
class StepSequence {
 public:
  StepSequence(const OverlayOptions& options, Work& work) : options_(options), work_(work) {}

  [[nodiscard]] OverlayStatus status() const { return status_; }

  void dissolve(const PathList& members, Dissolved& dissolved) {
    if (failed()) return;
    SmallVector<Point, 16> points;
    for (const PathList::Path& path : members.paths) {
      if (path.role == PathList::Role::point) points.push_back(members.vertices[path.first]);
    }
    if (std::any_of(points.begin(), points.end(), has_negative_zero)) {
      status_ = OverlayStatus::rounding;
    }
    OverlayResult distinct;
    append_distinct_points(points, distinct, work_);
    keep(distinct, Dimension::point, dissolved.points);

    IndexedShape lines;
    require(build_shape(members, members.paths, Dimension::line, lines.shape, work_));
    OverlayResult noded;
    overlay(OverlayOp::union_, lines, {}, noded);
    keep(noded, Dimension::line, dissolved.lines);

    OverlayResult united;
    if (!failed()) status_ = unite_polygons(members, options_, united, work_);
    keep(united, Dimension::area, dissolved.polygons);
  }

  /// Appends the paths of an overlay to `found`. Either operand may be empty.
  void append(OverlayOp op, const IndexedShape& a, const IndexedShape& b, PathList& found) {
    OverlayResult result;
    overlay(op, a, b, result);
    if (failed()) return;
    for (const PathList::Path& path : result.paths) found.add(path.role, result.points(path));
  }

  /// For points or lines, whose difference has no other dimension.
  void subtract(const IndexedShape& a, const IndexedShape& b, IndexedShape& rest) {
    OverlayResult result;
    overlay(OverlayOp::difference, a, b, result);
    keep(result, a.shape.dimension(), rest);
  }

 private:
  [[nodiscard]] bool failed() const { return status_ != OverlayStatus::done; }
  void require(bool built) {
    if (!built && !failed()) status_ = OverlayStatus::invalid;
  }
  void keep(const OverlayResult& result, Dimension dimension, IndexedShape& operand) {
    if (!failed()) require(build_operand(result, dimension, operand, work_));
  }

  void overlay(OverlayOp op, const IndexedShape& a, const IndexedShape& b, OverlayResult& result) {
    if (failed()) return;
    if (!a.is_empty() && !b.is_empty()) {
      if (op == OverlayOp::intersection && !a.shape.bounds().meets(b.shape.bounds())) return;
      status_ = overlay_step(op, a, &b, options_, result, work_);
      return;
    }
    if (!keeps(op, !a.is_empty(), !b.is_empty())) return;
    const IndexedShape& alone = a.is_empty() ? b : a;
    if (alone.shape.dimension() == Dimension::point) return copy_operand(alone, result);
    // What the fall-back makes of a hard case depends on the side that the empty operand is on.
    OverlayOptions options = options_;
    options.fall_back = nullptr;
    status_ = overlay_step(OverlayOp::union_, alone, nullptr, options, result, work_);
  }

  const OverlayOptions& options_;
  Work& work_;
  OverlayStatus status_ = OverlayStatus::done;
};

/// The pieces of the result, which may still overlap.
void find_pieces(OverlayOp op, const Dissolved& a, const Dissolved& b, StepSequence& steps,
                 PathList& found) {
  constexpr std::array kHighestFirst{&Dissolved::polygons, &Dissolved::lines, &Dissolved::points};
  switch (op) {
    case OverlayOp::intersection:
      for (const auto of_a : kHighestFirst) {
        for (const auto of_b : kHighestFirst) steps.append(op, a.*of_a, b.*of_b, found);
      }
      return;
    case OverlayOp::union_:
      for (const auto members : kHighestFirst) steps.append(op, b.*members, a.*members, found);
      return;
    case OverlayOp::symmetric_difference:
      // The second operand's lines and points are lost, as they are in GEOS.
      steps.append(op, a.polygons, b.polygons, found);
      steps.append(OverlayOp::difference, a.lines, b.lines, found);
      steps.append(OverlayOp::difference, a.points, b.points, found);
      return;
    case OverlayOp::difference:
      steps.append(op, a.polygons, b.polygons, found);
      Dissolved outside;
      Dissolved left;
      steps.subtract(a.lines, b.polygons, outside.lines);
      steps.subtract(a.points, b.polygons, outside.points);
      steps.subtract(outside.lines, b.lines, left.lines);
      append_shape(left.lines.shape, found);
      // GEOS takes the lines that are left from the points, and not the second operand's lines.
      steps.subtract(outside.points, left.lines, left.points);
      steps.append(op, left.points, b.points, found);
  }
}

bool has_path_meeting(const IndexedShape& members, const Box& box) {
  return !members.is_empty() &&
         !each_path(members.shape, rounded(box), [](std::uint32_t /*path*/) { return false; });
}

/// Whether lines are simple, or an area is valid and no ring whose box meets `box` touches another.
bool is_simple_near(const IndexedShape& operand, const Box& box, Work& work) {
  const Shape& shape = operand.shape;
  if (shape.misshapen()) return false;
  if (shape.dimension() != Dimension::area || shape.path_count() == 1) {
    return operand.is_clearly_sound(work);
  }
  const SelfTouches* touches = operand.self_touches(work);
  return touches != nullptr &&
         std::ranges::none_of(touches->positions, [&](const PathPosition& at) {
           work.spend(1);
           return shape.path(shape.path_holding(at.vertex)).box.meets(rounded(box));
         });
}

}  // namespace

bool sort_by_dimension(const PathList& members, Dissolved& sorted, Work& work) {
  return build_shape(members, members.paths, Dimension::point, sorted.points.shape, work) &&
         build_shape(members, members.paths, Dimension::line, sorted.lines.shape, work) &&
         build_shape(members, members.paths, Dimension::area, sorted.polygons.shape, work);
}

OverlayStatus clip_by_polygons(const Dissolved& mask, const IndexedShape& other, bool mask_is_first,
                               OverlayOptions options, OverlayResult& result, Work& work) {
  const Box& box = other.shape.bounds();
  if (has_path_meeting(mask.points, box) || has_path_meeting(mask.lines, box)) {
    return OverlayStatus::rounding;
  }
  if (!is_simple_near(mask.polygons, box, work) || !is_simple_near(other, box, work)) {
    return OverlayStatus::invalid;
  }
  options.rings_start_at_node = options.takes_only_crossings = true;
  options.replays_rounding = false;
  options.fall_back = nullptr;
  return overlay_step(OverlayOp::intersection, mask_is_first ? mask.polygons : other,
                      mask_is_first ? &other : &mask.polygons, options, result, work);
}

OverlayStatus dissolve(const PathList& members, const OverlayOptions& options, Dissolved& dissolved,
                       Work& work) {
  StepSequence steps(options, work);
  steps.dissolve(members, dissolved);
  return steps.status();
}

OverlayStatus overlay_collections(OverlayOp op, const Dissolved& a, const Dissolved& b,
                                  const OverlayOptions& options, OverlayResult& result,
                                  Work& work) {
  result.dimension = result_dimension(op, a.dimension(), b.dimension());
  result.method = OverlayMethod::foreign;
  result.may_have_negative_zero = true;
  StepSequence steps(options, work);
  PathList found;
  find_pieces(op, a, b, steps, found);
  if (found.paths.empty()) return steps.status();
  Dissolved all;
  steps.dissolve(found, all);
  IndexedShape off_lines;
  steps.subtract(all.points, all.lines, off_lines);
  steps.append(OverlayOp::difference, off_lines, all.polygons, result);
  steps.append(OverlayOp::difference, all.lines, all.polygons, result);
  if (steps.status() == OverlayStatus::done) append_shape(all.polygons.shape, result);
  return steps.status();
}

}  // namespace geos_turbo
