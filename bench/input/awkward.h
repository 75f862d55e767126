// Seeded pairs of geometries that are hard on an index, or on which GEOS needs next to no time.
#pragma once

#include <cstddef>
#include <string>

#include "bench/harness/geos.h"

namespace geos_turbo::bench {

struct AwkwardPair {
  std::string label;  ///< the seed, and the kind and size of each geometry
  Shape first;
  Shape second;
  double distance;  ///< for the functions that take a limit, a tolerance or a buffer's width
};

/// Each geometry has up to about `most_vertices`.
AwkwardPair awkward_pair(Geos& geos, unsigned seed, std::size_t most_vertices);

}  // namespace geos_turbo::bench
