// Intersection, union, difference and symmetric difference of points, lines and areas.
//
// The paths are cut where they meet, each piece is labelled by where it lies in the other operand,
// and the pieces that the operation keeps are copied whole. Where rounding could change that, the
// overlay is replayed on a planar graph. docs/overlay.md gives the order in
// which the result is written, and what is proven before it is.
#pragma once

#include "src/graph/crossing.h"
#include "src/graph/path_list.h"
#include "src/operand/indexed_shape.h"

namespace geos_turbo {

/// Whether a place is in the result, given whether it is in each operand.
constexpr bool keeps(OverlayOp op, bool in_a, bool in_b) {
  switch (op) {
    case OverlayOp::intersection:
      return in_a && in_b;
    case OverlayOp::union_:
      return in_a || in_b;
    case OverlayOp::difference:
      return in_a && !in_b;
    case OverlayOp::symmetric_difference:
      return in_a != in_b;
  }
  return false;
}

constexpr Dimension result_dimension(OverlayOp op, Dimension a, Dimension b) {
  if (op == OverlayOp::difference) return a;
  return op == OverlayOp::intersection ? std::min(a, b) : std::max(a, b);
}

/// What becomes of Z and M.
struct OrdinateRules {
  /// Whether M is lost from the vertex that closes a ring, and from each path that is clipped.
  bool loses_m = false;
  /// Whether a path that has no Z, or no M, takes that of a contact at one of its own vertices.
  bool nodes_lend = true;
  /// Whether a path with Z may have vertices without.
  bool z_may_be_missing = true;
  /// Whether an empty result has Z if both operands have Z or M, and M if both have both.
  bool empty_keeps_ordinates = true;
  /// Whether an empty point takes Z from the elevation model, as empty lines and polygons do.
  bool empty_point_has_z = true;
};

/// The limit on the work of an overlay_step(). There is none if `per_vertex` is 0.
struct StepBudget {
  std::int64_t fixed = 0;
  std::int64_t per_vertex = 0;
};

struct OverlayResult;

/// The choices that the geometry leaves open.
struct OverlayOptions {
  /// Whether a ring starts at the first vertex of its first edge, rather than at the second.
  bool rings_start_at_node = true;
  /// Whether lines are joined through the nodes at which exactly two of them end.
  bool merges_lines = true;
  /// Whether two or more isolated points of an intersection may come in any order.
  bool any_point_order = false;
  /// Whether a node at which 0 meets -0 may have either.
  bool any_zero_sign = false;
  /// Whether short lines are noded however far they are from the clipping window.
  bool clipping_keeps_short_lines = false;
  /// Whether to answer where rounding changes the topology, by snapping if need be. The result then
  /// may have lines where slivers have collapsed, and is not sure to be valid.
  bool replays_rounding = false;
  /// Whether to give up at any contact but a crossing of two segments.
  bool takes_only_crossings = false;

  CrossingRule crossing{};
  OrdinateRules ordinates{};
  StepBudget step_budget{};

  /// Tells whether the orders of library_order.h are the ones wanted. It is asked only where one of
  /// them decides something.
  bool (*confirm_library_order)(const void* context) = nullptr;
  /// Takes an overlay_step() that the engine cannot, or returns false.
  bool (*fall_back)(const void* context, OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                    OverlayResult& result, Work& work) = nullptr;
  /// Whether it is also given the steps that have an invalid operand.
  bool invalid_falls_back = true;
  const void* context = nullptr;

  [[nodiscard]] bool has_library_order() const {
    return confirm_library_order != nullptr && confirm_library_order(context);
  }
};

enum class OverlayStatus : std::uint8_t {
  done,
  invalid,        ///< an area is invalid, or within rounding of it
  rounding,       ///< what rounding does to the topology, the area or a zero's sign is in doubt
  library_order,  ///< isolated points or tied polygons need an order that is not confirmed
  ordinates,      ///< a Z or M is in doubt
};

enum class OverlayMethod : std::uint8_t {
  proven,   ///< rounding was shown to change nothing
  plain,    ///< rounding was replayed
  snapped,  ///< and so was snapping
  foreign,  ///< the paths were copied from elsewhere, and nothing is known of them
};

/// Polygons, then lines, then points.
struct OverlayResult : PathList {
  /// The dimension that the operation implies, which gives an empty result its type.
  Dimension dimension = Dimension::point;
  bool may_have_negative_zero = false;
  /// Whether even a lone polygon is to be written as a multipolygon.
  bool is_multi = false;
  OverlayMethod method = OverlayMethod::proven;
  Ordinates ordinates;

  /// Makes it as good as new.
  void reset() {
    clear();
    records_origins = is_multi = false;
    method = OverlayMethod::proven;
    ordinates = {};
  }
};

/// `result` must be new, and is of no use unless the status is `done`. Operands whose bounds are
/// apart get no special treatment: their rings are rewritten like any others.
OverlayStatus overlay(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                      const OverlayOptions& options, OverlayResult& result, Work& work);

/// The union of lines, or of an area, with nothing. Lines are cut wherever they meet, and lose
/// their duplicates. Rings are only rewritten.
OverlayStatus overlay_alone(const IndexedShape& a, const OverlayOptions& options,
                            OverlayResult& result, Work& work);

}  // namespace geos_turbo
