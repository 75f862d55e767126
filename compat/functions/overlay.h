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

Answer<GeosGeometry*> answer_overlay(const Call& call, OverlayOp op, Argument& a, Argument& b);
Answer<GeosGeometry*> answer_unary_union(const Call& call, const Argument& polygons);

namespace functions {

template <OverlayOp kOp>
struct BinaryOverlay {
  [[gnu::always_inline]] static Answer<GeosGeometry*> answer(const Call& call, Argument a,
                                                             Argument b) {
    return answer_overlay(call, kOp, a, b);
  }
};
using Intersection = BinaryOverlay<OverlayOp::intersection>;
using Difference = BinaryOverlay<OverlayOp::difference>;
using SymDifference = BinaryOverlay<OverlayOp::symmetric_difference>;
using Union = BinaryOverlay<OverlayOp::union_>;

struct UnaryUnion {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a) {
    return answer_unary_union(call, a);
  }
};

struct UnionCascaded {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a) {
    if (a.type != GeometryType::multi_polygon) return Reason::argument;
    return answer_unary_union(call, a);
  }
};

}  // namespace functions
}  // namespace geos_turbo::compat
