#include "tests/differential/signatures.h"

namespace geos_turbo::test {
namespace {

std::string plain_buffer(Session& session, Entry entry, const void* first, const Arguments& rest) {
  return text(session, entry.call<GEOSGeometry*>(first, rest.limit, rest.style.quad_segs));
}

std::string styled_buffer(Session& session, Entry entry, const void* first, const Arguments& rest) {
  const auto& [quad_segs, cap, join, mitre_limit] = rest.style;
  return text(session,
              entry.call<GEOSGeometry*>(first, rest.limit, quad_segs, cap, join, mitre_limit));
}

/// The parameters are set past our library. `flags` of 2 asks for one side.
std::string buffer_with_params(Session& session, Entry entry, const void* first,
                               const Arguments& rest) {
  const auto context = session.context;
  GEOSBufferParams* params = STOCK(GEOSBufferParams_create_r)(context);
  STOCK(GEOSBufferParams_setQuadrantSegments_r)(context, params, rest.style.quad_segs);
  STOCK(GEOSBufferParams_setEndCapStyle_r)(context, params, rest.style.cap);
  STOCK(GEOSBufferParams_setJoinStyle_r)(context, params, rest.style.join);
  STOCK(GEOSBufferParams_setMitreLimit_r)(context, params, rest.style.mitre_limit);
  STOCK(GEOSBufferParams_setSingleSided_r)(context, params, rest.flags == 2 ? 1 : 0);
  GEOSGeometry* result = entry.call<GEOSGeometry*>(first, params, rest.limit);
  STOCK(GEOSBufferParams_destroy_r)(context, params);
  return text(session, result);
}

}  // namespace

std::vector<Row> buffer_rows() {
  return {{"GEOSBuffer", kBuffers, plain_buffer},
          {"GEOSBufferWithStyle", kBuffers, styled_buffer},
          {"GEOSBufferWithParams", kBuffers, buffer_with_params}};
}

}  // namespace geos_turbo::test
