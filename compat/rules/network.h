// How each release of GEOS merges lines and polygonizes them.
#pragma once

#include "compat/rules/behaviour.h"

namespace geos_turbo::compat {

/// Line merge takes rings and nested members too. Earlier, only its argument or that one's direct
/// members, if they are lines.
inline bool merges_every_path(const Behaviour& geos) { return geos.since(12); }

/// Line merge misjudges the direction of a line that repeats a vertex or doubles back at an end.
inline bool merge_misreads_repeats(const Behaviour& geos) {
  return geos.since(12) && !geos.since(12, 1);
}

/// Polygonize gives its result the first SRID of its input that is not 0.
inline bool polygonize_keeps_srid(const Behaviour& geos) { return geos.since(15); }

inline constexpr const char* kNetworkSpecimens[] = {
    "MULTILINESTRING ((9 0, 9 9), (0 0, 9 0), (0 9, 9 9), (0 9, 0 0), (9 9, 12 12), (14 12, 12 "
    "12), "
    "(14 12, 15 9), (0 0, 3 1, 1 3), (1 3, 1 3, 0 0), (5 5, 7 5, 7 7), (5 5, 5 7, 7 7), (9 0, 9 "
    "9))",
    "GEOMETRYCOLLECTION (POLYGON ((0 0, 8 0, 8 8, 0 0), (5 1, 7 1, 7 3, 5 1)), POINT (1 1), "
    "LINESTRING (0 0, -4 4, -4 0, 0 4, 0 0), MULTILINESTRING ((20 0, 21 1), (21 1, 22 0)))"};

}  // namespace geos_turbo::compat
