#include "tests/support/figure.h"

#include <gtest/gtest.h>

namespace geos_turbo::test {
namespace {

std::string rewritten(std::string_view wkt) {
  const std::optional<Figure> figure = parse_figure(wkt);
  return figure ? to_wkt(*figure) : "refused";
}

TEST(Figure, RoundTripsEveryTypeAndAwkwardNumbers) {
  for (const char* wkt : {
           "POINT (0.1 0.30000000000000004)",
           "MULTIPOINT ((NaN Inf), (-Inf -0))",
           "LINESTRING (5e-324 1e+30, -1.7976931348623157e+308 2)",
           "MULTILINESTRING ((0 0, 1 1), (2 2, 2 2))",
           "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))",
           "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 5, 6 5, 5 6, 5 5)))",
       }) {
    EXPECT_EQ(rewritten(wkt), wkt);
  }
}

TEST(Figure, ReadsOtherSpellings) {
  EXPECT_EQ(rewritten(" point zm(+1 2.50 3 4)\n"), "POINT (1 2.5)");
  EXPECT_EQ(rewritten("MULTIPOINT(1 2 3,4 5 6)"), "MULTIPOINT ((1 2), (4 5))");
  EXPECT_EQ(rewritten("MultiLineString M ((0 0 7, 1 1 8))"), "LINESTRING (0 0, 1 1)");
  EXPECT_EQ(rewritten("LINEARRING (0 0, 1 0, 0 1, 0 0)"), "LINESTRING (0 0, 1 0, 0 1, 0 0)");
}

TEST(Figure, RefusesWhatIsNotAFigure) {
  for (const char* wkt :
       {"", "POINT EMPTY", "MULTIPOINT (EMPTY, (1 2))", "POLYGON ((0 0, 1 0, 0 1, 0 0), EMPTY)",
        "GEOMETRYCOLLECTION (POINT (1 2))", "CIRCULARSTRING (0 0, 1 1, 2 0)", "POINT (1)",
        "POINT (1 2", "POINT (1 2) x", "POINT (1-2)", "POINT (1 2, 3 4)", "POINT (1 2 3 4 5)",
        "LINESTRING (1 2)", "LINEARRING (0 0, 1 0, 0 1)", "POLYGON ((0 0, 1 0, 1 1, 0 1))"}) {
    EXPECT_EQ(rewritten(wkt), "refused") << wkt;
  }
}

TEST(Figure, WritesEmpties) {
  EXPECT_EQ(to_wkt({2, {}}), "MULTIPOLYGON EMPTY");
  EXPECT_EQ(to_wkt({1, {{}, {Path{{0, 0}, {1, 1}}}}}), "MULTILINESTRING (EMPTY, (0 0, 1 1))");
}

}  // namespace
}  // namespace geos_turbo::test
