// How each release of GEOS simplifies.
#pragma once

#include "compat/rules/behaviour.h"
#include "src/simplify/simplify.h"

namespace geos_turbo::compat {

constexpr bool is_release(const Behaviour& geos, int minor, int patch) {
  return geos.since(minor, patch) && !geos.since(minor, patch + 1);
}

inline bool plain_simplify_moves_ring_start(const Behaviour& geos) { return geos.since(12); }

/// Earlier, the paths are taken in the order of their addresses.
inline bool simplifies_paths_in_order(const Behaviour& geos) { return geos.since(11, 1); }

inline TopologyRules topology_rules(const Behaviour& geos) {
  using enum TopologyRules::Exempt;
  return {.strict = geos.since(12, 2) || (geos.since(11, 5) && !geos.since(12)),
          .representative_moves = !is_release(geos, 12, 2) && !is_release(geos, 13, 0),
          .moves_ring_start = geos.since(11, 5),
          // These releases go on to read a segment that they have freed.
          .indexes_new_ring_start = !geos.since(12) || geos.since(12, 3),
          .exempt = is_release(geos, 12, 0)   ? all
                    : is_release(geos, 12, 1) ? first_and_last_two
                                              : none};
}

/// For tolerances of 1, 2 and 3. They turn on equal segments, on paths that would change sides, on
/// the vertex that represents a path, and on where a ring starts.
inline constexpr const char* kSimplifySpecimens[] = {
    "POLYGON ((5 0.5, 10 0, 11 5, 10 10, 5 12, 0 10, 0.5 5, 0 0, 5 0.5), "
    "(4.5 10.5, 5 11, 5.5 10.5, 4.5 10.5))",
    "MULTILINESTRING ((0 0, 2 1, 4 0), (0 0, 2 -1, 4 0), (9 1, 9 0.5, 10 0.5), (6 0, 9 2, 12 0), "
    "(14 0, 17 2, 20 0), (17 3, 17 1, 17.5 0.5))",
    "MULTIPOLYGON (((3 0, 6 0, 6 6, 3 7, 0 6, 0 0, 3 0)), ((2 -1, 4 -1, 4 -2, 2 -1)))",
    "MULTILINESTRING ((3 1, 3 5), (0 0, 3 2, 6 0))",
    "LINESTRING Z (0 0 1, 1 1 2, 1 1 3, 3 1 4, 4 0 5, 2 0.5 6, 2 -3 7, 0 0 8)"};

}  // namespace geos_turbo::compat
