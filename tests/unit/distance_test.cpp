// Distances against trying every pair, and the work that they take.
#include "src/distance/distance.h"
#include "src/distance/formulas.h"
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(Distance, MatchesTryingEveryPair) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(30); ++seed) {
    Random random(seed);
    const Figure figure = boundary_of(country(random, 400, 4, 20));
    const Geometry lines = to_geometry(figure);
    const Point point = probe_point(figure, random);
    std::vector<double> all;
    each_segment_of(figure, [&](const Point* s) { all.push_back(Ruler(s).distance(point)); });
    std::sort(all.begin(), all.end());
    EXPECT_EQ(lines.distance(Geometry::points({&point, 1})), all[0]);
    const std::vector<NearSegment> nearest = lines.nearest_segments(point, 25);
    ASSERT_EQ(nearest.size(), 25U);
    for (std::size_t k = 0; k < nearest.size(); ++k) {
      const Path& path = figure.parts[nearest[k].path][0];
      EXPECT_EQ(nearest[k].distance, all[k]);
      EXPECT_NE(std::find(path.begin(), path.end(), nearest[k].start), path.end());
    }
  }
}

// The boxes of a long slanting segment say little, so the search also goes by its line.
TEST(Distance, ToALongSegmentMatchesEveryPairWithLittleWork) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(30); ++seed) {
    Random random(seed);
    const Figure shore{1, {{coast(random, 4000, {0, 0}, 100)}}};
    const Point ends[] = {{random.uniform(-900, -800), 1300}, {1300, random.uniform(-900, -800)}};
    double least = HUGE_VAL;
    each_segment_of(shore,
                    [&](const Point* s) { least = std::min(least, Ruler(ends).distance(*s)); });
    const Shape a = to_shape(shore);
    const Shape b = to_shape({1, {{{ends[0], ends[1]}}}});
    Work work;
    EXPECT_EQ(find_nearest({a}, Operand{b}, {}, work).distance, least);
    EXPECT_LT(work.spent(), 2000);
  }
}

Shape repeated(Point point, int count) {
  return to_shape({0, std::vector(count, Polygon{{point}})});
}

TEST(Distance, StopsAtTheFirstPointsThatCoincide) {
  const Shape points = repeated({3, 4}, 2000);
  Work work;
  EXPECT_EQ(find_nearest({points}, Operand{points}, {}, work).distance, 0);
  EXPECT_FALSE(work.rounding_sensitive);
  EXPECT_LT(work.spent(), 100);
}

TEST(Distance, GivesUpAmongTiesOnceItsBudgetIsSpent) {
  const Shape here = repeated({3, 4}, 2000);
  const Shape there = repeated({6, 8}, 2000);
  Work work;
  work.limit_to(50'000);
  EXPECT_THROW(find_nearest({here}, Operand{there}, {}, work), OverBudget);
  EXPECT_LT(work.spent(), 50'100);
}

}  // namespace
}  // namespace geos_turbo::test
