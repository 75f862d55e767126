// The values of calls whose C signature does not carry the whole answer, or is ambiguous alone.
#pragma once

#include "compat/api.h"

namespace geos_turbo::compat {

/// From the distance functions: a status, and a distance unless that is 0.
struct MeasuredDistance {
  int status = 0;
  double value = 0;
};

/// From GEOSProject and its normalized form, which fail with -1.
struct LinePosition {
  double value = -1;
};

/// From GEOSisValidDetail. Whoever holds it owns the reason and the location.
struct ValidityDetail {
  char valid = kPredicateError;
  char* reason = nullptr;
  GeosGeometry* location = nullptr;
};

}  // namespace geos_turbo::compat
