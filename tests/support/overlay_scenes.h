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

/// Moves some vertices by up to `reach` along each axis. Equal vertices stay equal.
Figure shaken(const Figure& figure, Random& random, double reach);

/// Lines and areas with segments that all but meet: a figure against a copy whose vertices are
/// rounded, interpolated or moved by about the tolerance of snapping, and tracks that double back
/// on a lattice.
FigurePair close_pair(Random& random);

/// Cells that share their borders, though some have more vertices interpolated along them.
Figure cells_with_t_junctions(Random& random);

/// Polygons to be united, which may share edges or overlap: one for each part.
Figure polygon_heap(Random& random, bool delicate);

/// Some cells of a raster as one valid area, whose parts and holes touch at corners.
Figure traced_raster(Random& random, int size);

}  // namespace geos_turbo::test
