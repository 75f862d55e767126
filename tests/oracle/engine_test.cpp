// The engine's own API against the oracle.
#include <gtest/gtest.h>

#include "tests/oracle/oracle.h"
#include "tests/support/generators.h"

namespace geos_turbo::test {
namespace {

TEST(EngineRelate, MatchesTheOracle) {
  std::uint64_t compared = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(8000); ++seed) {
    Random random(seed);
    const int size = random.between(3, 8);
    const int a_dimension = random.below(3);
    const int b_dimension = random.below(3);
    // Polygons have to be valid, but lines need not be simple.
    Figure a = lattice_figure(random, a_dimension, size, a_dimension == 2);
    Figure b = random.one_in(2) ? sharing_with(a, random, b_dimension, size, b_dimension == 2)
                                : lattice_figure(random, b_dimension, size, b_dimension == 2);
    const int pieces = random.one_in(10) ? 8 : 1;
    const double scale = random.one_in(3) ? 0.1 : 1;
    for (Figure* figure : {&a, &b}) {
      *figure = each_vertex(subdivided(*figure, pieces), [&](Point p) {
        return Point{p.x * scale, p.y * scale};
      });
    }
    const Geometry first = to_geometry(a);
    const Geometry second = to_geometry(b);
    if (!first.is_valid() || !second.is_valid()) continue;
    const auto rule = static_cast<BoundaryRule>(random.below(4));
    ASSERT_EQ(first.relate(second, rule), exact_relate(a, b, rule))
        << "seed " << seed << ", rule " << static_cast<int>(rule) << "\n"
        << to_wkt(a) << "\n"
        << to_wkt(b);
    ++compared;
  }
  EXPECT_GT(compared, scaled(7000));
}

}  // namespace
}  // namespace geos_turbo::test
