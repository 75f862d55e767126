// Each tier of point location against a plain scan.
#include "src/locate/locator.h"
#include "src/valid/valid.h"
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(Locate, EveryTierMatchesAPlainScan) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(40); ++seed) {
    Random random(seed);
    const Figure figure =
        seed % 4 == 0   ? country(random, 600, 9, 70)
        : seed % 4 == 1 ? star(random, 300)
                        : subdivided(lattice_figure(random, 2, 8, false), 1 << random.below(6));
    const Shape shape = to_shape(figure);
    const Locator locator(shape);
    std::vector<Point> points = cell_border_points(figure, random, 300);
    const bool has_grid = !points.empty();
    while (points.size() < 900) points.push_back(probe_point(figure, random));
    std::vector<Location> scanned(points.size());
    Work work;
    const bool no_crossings = locate_by_scan(shape, points, scanned, BoundaryRule::mod2, work);
    EXPECT_TRUE(no_crossings || !is_valid(shape, work));
    EXPECT_EQ(locator.grid(), nullptr);

    for (std::size_t i = 0; i < points.size(); ++i) {
      const Location expected = plain_scan(figure, points[i]);
      bool ambiguous = false;
      ASSERT_EQ(locate(shape, points[i], work), expected) << seed;
      ASSERT_EQ(locate_by_rings(shape, points[i], work, ambiguous), expected) << seed;
      ASSERT_TRUE(!no_crossings || scanned[i] == expected) << seed;
      ASSERT_EQ(locator.locate(points[i], work), expected) << seed;
    }
    EXPECT_EQ(locator.grid() != nullptr, has_grid) << seed;
    for (const Point point : points)
      ASSERT_EQ(locator.locate(point, work), plain_scan(figure, point));
  }
}

TEST(Locate, BatchesLinesAndPoints) {
  const Geometry lines = from_wkt("MULTILINESTRING ((0 0, 4 0), (4 0, 4 4))");
  const Path points{{0, 0}, {2, 0}, {4, 0}, {4, 4}, {1, 1}};
  std::vector<Location> found(points.size());
  lines.locate(points, found);
  using enum Location;
  EXPECT_EQ(found, (std::vector{boundary, inside, inside, boundary, outside}));
  EXPECT_EQ(Geometry::points(points).locate({4, 4}), inside);
  EXPECT_EQ(Geometry::points(points).locate({3, 3}), outside);
}

TEST(Locate, TheGridKeepsToItsMemoryWhenItsSampleMisleads) {
  Path ring;  // every third edge is short, and the sample takes every third
  for (int i = 0; i < 6666; ++i) {
    const double x = 2.0 * i;
    ring.insert(ring.end(), {{x, 0}, {x + 1, 0}, {x + 1.5, 1e4}});
  }
  ring.insert(ring.end(), {{2e4, -1}, {0, -1}, {0, 0}});
  const Figure figure{2, {{ring}}};
  const Shape shape = to_shape(figure);
  const Locator locator(shape);
  locator.expect(1 << 20);
  ASSERT_NE(locator.grid(), nullptr);
  EXPECT_LT(locator.grid()->bytes(), 16 * ring.size() + 16384);
  Random random(first_seed());
  Work work;
  for (int i = 0; i < 100; ++i) {
    const Point point = probe_point(figure, random);
    EXPECT_EQ(locator.locate(point, work), plain_scan(figure, point));
  }
}

}  // namespace
}  // namespace geos_turbo::test
