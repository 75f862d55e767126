// Tries the specimens on a release of GEOS that has not been tested.
//
// PostGIS's calls pass through the drop-in, which leaves them to GEOS unless it has found that GEOS
// gives its own bytes for these same specimens. So the results are GEOS's either way.
#include "compat/postgres/cache.h"
#include "compat/postgres/call.h"
#include "compat/postgres/path_datum.h"
#include "compat/rules/specimens.h"

namespace geos_turbo::postgres {
namespace {

/// True too if the engine leaves the call to PostGIS.
bool pair_matches(Call& call, OverlayOp op, const compat::Specimen& a, const compat::Specimen& b) {
  const PathDatum<32> first(0, a.dimension, a.vertices);
  const PathDatum<32> second(0, b.dimension, b.vertices);
  const Datum no_grid = Float8GetDatum(-1);
  LOCAL_FCINFO(info, 3);
  info->args[0] = {first.datum(), false};
  info->args[1] = {second.datum(), false};
  info->args[2] = {no_grid, false};
  SiteState site{call.site.postgis, call.site.libraries, {}, {}, {}};
  Call trial{info, site};
  const Answer<Datum> ours = answer_overlay(trial, op);
  if (!ours) return true;
  volatile Datum expected = 0;
  call_server([&] {
    expected = FunctionCall3(&call.site.postgis, first.datum(), second.datum(), no_grid);
  });
  return same_bytes(bytes_of(DatumGetPointer(*ours)), bytes_of(DatumGetPointer(expected)));
}

}  // namespace

bool overlays_match_specimens(Call& call, OverlayOp op) {
  if (call.site.libraries.geos().tested) return true;
  for (const compat::Specimen& a : compat::kSpecimens) {
    for (const compat::Specimen& b : compat::kSpecimens) {
      if (&a != &b && !pair_matches(call, op, a, b)) return false;
    }
  }
  return true;
}

}  // namespace geos_turbo::postgres
