// Validity and simplicity.
#pragma once

#include "compat/calls/call.h"

namespace geos_turbo::compat {

/// Only ever answers yes: for an invalid geometry, GEOS supplies the reason, location and notice.
Answer<char> answer_is_valid(const Call& call, Geom geometry);
Answer<char> answer_is_simple(const Call& call, Geom geometry);
Answer<char> answer_is_ring(const Call& call, Geom geometry);

}  // namespace geos_turbo::compat
