#include "tests/differential/functions.h"

#include <bit>
#include <cmath>
#include <stdexcept>

namespace geos_turbo::test {
namespace {

/// A C function that is called with its context first, if it takes one.
struct Entry {
  void* address;
  GEOSContextHandle_t context;

  template <class Result, class... Parameters>
  Result call(Parameters... arguments) const {
    if (context == nullptr)
      return reinterpret_cast<Result (*)(Parameters...)>(address)(arguments...);
    return reinterpret_cast<Result (*)(GEOSContextHandle_t, Parameters...)>(address)(context,
                                                                                     arguments...);
  }
};

std::string text(Session& /*session*/, char value) { return std::to_string(value); }

std::string text(Session& /*session*/, double value) {
  char digits[40];
  std::snprintf(digits, sizeof digits, "%a", value);
  return digits;
}

std::string text(Session& session, char* value) {
  std::string copy = value != nullptr ? value : "null";
  STOCK(GEOSFree_r)(session.context, value);
  return copy;
}

std::string text(Session& session, GEOSGeometry* value) {
  return value != nullptr ? session.hex(session.own(value).get()) : "null";
}

std::string text(Session& session, GEOSCoordSequence* value) {
  if (value == nullptr) return "null";
  unsigned size = 0;
  unsigned dimensions = 0;
  unsigned dimensions_with_z = 0;  // which shows whether GEOS had left the dimension open
  GEOSCoordSequence* copy = STOCK(GEOSCoordSeq_clone_r)(session.context, value);
  STOCK(GEOSCoordSeq_setZ_r)(session.context, copy, 0, 1);
  STOCK(GEOSCoordSeq_getDimensions_r)(session.context, copy, &dimensions_with_z);
  STOCK(GEOSCoordSeq_destroy_r)(session.context, copy);
  STOCK(GEOSCoordSeq_getSize_r)(session.context, value, &size);
  STOCK(GEOSCoordSeq_getDimensions_r)(session.context, value, &dimensions);
  std::vector<double> ordinates(4 * size);
  STOCK(GEOSCoordSeq_copyToBuffer_r)(session.context, value, ordinates.data(), 1, 1);
  STOCK(GEOSCoordSeq_destroy_r)(session.context, value);
  std::string result = std::to_string(dimensions) + "D/" + std::to_string(dimensions_with_z) + "D";
  for (const double ordinate : ordinates) result += " " + text(session, ordinate);
  return result;
}

// The signatures. `first` is the geometry or its prepared form.
using Signature = std::string (*)(Session&, Entry, const void* first, const Arguments&);

template <class Result>
std::string unary(Session& session, Entry entry, const void* first, const Arguments& /*rest*/) {
  return text(session, entry.call<Result>(first));
}

template <class Result, auto... kExtra>
std::string binary(Session& session, Entry entry, const void* first, const Arguments& rest) {
  return text(session, entry.call<Result>(first, rest.b, rest.*kExtra...));
}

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

/// The flags pick the method.
std::string with_params(Session& session, Entry entry, const void* first, const Arguments& rest) {
  GEOSMakeValidParams* params = STOCK(GEOSMakeValidParams_create_r)(session.context);
  STOCK(GEOSMakeValidParams_setMethod_r)
  (session.context, params, static_cast<GEOSMakeValidMethods>(rest.flags));
  auto* result = entry.call<GEOSGeometry*>(first, params);
  STOCK(GEOSMakeValidParams_destroy_r)(session.context, params);
  return text(session, result);
}

struct Row {
  const char* name;
  Group group;
  Signature signature;
};

// GEOS builds MakeValid, UnionCascaded and the Normalized and XY functions on other functions,
// which it reaches through the preload. So each shares a group with the one that it calls.
constexpr Row kRows[] = {
    {"GEOSisValid", kProperties, unary<char>},
    {"GEOSisValidReason", kProperties, unary<char*>},
    {"GEOSisValidDetail", kProperties, valid_detail},
    {"GEOSisSimple", kProperties, unary<char>},
    {"GEOSisRing", kProperties, unary<char>},
    {"GEOSMakeValid", kRepairs, unary<GEOSGeometry*>},
    {"GEOSMakeValidWithParams", kRepairs, with_params},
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
    for (const Row& row : kRows) {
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
