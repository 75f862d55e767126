// One input for each kind that is handed on, and its neighbours that are not.
#include "tests/differential/harness.h"

namespace geos_turbo::test {
namespace {

struct RouteCase {
  const char* function;
  const char* a;
  const char* b;
  const char* route;
  int from_minor = 11;
  int to_minor = 99;
};

constexpr const char* kTriangle = "POLYGON ((0 0, 12 0, 4 9, 0 0))";
constexpr const char* kSquare = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))";
constexpr const char* kNearSquare = "POLYGON ((0 0, 9 0, 9 9, 1e-15 9, 0 0))";
constexpr const char* kHeptagon = "POLYGON ((0 0, 6 -1, 12 0, 11 4, 8 8, 4 9, 1 5, 0 0))";
constexpr const char* kNonagon = "POLYGON ((0 0, 3 -1, 6 -1, 12 0, 11 4, 8 8, 4 9, 1 5, 0 2, 0 0))";
constexpr const char* kZigzag = "LINESTRING (20 5, 21 7, 22 6, 23 7, 24 6, 25 7, 26 6, 27 7, 28 6)";
constexpr const char* kOverlapping =
    "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0)), ((4 4, 12 4, 12 12, 4 12, 4 4)))";

constexpr RouteCase kCases[] = {
    {"GEOSisValid", "POLYGON ((0 0, 6 0, 6 0, 12 0, 4 9, 0 0), (6 0, 7 3, 5 3, 6 0))", "",
     "engine"},
    {"GEOSisValidDetail", "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", "", "invalid"},
    {"GEOSisValid", "POLYGON ((6 4, 4 2, 4 2, 6 4))", "", "collapsed"},
    {"GEOSisSimple", "LINESTRING (0 0, 4 4, 4 0, 0 4)", "", "engine"},
    {"GEOSPreparedTouches", kTriangle, "POLYGON ((12 0, 12 9, 4 9, 12 0))", "engine"},
    {"GEOSPreparedCovers", kTriangle, "MULTIPOINT ((12 0), (5 3))", "engine"},
    {"GEOSPreparedCovers", kTriangle, "GEOMETRYCOLLECTION (POINT (5 3))", "faster"},
    {"GEOSPreparedCovers", kNonagon, "GEOMETRYCOLLECTION (POINT (5 3))", "engine", 13},
    // A collection whose polygons overlap, and one whose line meets the other operand's ring.
    {"GEOSRelate",
     "GEOMETRYCOLLECTION (POLYGON ((0 0, 8 0, 0 8, 0 0)), POLYGON ((1 1, 9 1, 1 9, 1 1)))",
     "POINT (7 7)", "collection", 11, 12},
    {"GEOSTouches",
     "GEOMETRYCOLLECTION (POLYGON ((20 0, 28 0, 20 8, 20 0)), LINESTRING (20 0, 12 0))", kTriangle,
     "collection", 11, 12},
    // The graph takes a line's end off the boundary if a point lies on it.
    {"GEOSRelate", "GEOMETRYCOLLECTION (LINESTRING (5 3, 20 3), POINT (20 3))", kTriangle, "quirk",
     11, 12},
    {"GEOSPreparedCovers", kHeptagon, "POINT EMPTY", "engine"},
    {"GEOSPreparedCovers", kHeptagon, "MULTIPOINT EMPTY", "engine"},
    {"GEOSPreparedCovers", kHeptagon, "POINT (1e-200 1e-200)", "extreme"},
    {"GEOSPreparedCovers", kTriangle, "LINESTRING (5 3, 5 3)", "collapsed"},
    {"GEOSPreparedCovers", kSquare, "LINESTRING (1 1, 2 2)", "engine"},
    {"GEOSPreparedCovers", kSquare, "LINESTRING (0 0, 2 2)", "engine"},
    {"GEOSPreparedContains", kSquare, "LINESTRING (0 0, 2 2)", "faster"},
    // GEOS takes this ring for a rectangle.
    {"GEOSPreparedIntersects", "POLYGON ((0 0, 9 0, 9 9, 9 0, 0 0))", "POINT (1 5)", "invalid"},
    {"GEOSPreparedIntersects", kOverlapping, "POINT (6 6)", "engine", 11, 11},
    {"GEOSPreparedIntersects", kOverlapping, "POINT (6 6)", "invalid", 12},
    {"GEOSIntersects", kOverlapping, "POINT (2 2)", "engine"},
    {"GEOSIntersects", kOverlapping, "POINT (6 6)", "invalid", 11, 11},
    {"GEOSIntersects", kOverlapping, "POINT (6 6)", "engine", 12},
    // Tiles that share an edge, which has a vertex in its middle.
    {"GEOSPreparedContains",
     "MULTIPOLYGON (((2 2, 2 4, 0 4, 0 0, 2 0, 2 2)), ((2 0, 4 0, 4 4, 2 4, 2 0)))",
     "POLYGON ((1 2, 2 1, 3 2, 2 3, 1 2))", "invalid"},
    // Double-double calls these three points collinear.
    {"GEOSPreparedIntersects",
     "LINESTRING (1.3087748259619676e-16 8.271697150509445e-17, 111.46619610600709 "
     "70.44868211233299)",
     "POINT (55.733098053003545 35.224341056166494)", "rounding"},
    // A crossing within rounding of a vertex.
    {"GEOSRelate", "LINESTRING (1 0, 0 2)", "LINESTRING (0.9 0.2, 0 0, 2 2)", "rounding"},
    // Two nodes at the same rounded distance along a huge segment.
    {"GEOSRelate", "POLYGON ((3 0, 5 0, 4 1, 3 0))", "POLYGON ((5e29 0, 0 0, 0 1e29, 5e29 0))",
     "rounding"},
    // The graph rounds the only crossing on to an end, and merges it with another node.
    {"GEOSIntersects", "MULTILINESTRING ((1 0, 4 3), (2 1, 2 2, 1 2, 2 1))",
     "LINESTRING (1e29 1, 0 0)", "rounding", 11, 11},
    // The graph misreads a ring that doubles back at its start.
    {"GEOSRelate", "POLYGON ((4 8, 10 8, 4 0, 6 8, 4 8))", "LINESTRING (8 10, 4 5)", "invalid"},
    // The same, as far as double-double can tell.
    {"GEOSRelate",
     "POLYGON ((111.46619610600709 70.44868211233299, 55.733098053003545 35.224341056166494, "
     "0 90, 1.3087748259619676e-16 8.271697150509445e-17, 111.46619610600709 70.44868211233299))",
     "POINT (5 30)", "invalid"},
    // Inside a rectangle, or a look-alike that GEOS has no special code for.
    {"GEOSIntersects", kSquare, "LINESTRING (1 1, 2 NaN, 3 3)", "engine"},
    {"GEOSIntersects", "POINT (1 1)", kSquare, "engine"},
    {"GEOSIntersects", kNearSquare, "POINT (1 1)", "engine"},
    {"GEOSIntersects", kNearSquare, "POINT (1e-16 8)", "engine"},
    {"GEOSIntersects", kNearSquare, "LINESTRING (1 1, 2 2)", "engine"},
    // A first vertex settles these, unless GEOS builds its graph.
    {"GEOSPreparedIntersects", kNearSquare, "POLYGON ((1 1, 3 1, 2 3, 1 1))", "engine"},
    {"GEOSIntersects", kNearSquare, "POLYGON ((1 1, 3 1, 2 3, 1 1))", "engine"},
    {"GEOSPreparedIntersects", kNearSquare, "POLYGON ((1 1, 3 1, 3 NaN, 2 3, 1 1))", "engine"},
    {"GEOSPreparedContains", kNearSquare, "POLYGON ((1 1, 3 1, 2 3, 1 1))", "engine"},
    // A scan never comes to this one's tiny vertex, but the graph does.
    {"GEOSIntersects", "POLYGON ((0 0, 1e-300 1e-15, 9 1e-15, -9 9, 0 0))", "POINT (1 1)",
     "extreme", 11, 11},
    {"GEOSIntersects", "POLYGON ((0 0, 1e-300 1e-15, 9 1e-15, -9 9, 0 0))", "POINT (1 1)", "engine",
     12},
    // RelateNG's two faults.
    {"GEOSRelate", "MULTIPOLYGON (((1 1, 2 2, 0 2, 1 1)), ((2 3, 2 1, 3 1, 3 3, 2 3)))",
     "POLYGON ((2 3, 3 3, 3 1, 2 1, 2 3))", "quirk", 13},
    {"GEOSRelate", "MULTILINESTRING ((10 9, 2 5, 2 10, 10 9), (2 1, 0 0))", "POINT (5 9)", "quirk",
     13},
    // Shortcuts by dimension or extent that do not hold.
    {"GEOSEquals", "POINT EMPTY", "POLYGON EMPTY", "engine"},
    {"GEOSRelate", kTriangle, "POLYGON EMPTY", "empty"},
    {"GEOSPreparedCovers", kTriangle, "MULTIPOINT ((5 3), (11 8), (NaN 2))", "extreme", 11, 11},
    {"GEOSPreparedIntersects", kHeptagon, "POINT (40 NaN)", "extreme"},
    {"GEOSEquals", "POINT (NaN 1)", "POINT (NaN 4)", "extreme"},
    {"GEOSPreparedContainsProperly", "LINESTRING (4 0, 1 3)",
     "LINESTRING (3 3, 4 NaN, 5 5, 3 4, 3 5)", "extreme", 13},
    {"GEOSPreparedDistanceWithin", "POLYGON ((5 5, 5 2, 3 2, 5 5), (18 19, 20 8, 8 10, 18 19))",
     "POLYGON ((5 19, 6 9, 24 17, 9 19, 5 19))", "invalid", 12},
    {"GEOSDistance", "POINT (1 1)", "POINT (20 3)", "engine"},
    {"GEOSDistance", kSquare,
     "POLYGON ((1 1, 2 1, 3 1, 4 1, 5 1, 5 2, 5 3, 5 4, 4 4, 3 4, 2 4, 1 4, 1 1))", "engine"},
    {"GEOSPreparedDistance", kTriangle, "POINT (20 3)", "engine"},
    {"GEOSDistance", kTriangle, "LINESTRING (20 3, 30 3)", "faster"},
    {"GEOSPreparedDistance", kTriangle, kZigzag, "engine"},
    {"GEOSPreparedDistance", kZigzag, "POLYGON ((-90 0, 90 0, 0 90, -90 0))", "quirk"},
    {"GEOSPreparedNearestPoints", kZigzag, "LINESTRING (0 30, 9 30, 19 30, 40 30)", "rounding"},
    {"GEOSPreparedNearestPoints", kZigzag, "LINESTRING Z (0 3 1, 1 3 1, 2 4 1, 3 4 1)", "z_or_m"},
    // The last vertex is also measured on its own, an ulp nearer.
    {"GEOSPreparedDistance",
     "LINESTRING (999.7683027530908 -999.4, 1000.3 -998.8, 1000.1 -998.5, 1000.3 -998.1, 1000.4 "
     "-998.4, "
     "1000.5524541296362 -998.7524541296362, 1000.9 -999.6524541296362)",
     "MULTIPOINT ((1000.6 -999.7683027530908), (0 0), (1 0), (2 0), (3 0))", "rounding"},
};

using Routes = Differential;

TEST_F(Routes, EachKindOfInputTakesItsRoute) {
  for (const RouteCase& each : kCases) {
    if (geos_minor() < each.from_minor || geos_minor() > each.to_minor) continue;
    begin_case(1, each.a);
    use(session_.read(each.a));
    const Session::Owned b = session_.read(*each.b != 0 ? each.b : "POINT EMPTY");
    EXPECT_EQ(compare(function_named(each.function), {.b = b.get()}), each.route)
        << each.function << ' ' << each.a << ' ' << each.b;
  }
}

TEST_F(Routes, TheLastVertexOfALineProvesNothingInAnInvalidPolygon) {
  use(session_.read(kOverlapping));
  const Session::Owned line = session_.read("LINESTRING (0 1, 4 4, 6 6)");
  for (int call = 0; call < 2; ++call) {
    EXPECT_EQ(compare(function_named("GEOSPreparedCovers"), {.b = line.get()}), "invalid");
  }
}

}  // namespace
}  // namespace geos_turbo::test
