// Overlay of a big operand and a small one. GEOS still computes it, from a big one that we shrank.
#pragma once

#include "compat/operands/argument.h"

namespace geos_turbo::compat {

/// `overlay` is GEOS's own function for the call.
Answer<GeosGeometry*> answer_overlay(const Call& call, decltype(Geos::Union) overlay,
                                     const Argument& a, const Argument& b);

namespace functions {

template <auto kStock>
struct BinaryOverlay {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a, Argument b) {
    return answer_overlay(call, call.geos.*kStock, a, b);
  }
};
using Intersection = BinaryOverlay<&Geos::Intersection>;
using Difference = BinaryOverlay<&Geos::Difference>;
using SymDifference = BinaryOverlay<&Geos::SymDifference>;
using Union = BinaryOverlay<&Geos::Union>;

}  // namespace functions
}  // namespace geos_turbo::compat
