// Simplify and TopologyPreserveSimplify.
#pragma once

#include "compat/operands/argument.h"

namespace geos_turbo::compat::functions {

struct Simplify {
  static Answer<GeosGeometry*> answer(const Call& call, const Argument& a, double tolerance);
};

struct TopologyPreserveSimplify {
  static Answer<GeosGeometry*> answer(const Call& call, const Argument& a, double tolerance);
};

}  // namespace geos_turbo::compat::functions
