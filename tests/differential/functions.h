// The replaced functions, each callable on either side with its result as comparable text.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tests/support/geos_session.h"

namespace geos_turbo::test {

enum Group : unsigned {
  kProperties = 1,
  kPlainRelations = 2,
  kPreparedRelations = 4,
  kDistances = 8,
  kOverlays = 16,
  kMeasures = 32,  ///< linear referencing, and the distances that only look at paths
  kRepairs = 64,
  kUnaryUnions = 128,
  kBuffers = 256,
  kSimplifications = 512,
  kNetworks = 1024,  ///< polygonize and line merge
  kRelations = kPlainRelations | kPreparedRelations,
  kEverything = 2047,
};

/// Each function takes what it needs.
struct Arguments {
  const GEOSGeometry* a = nullptr;
  const GEOSPreparedGeometry* prepared = nullptr;
  const GEOSGeometry* b = nullptr;
  Point xy{};
  double limit = 1;  ///< or a position along a line, a buffer's distance or a tolerance
  int rule = 1;
  int flags = 0;
  struct {
    int quad_segs = 8;
    int cap = GEOSBUF_CAP_ROUND;
    int join = GEOSBUF_JOIN_ROUND;
    double mitre_limit = 5;
  } style;
  std::string pattern = "T*F**F***";
};

struct Function {
  std::string name;  ///< without _r
  Group group;
  /// Stock's _r function, our _r function, and our plain one.
  std::function<std::string(Session&, const Arguments&)> stock, ours, ours_plain;

  [[nodiscard]] bool prepared() const { return name.starts_with("GEOSPrepared"); }
  [[nodiscard]] bool takes_xy() const { return name.ends_with("XY"); }
};

/// Those that the GEOS under test has.
const std::vector<Function>& functions();
const Function& function_named(const std::string& name);

}  // namespace geos_turbo::test
