#include "compat/dispatch/admission.h"

#include <new>

#include "compat/geos/layout_search.h"
#include "compat/geos/progress.h"
#include "compat/operands/edits.h"

namespace geos_turbo::compat {
namespace {

/// Has the first call to a GEOS search for its layout, unless the options forbid reading in place.
/// Calls that come meanwhile read through the C API.
void set_up_layout(const Call& call) {
  const Geos& geos = call.geos;
  if (geos.layout_sought.load(std::memory_order_relaxed) || geos.layout_sought.exchange(true))
    return;
  if (!options().in_place)
    return geos.remark("Geometries are read through the C API, since GEOS_TURBO_IN_PLACE is 0");
  std::optional<Layout> layout;
  try {
    layout = search_for_layout(call);
  } catch (...) {
    geos.layout_sought = false;  // memory ran out, so a later call may do better
    throw;
  }
  if (!layout)
    return geos.remark("Geometries are read through the C API, since their layout is unknown");
  geos.found_layout = *layout;
  geos.layout.store(&geos.found_layout, std::memory_order_release);
  geos.remark("Geometries are read in place");
}

}  // namespace

Status admit(const Call& call, std::initializer_list<Geom> geometries) {
  if (!call.geos.accelerated || options().paused) return Reason::off;
  if (call.context == nullptr) return Reason::argument;
  if (reports_progress(call)) return Reason::progress;
  try {
    set_up_layout(call);
    for (const Geom geometry : geometries) {
      if (may_be_stale(call, geometry)) return Reason::edited;
    }
    return Done{};
  } catch (const std::bad_alloc&) {
    return Reason::memory;
  } catch (const Reported&) {
    return Reason::memory;
  }
}

}  // namespace geos_turbo::compat
