#include "bench/harness/operation.h"

#include <algorithm>
#include <array>
#include <sstream>
#include <string_view>
#include <type_traits>
#include <utility>

namespace geos_turbo::bench {
namespace {

template <class Value>
std::string bits_of(const Value& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

void record(const Caller& caller, std::string value, bool hit) {
  caller.answers->push_back({std::move(value), std::exchange(caller.geos.message, {}), hit});
}

// Each take() records one kind of result, if answers are wanted, and frees it.
void take(const Caller& caller, char truth) {
  if (caller.answers != nullptr) record(caller, {truth}, truth == 1);
}

void take(const Caller& caller, int succeeded, double distance) {
  if (caller.answers == nullptr) return;
  record(caller, succeeded != 0 ? bits_of(distance) : "", succeeded != 0 && distance == 0);
}

void take(const Caller& caller, char* result) {
  if (caller.answers != nullptr) {
    const std::string text = result != nullptr ? result : "";
    const bool is_matrix = text.size() == 9;
    const bool meet = is_matrix && text.substr(0, 2) + text.substr(3, 2) != "FFFF";
    record(caller, text, meet || text == "Valid Geometry");
  }
  caller.geos.call(&Api::GEOSFree_r, result);
}

void take(const Caller& caller, GEOSCoordSequence* pair) {
  if (caller.answers != nullptr) {
    std::array<Point, 2> ends{};
    const bool found = pair != nullptr && caller.geos.call(&Api::GEOSCoordSeq_copyToBuffer_r, pair,
                                                           &ends[0].x, 0, 0) != 0;
    record(caller, found ? bits_of(ends) : "", found && ends[0] == ends[1]);
  }
  if (pair != nullptr) caller.geos.call(&Api::GEOSCoordSeq_destroy_r, pair);
}

void take(const Caller& caller, GEOSGeometry* result) {
  const Geos& geos = caller.geos;
  if (caller.answers != nullptr) {
    record(caller, result != nullptr ? geos.bytes(result) : "",
           result != nullptr && geos.call(&Api::GEOSisEmpty_r, result) == 0);
  }
  if (result != nullptr) geos.call(&Api::GEOSGeom_destroy_r, result);
}

template <auto kFunction, class Base>
void call_each(const Caller& caller, Base base, std::span<const Shape> others) {
  using Context = GEOSContextHandle_t;
  const auto function = caller.api.*kFunction;
  using Function = decltype(function);
  Context context = caller.geos.context;
  if (caller.answers != nullptr) caller.geos.message.clear();
  for ([[maybe_unused]] const Shape other : others) {
    if constexpr (std::is_invocable_v<Function, Context, Base>) {
      take(caller, function(context, base));
    } else if constexpr (std::is_invocable_v<Function, Context, Base, Shape>) {
      take(caller, function(context, base, other));
    } else if constexpr (std::is_invocable_v<Function, Context, Base, Shape, double>) {
      take(caller, function(context, base, other, 1.0));
    } else {
      double distance = 0;
      const int succeeded = function(context, base, other, &distance);
      take(caller, succeeded, distance);
    }
  }
}

template <auto kFunction>
constexpr Operation plain(const char* name) {
  const auto run = [](const Caller& caller, std::span<const Batch> work) {
    for (const Batch& batch : work) call_each<kFunction>(caller, batch.base, batch.others);
  };
  return {name, run, nullptr};
}

template <auto kFunction>
constexpr Operation prepared(const char* name) {
  const auto run = [](const Caller& caller, std::span<const Batch> work) {
    for (const Batch& batch : work) {
      const GEOSPreparedGeometry* base = caller.api.GEOSPrepare_r(caller.geos.context, batch.base);
      if (base == nullptr) continue;  // GEOS prepares no curves
      call_each<kFunction>(caller, base, batch.others);
      caller.api.GEOSPreparedGeom_destroy_r(caller.geos.context, base);
    }
  };
  return {name, run, call_each<kFunction, const GEOSPreparedGeometry*>};
}

// Calls answered by the engine so far. Preparing and destroying are not questions.
std::size_t engine_calls(const Geos& geos) {
  std::string text(geos.stats(nullptr, 0), '\0');
  geos.stats(text.data(), text.size() + 1);
  std::istringstream lines(text);
  std::size_t total = 0;
  for (std::string function, route, calls; std::getline(lines, function, '\t') &&
                                           std::getline(lines, route, '\t') &&
                                           std::getline(lines, calls);) {
    const bool question = !function.ends_with("Prepare") && !function.ends_with("destroy");
    if (question && route == "engine") total += std::stoull(calls);
  }
  return total;
}

}  // namespace

const Operation kPreparedIntersects =
    prepared<&Api::GEOSPreparedIntersects_r>("prepared intersects");
const Operation kPreparedContains = prepared<&Api::GEOSPreparedContains_r>("prepared contains");
const Operation kPreparedCovers = prepared<&Api::GEOSPreparedCovers_r>("prepared covers");
const Operation kPreparedTouches = prepared<&Api::GEOSPreparedTouches_r>("prepared touches");
const Operation kPreparedDistance = prepared<&Api::GEOSPreparedDistance_r>("prepared distance");
const Operation kIsValid = plain<&Api::GEOSisValid_r>("isValid");
const Operation kIsValidReason = plain<&Api::GEOSisValidReason_r>("isValidReason");
const Operation kIsSimple = plain<&Api::GEOSisSimple_r>("isSimple");
const Operation kIntersects = plain<&Api::GEOSIntersects_r>("plain intersects");
const Operation kContains = plain<&Api::GEOSContains_r>("plain contains");
const Operation kEquals = plain<&Api::GEOSEquals_r>("equals");
const Operation kRelate = plain<&Api::GEOSRelate_r>("relate");
const Operation kDistance = plain<&Api::GEOSDistance_r>("distance");
const Operation kWithinOneUnit = plain<&Api::GEOSDistanceWithin_r>("distance within");
const Operation kNearestPoints = plain<&Api::GEOSNearestPoints_r>("nearest points");
const Operation kIntersection = plain<&Api::GEOSIntersection_r>("intersection");
const Operation kDifference = plain<&Api::GEOSDifference_r>("difference");
const Operation kUnion = plain<&Api::GEOSUnion_r>("union");
const Operation kUnaryUnion = plain<&Api::GEOSUnaryUnion_r>("unary union");

std::size_t count_hits(const Answers& answers) {
  return std::count_if(answers.begin(), answers.end(), std::mem_fn(&Answer::hit));
}

std::optional<double> engine_share(Geos& geos, std::size_t calls,
                                   const std::function<void()>& run) {
  const bool counted = geos.stats != nullptr && calls > 0;
  const std::size_t before = counted ? engine_calls(geos) : 0;
  run();
  if (!counted) return {};
  return static_cast<double>(engine_calls(geos) - before) / calls;
}

}  // namespace geos_turbo::bench
