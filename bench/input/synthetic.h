// Valid shapes of any size, from the kindest to those that defeat an index of boxes.
//
// Each has an `inner` twin that follows it closely all the way round and never touches it, so that
// relating the two must examine everything and finds no contact.
#pragma once

#include <cstddef>
#include <vector>

#include "geos_turbo/geometry.h"

namespace geos_turbo::bench {

Path regular_ring(Point centre, double radius, std::size_t sides);

/// A smooth, wavy ring.
std::vector<Polygon> coast(std::size_t vertices, bool inner);
/// Even angles and random radii: long edges whose boxes overlap.
std::vector<Polygon> star(std::size_t vertices, bool inner);
/// A band with four diagonal edges to the turn: each edge's box holds all the turns within.
std::vector<Polygon> spiral(std::size_t vertices, bool inner);
/// Upright teeth: a horizontal line meets half of the edges.
std::vector<Polygon> comb(std::size_t vertices, bool inner);
/// The comb turned by 45 degrees.
std::vector<Polygon> hatch(std::size_t vertices, bool inner);
/// A grid of octagons.
std::vector<Polygon> islands(std::size_t parts, bool inner);
/// A square with the islands cut out. Its twin lies in the holes.
std::vector<Polygon> sieve(std::size_t holes, bool inner);

}  // namespace geos_turbo::bench
