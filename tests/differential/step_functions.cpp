#include "tests/differential/signatures.h"

namespace geos_turbo::test {
namespace {

/// The flags pick the method.
std::string with_params(Session& session, Entry entry, const void* first, const Arguments& rest) {
  GEOSMakeValidParams* params = STOCK(GEOSMakeValidParams_create_r)(session.context);
  STOCK(GEOSMakeValidParams_setMethod_r)
  (session.context, params, static_cast<GEOSMakeValidMethods>(rest.flags));
  auto* result = entry.call<GEOSGeometry*>(first, params);
  STOCK(GEOSMakeValidParams_destroy_r)(session.context, params);
  return text(session, result);
}

}  // namespace

std::vector<Row> step_rows() {
  return {
      {"GEOSMakeValid", kRepairs, unary<GEOSGeometry*>},
      {"GEOSMakeValidWithParams", kRepairs, with_params},
  };
}

}  // namespace geos_turbo::test
