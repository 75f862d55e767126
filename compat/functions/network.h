// Polygonize and the two line merges.
#pragma once

#include "compat/operands/argument.h"

namespace geos_turbo::compat::functions {

struct LineMerge {
  static Answer<GeosGeometry*> answer(const Call& call, const Argument& a);
};

struct LineMergeDirected {
  static Answer<GeosGeometry*> answer(const Call& call, const Argument& a);
};

struct Polygonize {
  static Answer<GeosGeometry*> answer(const Call& call, const Geom* geometries, unsigned count);
  /// Records copies of the geometries, as one collection.
  static void record(const Call& call, const Geom* geometries, unsigned count);
};

}  // namespace geos_turbo::compat::functions
