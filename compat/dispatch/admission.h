// Whether the engine may try a call that is not Call::is_ordinary().
#pragma once

#include <initializer_list>

#include "compat/geos/call.h"

namespace geos_turbo::compat {

/// `geometries` are the call's plain ones, and may be null. The first call that is admitted
/// searches for GEOS's layout, though it does not use it yet. This throws nothing of ours.
Status admit(const Call& call, std::initializer_list<Geom> geometries);

}  // namespace geos_turbo::compat
