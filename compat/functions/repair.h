// MakeValid and MakeValidWithParams.
#pragma once

#include "compat/functions/validity.h"

namespace geos_turbo::compat::functions {

struct MakeValid : Validates<MakeValid> {
  static Answer<GeosGeometry*> examine(const Call& call, const Argument& a);
};

struct MakeValidWithParams {
  static Answer<GeosGeometry*> answer(const Call& call, const Argument& a,
                                      const GeosMakeValidParams* params);
  /// Records the method, plus 2 if collapsed parts are kept.
  static void record(const Call& call, Geom a, const GeosMakeValidParams* params);
};

}  // namespace geos_turbo::compat::functions
