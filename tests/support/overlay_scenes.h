// Seeded operands for overlays: the ordinary contacts, and those at which snapping sets in.
#pragma once

#include <utility>

#include "tests/support/generators.h"

namespace geos_turbo::test {

using FigurePair = std::pair<Figure, Figure>;

/// Small figures on one lattice, of any dimension. Areas are valid.
FigurePair lattice_pair(Random& random);

/// Figures in general position, or neighbours that share stretches of border exactly.
FigurePair ordinary_pair(Random& random);

/// Vertices interpolated on edges, slivers, near-parallel crossings, lattices that are turned or
/// far from the origin, and both signs of zero. Some areas are invalid.
FigurePair delicate_pair(Random& random);

/// Polygons to be united, which may share edges or overlap: one for each part.
Figure polygon_heap(Random& random, bool delicate);

/// Some cells of a raster as one valid area, whose parts and holes touch at corners.
Figure traced_raster(Random& random, int size);

}  // namespace geos_turbo::test
