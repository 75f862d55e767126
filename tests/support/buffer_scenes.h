// Seeded inputs for buffers, each with a distance that suits its size.
#pragma once

#include "geos_turbo/buffer_style.h"
#include "tests/support/generators.h"

namespace geos_turbo::test {

struct BufferScene {
  Figure figure;
  double distance;
};

/// Whether the library may read a GEOSBufferParams, which it can only do in place.
bool may_read_in_place();

/// Half of these are the usual round styles.
BufferStyle random_style(Random& random);

/// Scaled and moved to where real coordinates lie: degrees, metres, or around the origin.
BufferScene placed(const BufferScene& scene, Random& random);

// In general position.
BufferScene scattered_points(Random& random);
BufferScene winding_roads(Random& random);
BufferScene building(Random& random);
BufferScene land_with_lakes(Random& random);
/// Polygons whose rings cross themselves and each other, mostly at distance 0.
BufferScene tangled_polygons(Random& random);

// Full of exact contacts.
BufferScene lattice_scene(Random& random);
BufferScene pixel_outline(Random& random);
/// Rows of points or squares, so that many components tie.
BufferScene regular_grid(Random& random);
/// Rings that do not touch, whose vertices are often level with one another.
BufferScene lattice_islands(Random& random);
/// Straight edges cut into pieces, whose ends are rounded.
BufferScene densified(Random& random);

}  // namespace geos_turbo::test
