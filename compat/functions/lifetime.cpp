#include "compat/functions/lifetime.h"

#include <new>

namespace geos_turbo::compat::functions {
namespace {

[[gnu::noinline]] Status may_keep_state(const Call& call, Geom base) {
  if (!call.geos.accelerated) return Reason::off;
  if (call.context == nullptr || base == nullptr) return Reason::argument;
  if (!calls_need_care.load(std::memory_order_relaxed)) return Done{};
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

Handle Prepare::run(const Call& call, decltype(Geos::Prepare) function, Geom base) {
  const Handle handle = function(call.context, base);
  const bool ordinary = call.geos.accelerated && handle != nullptr &&
                        !calls_need_care.load(std::memory_order_relaxed);
  Status kept = ordinary ? Done{} : may_keep_state(call, base);
  if (kept && handle == nullptr) kept = Reason::error;
  if (kept && !Prepared::attach(call, handle, base, call.type(base))) kept = Reason::memory;
  if (kept) {
    count_answered(call.function);
  } else {
    const HandedOn counted(call.function, kept.reason());
  }
  return handle;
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
