// Overlay of a big operand and a small one. GEOS still computes it, from a big one that we shrank.
#pragma once

#include "compat/calls/call.h"

namespace geos_turbo::compat {

using Overlay = GeosGeometry* (*)(Context, Geom, Geom);

/// `overlay` is GEOS's own function for the call.
Answer<GeosGeometry*> answer_overlay(const Call& call, Overlay overlay, Geom a, Geom b);

}  // namespace geos_turbo::compat
