// What a shape knows of its own paths, against plain scans.
#include "src/shape/search.h"
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

Point on_lattice(Random& random) { return {1.0 * random.below(6), 1.0 * random.below(6)}; }

// A few lines are looked at one by one, and more through a table.
TEST(Shape, CountsTheLineEndsAtAPoint) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(200); ++seed) {
    Random random(seed);
    Figure lines{1, {}};
    for (int i = random.between(1, 30); i > 0; --i)
      lines.parts.push_back({{on_lattice(random), {2.5, 9}, on_lattice(random)}});
    const Shape shape = to_shape(lines);
    const Point point = on_lattice(random);
    std::uint32_t expected = 0;
    for (const Polygon& line : lines.parts)
      expected += (line[0].front() == point ? 1 : 0) + (line[0].back() == point ? 1 : 0);
    EXPECT_EQ(shape.line_ends_at(point), expected) << to_wkt(lines);
    EXPECT_EQ(shape.line_ends_at({point.x == 0 ? -0.0 : point.x, point.y}), expected);
    EXPECT_EQ(shape.line_ends_at({2.5, 9}), 0U);
  }
}

TEST(Shape, FindsEveryPointInABoxAmongRepeatedOnes) {
  Random random(first_seed());
  std::vector<Point> points(3000);
  std::generate(points.begin(), points.end(), [&] { return on_lattice(random); });
  Shape shape;
  shape.start(Dimension::point, {.vertices = points.size(), .paths = points.size()});
  for (const Point point : points) shape.add_point(point);
  Work work;
  shape.finish(work);
  const Box box{1, 2, 3, 2.5};
  std::ptrdiff_t found = 0;
  each_path(shape, rounded(box), [&](std::uint32_t i) {
    EXPECT_EQ(shape.path(i).points[0], points[i]);
    return ++found, true;
  });
  EXPECT_EQ(found, std::count_if(points.begin(), points.end(),
                                 [&](Point point) { return box.covers(box_of(point)); }));
}

TEST(Shape, PairsALongEdgeWithEachSegmentThatItCrosses) {
  Path path;
  for (int i = 0; i < 500; ++i) path.push_back({1.0 * i, i % 2 == 0 ? -1.0 : 1.0});
  path.insert(path.end(), {{600, 0}, {-5, 0}});
  const Shape shape = to_shape({1, {{path}}});
  const auto last = static_cast<std::uint32_t>(path.size() - 2);
  std::vector<int> times_paired(last);
  Work work;
  each_segment_pair(shape.path(0), work, Budget(work, 1 << 20),
                    [&](std::uint32_t i, std::uint32_t j) {
                      EXPECT_GT(j, i + 1);
                      times_paired[i] += j == last ? 1 : 0;
                      return true;
                    });
  EXPECT_EQ(std::count(times_paired.begin(), times_paired.end(), 1), 499);
}

}  // namespace
}  // namespace geos_turbo::test
