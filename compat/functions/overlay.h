// Intersection, Union, Difference, SymDifference, and the unary unions.
#pragma once

#include "compat/operands/argument.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::compat {

class IndexedArgument;

/// The options with which the engine writes what this GEOS would. They refer to `call`.
OverlayOptions overlay_options(const Call& call);

Answer<GeosGeometry*> answer_overlay(OverlayOp op, Argument& a, Argument& b);
/// What answer_overlay() turns to for collections and empty operands.
Answer<GeosGeometry*> answer_untidy_overlay(OverlayOp op, Argument& a, Argument& b);
/// `only_valid_polygons` is for GEOSUnionCascaded, which treats all others in ways of its own.
Answer<GeosGeometry*> answer_unary_union(const View& geometry, bool only_valid_polygons = false);

/// Whether GEOS is as quick, because going through the points is most of the work. The dimensions
/// are those of the operands.
bool is_mostly_points(const View& a, Dimension of_a, const View& b, Dimension of_b);

/// Gives a loaded argument's index the argument's Z and M.
Status load_ordinates(const View& argument, const IndexedArgument& indexed, Work& work);

/// Whether this GEOS's hash tables and sorts give the orders of src/overlay/library_order.h. It is
/// tried on first need.
bool has_library_order(const Call& call);

/// Tries the specimens on first need, and remembers the verdict.
bool overlays_match_specimens(const Call& call);
inline bool may_overlay(const Call& call) {
  return call.geos.behaviour.tested || overlays_match_specimens(call);
}

/// Whether GEOS gives the intersection of two single geometries at once. GEOS needs so little time
/// there that any call of ours would show.
[[gnu::always_inline]] inline bool is_plainly_empty(Argument& a, Argument& b) {
  if (a.is_multi() || b.is_multi()) return false;
  if (!a.load_envelope() || !b.load_envelope()) return true;
  // These comparisons raise no flag for a NaN.
  const auto is_before = [](const Box& p, const Box& q) {
    return std::isless(p.max_x, q.min_x) || std::isless(p.max_y, q.min_y);
  };
  return !a.call().geos.behaviour.intersection_clips_when_apart &&
         (is_before(a.envelope, b.envelope) || is_before(b.envelope, a.envelope));
}

namespace functions {

template <OverlayOp kOp>
struct BinaryOverlay {
  [[gnu::always_inline]] static Answer<GeosGeometry*> answer(const Call& call, Argument a,
                                                             Argument b) {
    if (a.is_point() && b.is_point()) return Reason::faster;
    if (kOp == OverlayOp::intersection && is_plainly_empty(a, b)) return Reason::faster;
    return may_overlay(call) ? answer_overlay(kOp, a, b) : Reason::version;
  }
};
using Intersection = BinaryOverlay<OverlayOp::intersection>;
using Difference = BinaryOverlay<OverlayOp::difference>;
using SymDifference = BinaryOverlay<OverlayOp::symmetric_difference>;
using Union = BinaryOverlay<OverlayOp::union_>;

struct UnaryUnion {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a) {
    return may_overlay(call) ? answer_unary_union(a) : Reason::version;
  }
};

struct UnionCascaded {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a) {
    if (a.type() != GeometryType::multi_polygon) return Reason::argument;
    return may_overlay(call) ? answer_unary_union(a, true) : Reason::version;
  }
};

}  // namespace functions
}  // namespace geos_turbo::compat
