// What GEOS would do in a buffer.
#pragma once

#include "compat/rules/behaviour.h"
#include "src/buffer/rules.h"

namespace geos_turbo::compat {

/// All but the maths library, the function to ask for a crossing, and the trust in std::sort.
inline BufferRules buffer_rules(const Behaviour& geos) {
  const bool has_wider_gap = geos.since(13, 1) || (geos.since(12, 3) && !geos.since(13)) ||
                             (geos.since(11, 5) && !geos.since(12));
  return {.crossing = {.is_double_double = geos.crossings_in_double_double},
          .least_gap = has_wider_gap ? 1e-4 : 1e-6,
          .erodes_closed_lines = has_wider_gap,
          .tests_midpoints = geos.since(12, 2),
          .cuts_mitres_on_lines = geos.since(12, 2),
          .caps_follow_both_sides = geos.since(15),
          .skips_components_to_the_east = !geos.since(12)};
}

inline bool snaps_sines(const Behaviour& geos) { return geos.since(13); }

/// Whether only the largest polygon stays, of a positive buffer around one part.
inline bool keeps_largest_buffer_polygon(const Behaviour& geos) { return geos.since(15); }

/// Its buffer calls both functions of the maths library, and has more than 16 components, which tie
/// in their order.
inline constexpr const char* kTiedComponents =
    "GEOMETRYCOLLECTION (LINESTRING (1 19, 2 22), MULTIPOINT ((0 0), (0 4), (0 8), (0 12), (2 1), "
    "(2 5), (2 9), (2 13), (4 2), (4 6), (4 10), (4 14), (6 3), (6 7), (6 11), (6 15), (8 0.1), "
    "(8 4.1), (8 8.1), (8 12.1)))";

/// Between them, at the distances below and in each style, these show every change that a release
/// has made to buffers.
inline constexpr const char* kBufferSpecimens[] = {
    "POINT (0 0)",
    "MULTIPOINT ((0.3 0.1), (1.4 0.7), (0.9 1.9), (7.1 0.2))",
    "LINESTRING (0.1 0.3, 4.3 0.7, 0.9 1.1, 4.7 2.3, 4.703 2.305, 4.71 2.307, 4.713 2.313)",
    "LINESTRING (0.7 0.2, 3.1 0.4, 3.10003 0.40001, 5.3 0.5, 5.4 0.7, 5.1 0.8, 9.3 0.9, 13.3 1.1)",
    "LINESTRING (0.1 0.1, 1.3 0.2, 1.7 0.9, 1.6 1.3, 1.1 1.4, 0.8 1.2, 0.4 1.3, 0.2 0.9, 0.3 0.6, "
    "0.1 0.1)",
    "POLYGON ((0.1 5.3, 3.7 6.1, 4.9 10.7, 6.3 6.7, 11.3 5.9, 6.9 3.7, 7.1 0.3, 4.3 3.1, 0.7 0.9, "
    "0.1 5.3), (4.1 4.3, 5.9 4.1, 5.3 5.7, 4.1 4.3))",
    "POLYGON ((0.2 0.1, 2.9 1.3, 3.7 3.9, 1.1 2.6, 0.2 0.1))",
    "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((4 1, 9 5, 9 0, 4 3, 4 1)))",
    "GEOMETRYCOLLECTION (MULTIPOINT ((0.5 0.5), (0.9 0.7), (9.5 0.5)))",
};
inline constexpr double kBufferSpecimenDistances[] = {1.1, 0, -0.3, -1.1};

}  // namespace geos_turbo::compat
