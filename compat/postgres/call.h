// One call of a PostGIS function, and the families of functions that answer it.
#pragma once

#include "compat/postgres/history.h"
#include "compat/postgres/libraries.h"
#include "src/relate/matrix.h"

namespace geos_turbo::postgres {

/// What lasts from one call to the next at one place in a query.
struct SiteState {
  FmgrInfo postgis;  ///< PostGIS's own function, with its caches
  Libraries libraries;
  std::array<ArgumentSlot, 2> slots;
  /// PostGIS has one cache for its point-in-polygon test, and another for GEOS.
  History point_in_polygon, prepared;
};

struct Call {
  [[nodiscard]] Datum datum(int i) const { return info->args[i].value; }
  Argument argument(int i) { return {datum(i), site.slots[i], work}; }

  /// Limits the work from here on to about what PostGIS spends on reading both geometries, which is
  /// all that it spends if the first segments that it tries settle the call. Each is loaded,
  /// or is a point.
  void limit_work_to_size(const Argument& a, const Argument& b) {
    // This leaves room for a box search to use up its Budget, and for the slice scan that follows.
    // More would only delay the calls that are handed on. The fixed part keeps small shapes, on
    // which no search is slow, with the engine.
    constexpr std::int64_t kStepsPerVertex = 32;
    constexpr std::int64_t kFixedSteps = 8192;
    const auto vertices = static_cast<std::int64_t>(a.vertices().size() + b.vertices().size());
    work.limit_to(kFixedSteps + kStepsPerVertex * vertices);
  }

  FunctionCallInfo info;
  SiteState& site;
  Work work{};
};

Answer<Datum> answer_relation(Call& call, Relation relation);
Answer<Datum> answer_pattern(Call& call);
Answer<Datum> answer_matrix(Call& call);
Answer<Datum> answer_is_valid(Call& call);
Answer<Datum> answer_distance(Call& call);
Answer<Datum> answer_distance_within(Call& call);
Answer<Datum> answer_overlay(Call& call, OverlayOp op);

}  // namespace geos_turbo::postgres
