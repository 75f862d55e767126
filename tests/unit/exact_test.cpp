// The exact orientation test.
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(Orientation, IsExactAndKnowsWhereDoubleDoubleIsNot) {
  const Point a{1.3087748259619676e-16, 8.271697150509445e-17};
  const Point b{55.733098053003545, 35.224341056166494};
  Work work;
  EXPECT_EQ(orientation({0, 0}, {1e16, 1e16}, {5e15, 5e15 + 1}, work), 1);
  EXPECT_EQ(orientation({0, 0}, {3, 6}, {1, 2}, work), 0);
  EXPECT_FALSE(work.rounding_sensitive);
  EXPECT_EQ(orientation(a, b, {2 * b.x, 2 * b.y}, work), -1);
  EXPECT_TRUE(work.rounding_sensitive);
}

}  // namespace
}  // namespace geos_turbo::test
