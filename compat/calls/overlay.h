// Overlay of a big operand and a small one. GEOS still computes it, from a big one that we shrank.
#pragma once

#include "compat/calls/call.h"

namespace geos_turbo::compat {

/// For the overlay function that `call` names.
Answer<GeosGeometry*> answer_overlay(const Call& call, Geom a, Geom b);

}  // namespace geos_turbo::compat
