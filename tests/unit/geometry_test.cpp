// The engine's public API, on cases worked out by hand.
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(Api, AnswersByHand) {
  const Geometry square = from_wkt("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))");
  EXPECT_EQ(square.relate(from_wkt("POLYGON ((4 0, 8 0, 8 4, 4 4, 4 0))")), "FF2F11212");
  EXPECT_EQ(square.relate(from_wkt("LINESTRING (2 2, 6 2)")), "1020F1102");
  const Geometry loop = from_wkt("LINESTRING (1 1, 2 1, 2 2, 1 1)");
  EXPECT_EQ(square.relate(loop), "1F2FF1FF2");
  EXPECT_EQ(square.relate(loop, BoundaryRule::endpoint), "102FF1FF2");
  EXPECT_EQ(square.distance(loop), 0);
  EXPECT_EQ(square.distance(from_wkt("LINESTRING (7 8, 9 8)")), 5);
  EXPECT_EQ(square.nearest_segments({5, 2}, 9).size(), 4U);
  EXPECT_EQ(square.memory_use().coordinates, 5 * sizeof(Point));
}

TEST(Api, RefusesWhatItCannotAnswerExactly) {
  EXPECT_THROW(Geometry::points({}), std::invalid_argument);
  EXPECT_THROW(from_wkt("POINT (NaN 1)"), std::invalid_argument);
  EXPECT_THROW(from_wkt("LINESTRING (1 1, 1 1)"), std::invalid_argument);
  EXPECT_THROW(to_geometry({2, {{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}}}), std::invalid_argument);
  EXPECT_THROW(static_cast<void>(from_wkt("POINT (1 1)").locate({1e200, 0})),
               std::invalid_argument);
}

}  // namespace
}  // namespace geos_turbo::test
