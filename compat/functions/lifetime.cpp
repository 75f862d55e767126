#include "compat/functions/lifetime.h"

#include "compat/dispatch/admission.h"

namespace geos_turbo::compat::functions {

void Prepare::adopt_with_care(Call call, Handle handle, Geom base) {
  const Status admitted = admit(call, {base});
  if (admitted && handle != nullptr) return adopt(call, handle, base);
  count_handed_on(call.function, admitted ? Reason::error : admitted.reason());
}

void ChangesInPlace::take_note(const Call& call, Geom geometry) {
  if (geometry == nullptr || call.context == nullptr || !call.geos.accelerated) return;
  if (reports_progress(call)) return store::evict_all();
  try {
    before_changing({call, geometry});
  } catch (const Reported&) {
    store::evict_all();
  }
}

}  // namespace geos_turbo::compat::functions
