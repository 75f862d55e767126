// One call of a PostGIS function, and the families of functions that answer it.
#pragma once

#include "compat/postgres/history.h"
#include "compat/postgres/libraries.h"
#include "src/relate/matrix.h"

namespace geos_turbo::postgres {

/// What lasts from one call to the next at one place in a query.
struct SiteState {
  FmgrInfo postgis;  ///< the function that we stand in for, with its own cache
  Libraries libraries;
  std::array<ArgumentSlot, 2> slots;
  /// PostGIS has one cache for its point-in-polygon test, and another for GEOS.
  History point_in_polygon, prepared;
};

struct Call {
  [[nodiscard]] Datum datum(int i) const { return info->args[i].value; }
  Argument argument(int i) { return {datum(i), site.slots[i], work}; }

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
