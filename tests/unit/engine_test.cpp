// Each index against its slow twin, and the public API on cases worked out by hand.
#include <gtest/gtest.h>

#include <cmath>

#include "src/distance/formulas.h"
#include "src/relate/relate.h"
#include "src/valid/valid.h"
#include "tests/support/generators.h"

namespace geos_turbo::test {
namespace {

Geometry from_wkt(const std::string& wkt) { return to_geometry(*parse_figure(wkt)); }

Work scanning() {
  Work work;
  work.always_scan = true;
  return work;
}

template <class Visit>
void each_segment_of(const Figure& figure, Visit visit) {
  for (const auto& part : figure.parts) {
    for (const Path& path : part) {
      for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        if (path[i] != path[i + 1]) visit(&path[i]);
      }
    }
  }
}

Location plain_scan(const Figure& polygons, Point point) {
  Work work;
  bool odd = false;
  bool touches = false;
  each_segment_of(polygons, [&](const Point* s) {
    const int side = orientation(s[0], s[1], point, work);
    touches |= side == 0 && box_of(s[0], s[1]).covers(box_of(point));
    if (s[0].y <= point.y && s[1].y > point.y && side > 0) odd = !odd;
    if (s[1].y <= point.y && s[0].y > point.y && side < 0) odd = !odd;
  });
  return touches ? Location::boundary : odd ? Location::inside : Location::outside;
}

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

TEST(Validity, FollowsEachRule) {
  const std::string square = "(0 0, 20 0, 20 20, 0 20, 0 0)";
  const std::pair<std::string, bool> cases[] = {
      {"POLYGON (" + square + ", (10 0, 10 0, 12 4, 8 4, 10 0))", true},
      {"POLYGON (" + square + ", (0 0, 9 2, 9 4, 0 0), (0 0, 2 9, 4 9, 0 0))", true},
      {"MULTIPOLYGON ((" + square + ", (2 2, 18 2, 10 18, 2 2)), ((10 2, 14 10, 6 10, 10 2)))",
       true},
      {"MULTIPOLYGON (((0 0, 4 2, 8 0, 4 4, 0 0)), ((0 0, 4 -4, 8 0, 4 -2, 0 0)))", true},
      {"POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", false},
      {"POLYGON ((0 0, 4 0, 8 0, 0 0))", false},
      {"POLYGON ((0 0, 8 0, 4 4, 8 8, 0 8, 4 4, 0 0))", false},
      {"POLYGON (" + square + ", (30 0, 32 4, 28 4, 30 0))", false},
      {"POLYGON (" + square + ", (2 2, 18 2, 10 18, 2 2), (9 4, 11 4, 10 6, 9 4))", false},
      {"POLYGON (" + square + ", (10 0, 12 10, 10 20, 10 0))", false},
      {"POLYGON (" + square +
           ", (5 5, 15 5, 10 2, 5 5), (15 5, 10 15, 17 12, 15 5), (10 15, 5 5, 3 12, 10 15))",
       false},
      {"MULTIPOLYGON ((" + square + "), ((10 0, 20 10, 0 10, 10 0)))", false},
      {"MULTIPOLYGON ((" + square + "), ((20 5, 25 5, 20 9, 20 5)))", false},
  };
  for (const auto& [wkt, valid] : cases) {
    Work work = scanning();
    EXPECT_EQ(from_wkt(wkt).is_valid(), valid) << wkt;
    EXPECT_EQ(is_valid(to_shape(*parse_figure(wkt)), work), valid) << wkt;
  }
}

TEST(Simplicity, FollowsEachRule) {
  EXPECT_TRUE(from_wkt("MULTILINESTRING ((0 0, 4 0), (4 0, 4 4), (4 0, 8 0))").is_simple());
  EXPECT_TRUE(from_wkt("LINESTRING (0 0, 4 0, 4 0, 4 4, 0 0)").is_simple());
  EXPECT_FALSE(from_wkt("LINESTRING (0 0, 4 0, 2 0)").is_simple());
  EXPECT_FALSE(from_wkt("MULTILINESTRING ((0 0, 4 0), (2 0, 2 4))").is_simple());
  EXPECT_FALSE(from_wkt("MULTILINESTRING ((0 0, 4 0, 4 4, 0 0), (0 0, -4 0))").is_simple());
  EXPECT_FALSE(from_wkt("MULTIPOINT ((0 0), (1 1), (0 0))").is_simple());
}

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
