// One input for each kind of overlay that is handed on, and its neighbours that are not.
#include "tests/differential/harness.h"

namespace geos_turbo::test {
namespace {

using OverlayRoutes = Differential;

TEST_F(OverlayRoutes, EachKindOfInputTakesItsRoute) {
  const char* triangle = "POLYGON ((0 0, 12 0, 4 9, 0 0))";
  const char* square = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))";
  const char* overlapping =
      "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0)), ((4 4, 12 4, 12 12, 4 12, 4 4)))";
  const char* const cases[][4] = {
      {"GEOSUnion", square, "POLYGON ((20 0, 29 0, 29 9, 20 0))", "faster"},
      {"GEOSDifference", square, "POLYGON ((20 0, 29 0, 29 9, 20 0))", "engine"},
      {"GEOSUnion", triangle, overlapping, "invalid"},
      {"GEOSIntersection", square, "LINESTRING (9 1, 10 2, 9 3)", "engine"},
      {"GEOSIntersection", square, "POLYGON EMPTY", "faster"},
      {"GEOSIntersection", square, "LINESTRING Z (-1 1 5, 10 2 8)", "engine"},
      // The lines meet at a vertex of each, at two heights.
      {"GEOSUnion", "LINESTRING Z (0 0 1, 1 1 2, 2 0 3)", "LINESTRING Z (0 2 1, 1 1 7, 2 2 3)",
       "z_or_m"},
      {"GEOSIntersection", square, "MULTIPOINT Z ((1 1 5), (2 2 8))", "z_or_m"},
      {"GEOSUnion", "MULTIPOINT ((1 1), (2 2))", "MULTIPOINT ((1 2), (2 2))", "faster"},
  };
  for (const auto& [function, a, b, route] : cases) {
    begin_case(1, a);
    use(session_.read(a));
    EXPECT_EQ(compare(function_named(function), {.b = session_.read(b).get()}), route)
        << function << ' ' << a << ' ' << b;
  }
}

TEST_F(OverlayRoutes, ManyLinesEarnTheirIndexBeforeASmallWindowGetsIt) {
  begin_case(1);
  Figure dashes{1, {}};
  for (int i = 0; i < 100; ++i) dashes.parts.push_back({{{1.0 * i, 1.0 * i}, {i + 0.5, 1.0 * i}}});
  use(dashes);
  const Session::Owned small = session_.make({2, {{parcel({50, 50}, 2, 5)}}});
  std::vector<std::string> routes(20);
  for (std::string& route : routes) {
    route = compare(function_named("GEOSIntersection"), {.b = small.get()});
  }
  EXPECT_EQ(routes.front(), "faster");
  EXPECT_EQ(routes.back(), "engine");
}

TEST_F(OverlayRoutes, HandsOnWhatItCannotReproduce) {
  Random& random = begin_case(1);
  const Figure big = country(random, 2000, 0, 0);
  const Point shore = random_vertex(big, random);
  const Session::Owned small = session_.make({2, {{parcel(shore, 2, 16)}}});
  const auto expect_route = [&](const GEOSGeometry* b, const std::string& route) {
    for (const Function& function : functions()) {
      if (function.group == kOverlays) {
        EXPECT_EQ(compare(function, {.b = b}), route) << function.name;
      }
    }
  };
  use(big);
  expect_route(small.get(), "engine");
  expect_route(session_.make(country(random, 1000, 0, 0)).get(), "engine");
  expect_route(
      session_.own(STOCK(GEOSGeom_setPrecision_r)(session_.context, small.get(), 0.01, 0)).get(),
      "precision");

  // One Z, in a geometry that GEOS 3.11 calls flat.
  const Path& ring = big.parts[0][0];
  GEOSCoordSequence* sequence =
      STOCK(GEOSCoordSeq_copyFromBuffer_r)(session_.context, &ring[0].x, ring.size(), 0, 0);
  const auto at = std::find(ring.begin(), ring.end(), shore) - ring.begin();
  STOCK(GEOSCoordSeq_setZ_r)(session_.context, sequence, at, 5);
  use(session_.own(STOCK(GEOSGeom_createPolygon_r)(
      session_.context, STOCK(GEOSGeom_createLinearRing_r)(session_.context, sequence), nullptr,
      0)));
  if (geos_minor() == 11) expect_route(small.get(), "z_or_m");
  compare(kOverlays, small.get());
}

}  // namespace
}  // namespace geos_turbo::test
