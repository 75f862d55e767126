// Validity, simplicity, and making valid what already is.
#pragma once

#include "compat/functions/values.h"
#include "compat/operands/argument.h"

namespace geos_turbo::compat::functions {

struct isValid {
  static Answer<char> answer(const Call& call, Argument a);
};

struct isValidReason {
  static Answer<char*> answer(const Call& call, Argument a);
};

struct isValidDetail {
  static Answer<ValidityDetail> answer(const Call& call, Argument a, int flags, char** reason,
                                       GeosGeometry** location);
  static ValidityDetail stock(const Call& call, decltype(Geos::isValidDetail) function, Geom a,
                              int flags, char** reason, GeosGeometry** location);
  static char deliver(const Call& call, ValidityDetail detail, Geom a, int flags, char** reason,
                      GeosGeometry** location);
};

struct isSimple {
  static Answer<char> answer(const Call& call, Argument a);
};

struct isRing {
  static Answer<char> answer(const Call& call, Argument a);
};

struct MakeValid {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a);
};

struct MakeValidWithParams {
  static Answer<GeosGeometry*> answer(const Call& call, Argument a,
                                      const GeosMakeValidParams* params);
};

}  // namespace geos_turbo::compat::functions
