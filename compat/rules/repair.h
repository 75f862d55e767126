// How each release of GEOS repairs polygons.
#pragma once

#include "compat/rules/behaviour.h"

namespace geos_turbo::compat {

/// GEOS nodes rings by their union with a point. Before 3.15 that union cannot snap, so where it
/// fails, the rings are snapped on their own and it is tried again.
inline bool repair_renodes_after_snapping(const Behaviour& geos) { return !geos.since(15); }

inline constexpr const char* kRepairSpecimens[] = {
    // A bow tie with a spike, a hole that crosses it and one outside it.
    "POLYGON ((0 0, 9.1 7.3, 9.7 0.3, 12 -2, 9.7 0.3, 0.1 8.9, 0 0), (1 3, 6.1 2.3, 1.3 5, 1 3), "
    "(20 0, 23 0, 20 3, 20 0))",
    // Parts that overlap, share an edge, nest and collapse.
    "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0), (1 1, 4 1, 1 4, 1 1)), ((6.3 6.1, 11 7, 7 11, 6.3 "
    "6.1)), ((8 0, 12 0, 8 3, 8 0)), ((5 1, 7 1, 7 3, 5 1)), ((20 1, 20 1, 20 1, 20 1)))",
    "POLYGON ((0 0, 5 0, 5 0, 5 5, 0 5, 0 0), (1 1, 2 1, 1 2, 1 1), (3 3, 4 3, 3 4, 3 3))"};

}  // namespace geos_turbo::compat
