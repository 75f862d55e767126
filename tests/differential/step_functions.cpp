#include <cfenv>

#include "src/base/box.h"
#include "tests/differential/signatures.h"

namespace geos_turbo::test {
namespace {

/// The flags are the method, plus 2 to keep collapsed parts.
std::string with_params(Session& session, Entry entry, const void* first, const Arguments& rest) {
  GEOSMakeValidParams* params = STOCK(GEOSMakeValidParams_create_r)(session.context);
  STOCK(GEOSMakeValidParams_setMethod_r)
  (session.context, params, static_cast<GEOSMakeValidMethods>(rest.flags % 2));
  STOCK(GEOSMakeValidParams_setKeepCollapsed_r)(session.context, params, rest.flags / 2);
  auto* result = entry.call<GEOSGeometry*>(first, params);
  STOCK(GEOSMakeValidParams_destroy_r)(session.context, params);
  return text(session, result);
}

std::string with_tolerance(Session& session, Entry entry, const void* first,
                           const Arguments& rest) {
  return text(session, entry.call<GEOSGeometry*>(first, rest.limit));
}

std::string not_compared() {
  std::feclearexcept(FE_ALL_EXCEPT);
  return "not compared";
}

/// The Z of an area that has to be repaired depends on the heap. Such an answer
/// counts only if the flags are 2.
std::string plain_simplify(Session& session, Entry entry, const void* first,
                           const Arguments& rest) {
  const auto* geometry = static_cast<const GEOSGeometry*>(first);
  const bool repeatable = geometry == nullptr || STOCK(GEOSHasZ_r)(session.context, geometry) != 1;
  std::string result = with_tolerance(session, entry, first, rest);
  return repeatable || rest.flags == 2 ? result : not_compared();
}

bool has_extreme_vertex(Session& session, const GEOSGeometry* geometry) {
  bool found = false;
  const auto look = [](double* x, double* y, void* data) {
    *static_cast<bool*>(data) |= !in_range(Point{*x, *y});
    return 1;
  };
  const std::string messages = session.messages;
  if (geometry != nullptr) {
    text(session, STOCK(GEOSGeom_transformXY_r)(session.context, geometry, look, &found));
  }
  session.messages = messages;
  return found;
}

/// Stock never returns from some extreme coordinates, so they are not tried. In some releases its
/// answer for several paths depends on the heap, and counts only if the flags are 2.
std::string preserving(Session& session, Entry entry, const void* first, const Arguments& rest) {
  if (has_extreme_vertex(session, static_cast<const GEOSGeometry*>(first))) return "not tried";
  std::string result = with_tolerance(session, entry, first, rest);
  const std::string_view version = STOCK(GEOSversion)();
  const bool repeatable =
      !version.starts_with("3.11.0") && (!version.starts_with("3.12.") || version[5] > '2');
  return repeatable || rest.flags == 2 ? result : not_compared();
}

/// The array holds the geometry's members, or with a flag the geometry itself.
std::string with_array(Session& session, Entry entry, const void* first, const Arguments& rest) {
  const auto* whole = static_cast<const GEOSGeometry*>(first);
  if (rest.flags != 0 || whole == nullptr)
    return text(session, entry.call<GEOSGeometry*>(&whole, 1U));
  std::vector<const GEOSGeometry*> members(STOCK(GEOSGetNumGeometries_r)(session.context, whole));
  for (std::size_t i = 0; i < members.size(); ++i) {
    members[i] = STOCK(GEOSGetGeometryN_r)(session.context, whole, static_cast<int>(i));
  }
  return text(session,
              entry.call<GEOSGeometry*>(members.data(), static_cast<unsigned>(members.size())));
}

/// Stock's GEOSMakeValid may come back to us through GEOSMakeValidWithParams, and then it would be
/// no test. So its side calls that itself, except where the extra calls would report progress.
std::string make_valid(Session& session, Entry entry, const void* first, const Arguments& rest) {
  if (entry.address != reinterpret_cast<void*>(STOCK(GEOSMakeValid_r)) || geos_minor() >= 15) {
    return unary<GEOSGeometry*>(session, entry, first, rest);
  }
  return with_params(session,
                     {reinterpret_cast<void*>(STOCK(GEOSMakeValidWithParams_r)), entry.context},
                     first, {});
}

}  // namespace

std::vector<Row> step_rows() {
  return {
      {"GEOSMakeValid", kRepairs, make_valid},
      {"GEOSMakeValidWithParams", kRepairs, with_params},
      {"GEOSSimplify", kSimplifications, plain_simplify},
      {"GEOSTopologyPreserveSimplify", kSimplifications, preserving},
      {"GEOSLineMerge", kNetworks, unary<GEOSGeometry*>},
      {"GEOSLineMergeDirected", kNetworks, unary<GEOSGeometry*>},
      {"GEOSPolygonize", kNetworks, with_array},
  };
}

}  // namespace geos_turbo::test
