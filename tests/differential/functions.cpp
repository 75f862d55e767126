#include "tests/differential/functions.h"

#include <stdexcept>

#include "tests/differential/signatures.h"

namespace geos_turbo::test {
namespace {

std::string with_pattern(Session& session, Entry entry, const void* first, const Arguments& rest) {
  return text(session, entry.call<char>(first, rest.b, rest.pattern.c_str()));
}

std::string with_xy(Session& session, Entry entry, const void* first, const Arguments& rest) {
  return text(session, entry.call<char>(first, rest.xy.x, rest.xy.y));
}

std::string distance(Session& session, Entry entry, const void* first, const Arguments& rest) {
  double value = -1;
  const int status = entry.call<int>(first, rest.b, &value);
  return std::to_string(status) + " " + text(session, value);
}

std::string valid_detail(Session& session, Entry entry, const void* first, const Arguments& rest) {
  char untouched = 0;
  char* reason = &untouched;
  auto* location = reinterpret_cast<GEOSGeometry*>(&untouched);
  const char valid = entry.call<char>(first, rest.flags, &reason, &location);
  if (reason == &untouched) return text(session, valid) + " untouched";
  return text(session, valid) + " " + text(session, reason) + " " + text(session, location);
}

std::string with_position(Session& session, Entry entry, const void* first, const Arguments& rest) {
  return text(session, entry.call<GEOSGeometry*>(first, rest.limit));
}

// GEOS builds UnionCascaded and the Normalized and XY functions on other functions,
// which it reaches through the preload. So each shares a group with the one that it calls.
constexpr Row kRows[] = {
    {"GEOSisValid", kProperties, unary<char>},
    {"GEOSisValidReason", kProperties, unary<char*>},
    {"GEOSisValidDetail", kProperties, valid_detail},
    {"GEOSisSimple", kProperties, unary<char>},
    {"GEOSisRing", kProperties, unary<char>},
    {"GEOSRelate", kPlainRelations, binary<char*>},
    {"GEOSRelatePattern", kPlainRelations, with_pattern},
    {"GEOSRelateBoundaryNodeRule", kPlainRelations, binary<char*, &Arguments::rule>},
    {"GEOSContains", kPlainRelations, binary<char>},
    {"GEOSCoveredBy", kPlainRelations, binary<char>},
    {"GEOSCovers", kPlainRelations, binary<char>},
    {"GEOSCrosses", kPlainRelations, binary<char>},
    {"GEOSDisjoint", kPlainRelations, binary<char>},
    {"GEOSEquals", kPlainRelations, binary<char>},
    {"GEOSIntersects", kPlainRelations, binary<char>},
    {"GEOSOverlaps", kPlainRelations, binary<char>},
    {"GEOSTouches", kPlainRelations, binary<char>},
    {"GEOSWithin", kPlainRelations, binary<char>},
    {"GEOSPreparedContains", kPreparedRelations, binary<char>},
    {"GEOSPreparedContainsProperly", kPreparedRelations, binary<char>},
    {"GEOSPreparedContainsXY", kPreparedRelations, with_xy},
    {"GEOSPreparedCoveredBy", kPreparedRelations, binary<char>},
    {"GEOSPreparedCovers", kPreparedRelations, binary<char>},
    {"GEOSPreparedCrosses", kPreparedRelations, binary<char>},
    {"GEOSPreparedDisjoint", kPreparedRelations, binary<char>},
    {"GEOSPreparedIntersects", kPreparedRelations, binary<char>},
    {"GEOSPreparedIntersectsXY", kPreparedRelations, with_xy},
    {"GEOSPreparedOverlaps", kPreparedRelations, binary<char>},
    {"GEOSPreparedRelate", kPreparedRelations, binary<char*>},
    {"GEOSPreparedRelatePattern", kPreparedRelations, with_pattern},
    {"GEOSPreparedTouches", kPreparedRelations, binary<char>},
    {"GEOSPreparedWithin", kPreparedRelations, binary<char>},
    {"GEOSDistance", kDistances, distance},
    {"GEOSDistanceWithin", kDistances, binary<char, &Arguments::limit>},
    {"GEOSNearestPoints", kDistances, binary<GEOSCoordSequence*>},
    {"GEOSPreparedDistance", kDistances, distance},
    {"GEOSPreparedDistanceWithin", kDistances, binary<char, &Arguments::limit>},
    {"GEOSPreparedNearestPoints", kDistances, binary<GEOSCoordSequence*>},
    {"GEOSDistanceIndexed", kMeasures, distance},
    {"GEOSHausdorffDistance", kMeasures, distance},
    {"GEOSProject", kMeasures, binary<double>},
    {"GEOSProjectNormalized", kMeasures, binary<double>},
    {"GEOSInterpolate", kMeasures, with_position},
    {"GEOSInterpolateNormalized", kMeasures, with_position},
    {"GEOSIntersection", kOverlays, binary<GEOSGeometry*>},
    {"GEOSDifference", kOverlays, binary<GEOSGeometry*>},
    {"GEOSSymDifference", kOverlays, binary<GEOSGeometry*>},
    {"GEOSUnion", kOverlays, binary<GEOSGeometry*>},
    {"GEOSUnaryUnion", kUnaryUnions, unary<GEOSGeometry*>},
    {"GEOSUnionCascaded", kUnaryUnions, unary<GEOSGeometry*>},
};

}  // namespace

const std::vector<Function>& functions() {
  static const std::vector<Function> all = [] {
    std::vector<Function> found;
    std::vector<Row> rows(std::begin(kRows), std::end(kRows));
    for (const std::vector<Row>& more : {buffer_rows(), step_rows()}) {
      rows.insert(rows.end(), more.begin(), more.end());
    }
    for (const Row& row : rows) {
      Function function{row.name, row.group, {}, {}, {}};
      if (symbol(Side::stock, function.name) == nullptr) continue;
      const auto caller = [&](Side side, bool plain) {
        return [address = symbol(side, function.name + (plain ? "" : "_r")), plain,
                prepared = function.prepared(),
                signature = row.signature](Session& session, const Arguments& arguments) {
          const void* first = prepared ? static_cast<const void*>(arguments.prepared) : arguments.a;
          return signature(session, {address, plain ? nullptr : session.context}, first, arguments);
        };
      };
      function.stock = caller(Side::stock, false);
      function.ours = caller(Side::ours, false);
      function.ours_plain = caller(Side::ours, true);
      found.push_back(function);
    }
    return found;
  }();
  return all;
}

const Function& function_named(const std::string& name) {
  for (const Function& function : functions()) {
    if (function.name == name) return function;
  }
  throw std::invalid_argument("this GEOS has no replaced function " + name);
}

}  // namespace geos_turbo::test
