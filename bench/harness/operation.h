// The GEOS calls that are measured, and their answers in a form that can be compared.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/harness/geos.h"
#include "bench/harness/work.h"

namespace geos_turbo::bench {

struct Answer {
  std::string value;    ///< a boolean, text, the bits of a distance, or WKB
  std::string message;  ///< the error or notice that came with it
  bool hit;             ///< true, valid, not disjoint, at no distance, or not empty

  friend bool operator==(const Answer&, const Answer&) = default;
};
using Answers = std::vector<Answer>;

/// Makes calls through one of a Geos's two APIs.
struct Caller {
  Geos& geos;
  const Api& api;
  Answers* answers = nullptr;  ///< null while timing: results are then only freed
};

struct Operation {
  const char* name;
  void (*run)(const Caller& caller, std::span<const Batch> work);
  /// The calls alone, on a geometry that is already prepared. Null for a plain operation.
  void (*query)(const Caller& caller, const GEOSPreparedGeometry* base,
                std::span<const Shape> others);

  [[nodiscard]] Answers answers(Geos& geos, const Api& api, std::span<const Batch> work) const {
    Answers answers;
    run({geos, api, &answers}, work);
    return answers;
  }
};

extern const Operation kPreparedIntersects, kPreparedContains, kPreparedCovers, kPreparedTouches,
    kPreparedDistance;
extern const Operation kIsValid, kIsValidReason, kIsSimple;
extern const Operation kIntersects, kContains, kEquals, kRelate;
extern const Operation kDistance, kWithinOneUnit, kNearestPoints;
extern const Operation kIntersection, kDifference, kUnion, kUnaryUnion;

std::size_t count_hits(const Answers& answers);

/// The share of the calls that the engine answers, if the library counts them. Counting slows every
/// later call in this process a little, so do this last.
std::optional<double> engine_share(Geos& geos, std::size_t calls, const std::function<void()>& run);

}  // namespace geos_turbo::bench
