#include "compat/functions/lifetime.h"

#include <new>

namespace geos_turbo::compat::functions {
namespace {

Status may_keep_state(const Call& call, Geom base) {
  if (!call.geos.accelerated) return Reason::off;
  if (call.context == nullptr || base == nullptr) return Reason::argument;
  if (reports_progress(call)) return Reason::progress;
  try {
    return may_be_stale(call, base) ? Status(Reason::edited) : Done{};
  } catch (const std::bad_alloc&) {
    return Reason::memory;
  } catch (const Reported&) {
    return Reason::memory;
  }
}

}  // namespace

void Prepare::attach_with_care(Call call, Handle handle, Geom base) {
  const Status allowed = may_keep_state(call, base);
  if (allowed && handle != nullptr) return attach(call, handle, base);
  count_handed_on(call.function, allowed ? Reason::error : allowed.reason());
}

void ChangesInPlace::take_note(const Call& call, Geom geometry) {
  if (geometry == nullptr || call.context == nullptr || !call.geos.accelerated) return;
  if (reports_progress(call)) return store::evict_all();
  try {
    before_changing(call, geometry);
  } catch (const Reported&) {
    store::evict_all();
  }
}

}  // namespace geos_turbo::compat::functions
