// One call of a PostGIS function, and the families of functions that answer it.
#pragma once

#include "compat/operands/thresholds.h"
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

  /// Limits the work from here on, by one of the budgets in compat/operands/thresholds.h. The
  /// engine raises the limit for each contact that it finds, since GEOS usually has to find them
  /// all too. Each argument is loaded, or is a point.
  void set_budget(std::int64_t steps_per_vertex, const Argument& a, const Argument& b) {
    work.limit_to(budget(steps_per_vertex, a, b));
  }
  /// The same with a limit that nothing raises, for a call that GEOS may end at the first contact.
  void set_fixed_budget(std::int64_t steps_per_vertex, const Argument& a, const Argument& b) {
    set_budget(steps_per_vertex, a, b);
    fixed_limit = work.spent() + budget(steps_per_vertex, a, b);
  }
  static std::int64_t budget(std::int64_t steps_per_vertex, const Argument& a, const Argument& b) {
    const auto vertices = static_cast<std::int64_t>(a.vertices().size() + b.vertices().size());
    return compat::kFixedBudget + steps_per_vertex * vertices;
  }

  FunctionCallInfo info;
  SiteState& site;
  Work work{};
  std::int64_t fixed_limit = INT64_MAX;  ///< checked whenever `work` polls
};

Answer<Datum> answer_relation(Call& call, Relation relation);
Answer<Datum> answer_pattern(Call& call);
Answer<Datum> answer_matrix(Call& call);
Answer<Datum> answer_is_valid(Call& call);
Answer<Datum> answer_distance(Call& call);
Answer<Datum> answer_distance_within(Call& call);
/// For ST_ClosestPoint and ST_ShortestLine.
Answer<Datum> answer_nearest_points(Call& call);
Answer<Datum> answer_line_locate_point(Call& call);
Answer<Datum> answer_overlay(Call& call, OverlayOp op);

// See Function::matches_specimens.
bool line_locate_point_matches_specimens(Call& call);
bool overlays_match_specimens(Call& call, OverlayOp op);

}  // namespace geos_turbo::postgres
