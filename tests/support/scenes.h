// Seeded big figures, and small things near them.
#pragma once

#include "tests/support/generators.h"

namespace geos_turbo::test {

/// A country or its boundary, of several hundred vertices; sometimes on a lattice, or damaged.
Figure big_figure(Random& random);

/// Something small near a big figure: a parcel, a line, points, or a piece of its own border.
Figure small_near(const Figure& big, Random& random);

/// Moves a vertex, or adds a ring, with no regard for validity.
Figure damaged(Figure figure, Random& random);

}  // namespace geos_turbo::test
