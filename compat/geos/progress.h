// Contexts on which the host has set a progress callback, as it can from GEOS 3.15.
//
// Nearly every GEOS function reports to the callback, so each question that we put to GEOS would
// show there. All calls on such a context are handed on.
#pragma once

#include "compat/geos/call.h"

namespace geos_turbo::compat {

void note_progress_callback(Context context, ProgressCallback callback, void* data);

/// The context is not null.
bool reports_progress(const Call& call);

}  // namespace geos_turbo::compat
