// The slice scan against the search of boxes.
#include "src/relate/relate.h"
#include "src/valid/valid.h"
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(SliceScan, AgreesWithTheBoxes) {
  int valid = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(20'000); ++seed) {
    Random random(seed);
    const int size = random.between(3, 9);
    Figure figure = lattice_figure(random, random.between(1, 2), size, !random.one_in(4));
    if (figure.dimension == 2 && random.one_in(2)) {  // one more ring, valid or not
      const Path extra = lattice_figure(random, 2, size, true).parts[0][0];
      (random.one_in(2) ? figure.parts.emplace_back() : figure.parts[0]).push_back(extra);
    }
    const Shape shape = to_shape(figure);
    Work boxes;
    Work scan = scanning();
    ASSERT_EQ(is_simple(shape, scan), is_simple(shape, boxes)) << to_wkt(figure);
    ASSERT_EQ(is_valid(shape, scan), is_valid(shape, boxes)) << to_wkt(figure);
    if (!is_valid(shape, boxes)) continue;
    ++valid;
    const Figure second = sharing_with(figure, random, random.below(3), size, true);
    const Shape other = to_shape(second);
    ASSERT_EQ(relate({shape}, {other}, {}, scan).matrix.text(),
              relate({shape}, {other}, {}, boxes).matrix.text())
        << to_wkt(figure) << " " << to_wkt(second);
  }
  EXPECT_GT(valid, scaled(20'000) / 2);
}

// Steps are counted, not timed.
TEST(SliceScan, KeepsWorstCasesNearLinear) {
  const auto steps = [](const Figure& figure, auto move) {
    const Shape shape = to_shape(figure);
    const Shape beside = to_shape(boundary_of(each_vertex(figure, move)));
    Work work;
    EXPECT_TRUE(is_valid(shape, work));
    EXPECT_TRUE(is_simple(beside, work));
    relate({shape}, {beside}, {}, work);
    return static_cast<double>(work.spent());
  };
  const auto shrunk = [](Point p) { return Point{p.x * 0.999999, p.y * 0.999999}; };
  const auto shifted = [](Point p) { return Point{p.x + 2, p.y + 2}; };
  const auto facing = [](Point p) { return Point{-p.x, 16.0 * 4000 - p.y}; };
  Random random(first_seed());
  EXPECT_LT(steps(star(random, 20'000), shrunk), 13 * steps(star(random, 2000), shrunk));
  EXPECT_LT(steps(hatch(4000), shifted), 13 * steps(hatch(400), shifted));
  EXPECT_LT(steps(comb(4000), facing), 13 * steps(comb(400), facing));
  for (const auto make : {spiral, nested_rings}) {
    EXPECT_LT(steps(make(2000), shrunk), 13 * steps(make(200), shrunk));
  }
}

TEST(SliceScan, TakesOverFromManyHolesThatTouchALongLevelShell) {
  const auto steps = [](int holes) {
    const double width = 4.0 * holes;
    Figure figure = subdivided({2, {{{{0, 9}, {width, 9}}}}}, 4 * holes);
    figure.parts[0][0].insert(figure.parts[0][0].end(), {{width, 0}, {0, 0}, {0, 9}});
    for (int i = 0; i < holes; ++i) {
      const double x = 4.0 * i + 2;
      figure.parts[0].push_back({{x, 9}, {x + 1, 5}, {x - 1, 5}, {x, 9}});
    }
    Work work;
    EXPECT_TRUE(is_valid(to_shape(figure), work));
    return work.spent();
  };
  EXPECT_LT(steps(8192), 11 * steps(1024));
}

}  // namespace
}  // namespace geos_turbo::test
