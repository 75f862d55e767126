// Seeded inputs for the tests.
#pragma once

#include <cstdint>
#include <string>

#include "src/shape/shape.h"
#include "tests/support/figure.h"

namespace geos_turbo::test {

/// $GEOS_TURBO_TEST_SEED, or 1.
std::uint64_t first_seed();
/// `count` times $GEOS_TURBO_TEST_SCALE, for long runs.
std::uint64_t scaled(std::uint64_t count);

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed * 0x2545F4914F6CDD1D) {}

  int below(std::size_t limit) { return static_cast<int>(next() % limit); }
  int between(int low, int high) { return low + below(high - low + 1); }
  bool one_in(int n) { return below(n) == 0; }
  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(next() >> 11) * 0x1p-53;
  }
  template <class List>
  auto& pick(List& list) {
    return list[below(std::size(list))];
  }

 private:
  std::uint64_t next() {  // SplitMix64: seeding costs nothing, so every case can have its own seed
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
  }
  std::uint64_t state_;
};

/// Throws std::invalid_argument for what the engine does not take.
Geometry to_geometry(const Figure& figure);

/// For a figure that to_geometry takes.
Shape to_shape(const Figure& figure);

/// Points on, or an ulp off, the borders of the cells that the hot tier gives these polygons.
std::vector<Point> cell_border_points(const Figure& polygons, Random& random, int count);

template <class Change>
Figure each_vertex(Figure figure, Change change) {
  for (auto& part : figure.parts) {
    for (Path& path : part) {
      for (Point& vertex : path) vertex = change(vertex);
    }
  }
  return figure;
}

Point random_vertex(const Figure& figure, Random& random);

/// A few vertices on a lattice of `size` squared, so full of contacts. If `sound`, a polygon is
/// valid and lines are simple.
Figure lattice_figure(Random& random, int dimension, int size, bool sound);
/// A figure made of stretches of `model`'s own paths.
Figure sharing_with(const Figure& model, Random& random, int dimension, int size, bool sound);
/// Cuts each segment into `pieces`; exactly, if that is a power of two.
Figure subdivided(const Figure& figure, int pieces);
Figure with_repeats(Figure figure, Random& random);
/// The rings as lines.
Figure boundary_of(const Figure& polygons);

/// A ring around `centre` whose distance from it wanders, like a coast.
Path coast(Random& random, int vertices, Point centre, double radius);
/// A coast of radius 100 around the origin, with lakes, and islands in them and offshore. Valid.
Figure country(Random& random, int vertices, int lakes, int islands);
/// A regular polygon.
Path parcel(Point centre, double radius, int sides);

// Valid polygons whose boxes nearly all overlap.
Figure star(Random& random, int vertices);
Figure spiral(int turns);
Figure comb(int teeth);
Figure hatch(int strips);
Figure nested_rings(int rings);

/// A vertex, a point along an edge, or a point of the box; sometimes an ulp off.
Point probe_point(const Figure& figure, Random& random);

/// WKT for a figure with one oddity: Z or M, an empty part, a collection, a collapsed path, or a
/// coordinate that is not finite or is extreme.
std::string awkward_wkt(Figure figure, Random& random);

}  // namespace geos_turbo::test
