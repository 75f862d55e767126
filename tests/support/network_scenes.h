// Seeded inputs for simplification, line merge, polygonize and repair.
#pragma once

#include "tests/support/generators.h"

namespace geos_turbo::test {

/// A path of random points of a small lattice, which may repeat them and cross itself.
Path scrawl(Random& random, int vertices, int size);
/// Several such lines, or polygons with holes.
Figure scrawls(Random& random, int dimension, int size);

/// Streets on a square grid with some missing, islands in some blocks, and cul-de-sacs. The lines
/// meet only at their ends, and come in any order and direction.
Figure streets(Random& random, int size);

/// The segments of a figure's paths as lines of their own, in any order and direction.
Figure shuffled_segments(const Figure& figure, Random& random);

/// Moves each vertex to the nearest point of a lattice, as a careless export does.
Figure snapped_to_grid(const Figure& figure, double step);

/// WKT in which every vertex has a Z of its own.
std::string wkt_with_heights(const Figure& figure, Random& random);

}  // namespace geos_turbo::test
