#include "tests/oracle/oracle.h"

#include <gtest/gtest.h>

#include <random>
#include <stdexcept>
#include <utility>

#include "tests/support/corpus.h"

namespace geos_turbo::test {
namespace {

constexpr const char* kSquare = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";

std::string transposed(const std::string& m) {
  return {m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]};
}

/// Exchanging the axes changes every slice and no relation.
Figure mirrored(Figure figure) {
  for (std::vector<Path>& part : figure.parts) {
    for (Path& path : part) {
      for (Point& p : path) std::swap(p.x, p.y);
    }
  }
  return figure;
}

/// The matrix, after checking it against the operands exchanged and the axes exchanged.
std::string checked_relate(const Figure& a, const Figure& b, BoundaryRule rule) {
  std::string matrix = exact_relate(a, b, rule);
  EXPECT_EQ(exact_relate(b, a, rule), transposed(matrix)) << to_wkt(a) << '\n' << to_wkt(b);
  EXPECT_EQ(exact_relate(mirrored(a), mirrored(b), rule), matrix) << to_wkt(a) << '\n' << to_wkt(b);
  return matrix;
}

std::string relate(const char* a, const char* b, BoundaryRule rule = BoundaryRule::mod2) {
  return checked_relate(parse_figure(a).value(), parse_figure(b).value(), rule);
}

TEST(Oracle, Points) {
  EXPECT_EQ(relate("POINT (0 0)", "POINT (-0 0)"), "0FFFFFFF2");
  EXPECT_EQ(relate("MULTIPOINT (1 1, 1 1, 2 1)", "MULTIPOINT (2 1, 3 1)"), "0F0FFF0F2");
  EXPECT_EQ(relate("POINT (2 2)", kSquare), "0FFFFF212");
  EXPECT_EQ(relate("MULTIPOINT (2 4, 4 2, 0 0)", kSquare), "F0FFFF212");
  EXPECT_EQ(relate("MULTIPOINT (-1 4, 5 0)", kSquare), "FF0FFF212");
}

TEST(Oracle, Lines) {
  EXPECT_EQ(relate("LINESTRING (0 0, 3 1)", "LINESTRING (0 1, 1 -1)"), "0F1FF0102");
  EXPECT_EQ(relate("LINESTRING (0 0, 2 0)", "LINESTRING (1 0, 3 0)"), "1010F0102");
  EXPECT_EQ(relate("LINESTRING (0 0, 1 1, 1 1, 3 3)", "LINESTRING (3 3, 0 0)"), "1FFF0FFF2");
  EXPECT_EQ(relate("LINESTRING (0 0, 4 0, 2 0)", "LINESTRING (0 0, 4 0)"), "10F00FFF2");
  EXPECT_EQ(relate("LINESTRING (0 0, 4 4, 4 0, 0 4)", "POINT (2 2)"), "0F1FF0FF2");
}

TEST(Oracle, LinesAndPolygons) {
  EXPECT_EQ(relate("LINESTRING (-1 2, 5 2)", kSquare), "101FF0212");
  EXPECT_EQ(relate("LINESTRING (0 0, 4 4)", kSquare), "1FFF0F212");
  EXPECT_EQ(relate("LINESTRING (0 0, 4 0, 4 4, 0 4, 0 0)", kSquare), "F1FFFF2F2");
}

TEST(Oracle, Polygons) {
  EXPECT_EQ(relate(kSquare, kSquare), "2FFF1FFF2");
  EXPECT_EQ(relate(kSquare, "POLYGON ((2 2, 6 2, 6 6, 2 6, 2 2))"), "212101212");
  EXPECT_EQ(relate(kSquare, "POLYGON ((1 4, 3 4, 2 6, 1 4))"), "FF2F11212");
  EXPECT_EQ(relate(kSquare, "POLYGON ((2 4, 3 6, 1 6, 2 4))"), "FF2F01212");
  EXPECT_EQ(relate(kSquare, "POLYGON ((-9 -1, 13 -1, 2 20, -9 -1), (0 0, 4 0, 4 4, 0 4, 0 0))"),
            "FF2F1F212");
}

TEST(Oracle, BoundaryRules) {
  const char* fork = "MULTILINESTRING ((0 0, 1 1), (0 0, 1 0), (0 0, 0 1))";
  const char* loop = "LINESTRING (0 0, 1 0, 0 1, 0 0)";
  const char* node = "POINT (0 0)";
  EXPECT_EQ(relate(node, fork, BoundaryRule::mod2), "F0FFFF102");
  EXPECT_EQ(relate(node, fork, BoundaryRule::endpoint), "F0FFFF102");
  EXPECT_EQ(relate(node, fork, BoundaryRule::multivalent), "F0FFFF1F2");
  EXPECT_EQ(relate(node, fork, BoundaryRule::monovalent), "0FFFFF102");
  EXPECT_EQ(relate(node, loop, BoundaryRule::mod2), "0FFFFF1F2");
  EXPECT_EQ(relate(node, loop, BoundaryRule::endpoint), "F0FFFF1F2");
  EXPECT_EQ(relate(node, loop, BoundaryRule::multivalent), "F0FFFF1F2");
  EXPECT_EQ(relate(node, loop, BoundaryRule::monovalent), "0FFFFF1F2");
}

TEST(Oracle, NeverRounds) {
  const char* line = "LINESTRING (0 0, 3 1)";
  EXPECT_EQ(relate("POINT (1.5 0.5)", line), "0FFFFF102");
  EXPECT_EQ(relate("POINT (1 0.3333333333333333)", line), "FF0FFF102");
  EXPECT_EQ(relate("POINT (5e-324 5e-324)", "LINESTRING (-1e308 -1e308, 1e308 1e308)"),
            "0FFFFF102");
}

TEST(Oracle, DegenerateInput) {
  EXPECT_EQ(relate("LINESTRING (2 2, 2 2)", kSquare), "0FFFFF212");
  EXPECT_EQ(relate("POLYGON ((1 1, 3 1, 1 1))", kSquare), "FFF1FF212");
  EXPECT_EQ(relate("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", kSquare), "2FF11F212");
  EXPECT_EQ(relate("POINT (1 1)", "MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0)), ((0 0, 5 0, 0 5, 0 0)))"),
            "FF0FFF212");
  EXPECT_EQ(exact_relate({2, {}}, {0, {}}), "FFFFFFFF2");
}

TEST(Oracle, RefusesInputWithoutAMeaning) {
  EXPECT_THROW(relate("LINESTRING (0 0, 1 Inf)", kSquare), std::invalid_argument);
  EXPECT_THROW(relate(kSquare, "POINT (NaN 0)"), std::invalid_argument);
  const Figure open{2, {{Path{{0, 0}, {1, 0}, {0, 1}}}}};
  EXPECT_THROW(exact_relate(open, open), std::invalid_argument);
}

/// Random walks on a small lattice: full of repeats, overlaps and self-crossings.
Figure tangle(std::mt19937& random, double scale) {
  const auto pick = [&](int count) { return static_cast<int>(random() % count); };
  Figure figure{pick(3), {}};
  for (int parts = 1 + pick(3); parts > 0; --parts) {
    Path path(figure.dimension == 0 ? 1 : 1 + figure.dimension + pick(4));
    for (Point& p : path) p = {scale * pick(5), scale * pick(5)};
    if (figure.dimension == 2) path.push_back(path.front());
    figure.parts.push_back({path});
  }
  return figure;
}

TEST(Oracle, DoesNotDependOnTheDirectionOfTheScan) {
  std::mt19937 random(1);
  for (int i = 0; i < 1000; ++i) {
    const double scale = i % 5 == 0 ? 0.1 : 1;
    const Figure a = tangle(random, scale);
    checked_relate(a, tangle(random, scale), static_cast<BoundaryRule>(i % 4));
  }
}

TEST(Oracle, AgreesWithTheXmlCorpus) {
  const auto shared = shared_folder();
  if (!shared) GTEST_SKIP() << "no shared folder";
  int checked = 0;
  for (const Case& c : read_xml_cases(*shared / "geos-xml")) {
    const std::optional<Figure> a = parse_figure(c.a);
    const std::optional<Figure> b = parse_figure(c.b);
    if (!c.matrix || !a || !b) continue;
    EXPECT_EQ(checked_relate(*a, *b, BoundaryRule::mod2), *c.matrix) << c.name << '\n'
                                                                     << c.a << '\n'
                                                                     << c.b;
    ++checked;
  }
  RecordProperty("checked", checked);
  EXPECT_GE(checked, 550);
}

}  // namespace
}  // namespace geos_turbo::test
