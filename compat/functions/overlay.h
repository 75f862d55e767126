// Intersection, Union, Difference, SymDifference, and the unions of many polygons.
#pragma once

#include "compat/operands/argument.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::compat {

/// The options with which the engine writes what this GEOS would. They refer to `call`.
OverlayOptions overlay_options(const Call& call);

/// GEOS gives a vertex that has no Z the average of those near it. This tells whether the average
/// of any number of copies of `z` is exactly `z`.
bool averages_exactly(double z);

/// For simple features.
Answer<GeosGeometry*> answer_overlay(OverlayOp op, Argument& a, Argument& b);
Answer<GeosGeometry*> answer_unary_union(const Argument& polygons);

/// Tries the specimens on first need, and remembers the verdict.
bool overlays_match_specimens(const Call& call);
inline bool may_overlay(const Call& call) {
  return call.geos.behaviour.tested || overlays_match_specimens(call);
}

namespace functions {

template <OverlayOp kOp>
struct BinaryOverlay {
  [[gnu::always_inline]] static Answer<GeosGeometry*> answer(const Call& call, Argument a,
                                                             Argument b) {
    if (!is_simple_feature(a.type()) || !is_simple_feature(b.type())) return Reason::collection;
    if (a.is_point() && b.is_point()) return Reason::faster;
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
    return UnaryUnion::answer(call, a);
  }
};

}  // namespace functions
}  // namespace geos_turbo::compat
