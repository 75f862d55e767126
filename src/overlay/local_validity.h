// The validity of a big area as far as a small window shows it. Checking that instead of the whole
// spares an operand that is used once, and admits one that is invalid only far away.
#pragma once

#include "src/operand/profile.h"

namespace geos_turbo {

/// Below this size, a check of the whole costs about as much as that of a part.
inline bool repays_local_check(const Shape& shape, const Box& window) {
  return shape.vertex_count() >= 192 && !window.covers(shape.bounds());
}

/// Whether, seen through the window, an area could be part of a valid one: no rings meet, and each
/// has the interior on the side that the profile says, as does its highest vertex. Also false if
/// the window shows more than a small part of it.
bool is_locally_valid(const Shape& area, const Profile& profile, const Box& window, Work& work);

}  // namespace geos_turbo
