// Buffers against checks that share nothing with GEOS.
#include "src/buffer/buffer.h"

#include <gtest/gtest.h>

#include <cmath>

#include "src/buffer/outline.h"
#include "tests/support/buffer_scenes.h"

namespace geos_turbo::test {
namespace {

/// In long double, and negative inside a polygon.
long double signed_distance(const Figure& figure, Point point) {
  long double least = HUGE_VALL;
  bool inside = false;
  for (const auto& part : figure.parts) {
    for (const Path& path : part) {
      for (std::size_t i = 0; i < path.size(); ++i) {
        const Point a = path[i];
        const Point b = path[std::min(i + 1, path.size() - 1)];
        const long double ux = b.x - static_cast<long double>(a.x);
        const long double uy = b.y - static_cast<long double>(a.y);
        const long double wx = point.x - static_cast<long double>(a.x);
        const long double wy = point.y - static_cast<long double>(a.y);
        const long double share =
            a == b ? 0 : std::clamp((ux * wx + uy * wy) / (ux * ux + uy * uy), 0.0L, 1.0L);
        least = std::min(least, std::hypot(wx - share * ux, wy - share * uy));
        if ((a.y > point.y) != (b.y > point.y) && (ux * wy > uy * wx) == (uy > 0)) inside = !inside;
      }
    }
  }
  return inside && figure.dimension == 2 ? -least : least;
}

double area_of_polygons(const std::vector<Polygon>& polygons) {
  double area = 0;
  for (const Polygon& rings : polygons) {
    for (const Path& ring : rings) area -= measure_ring(ring).area.low;
  }
  return area;
}

TEST(Buffer, HoldsThePointsWithinItsDistanceAndNoOthers) {
  constexpr BufferScene (*kMakers[])(Random&) = {scattered_points, winding_roads, building,
                                                 land_with_lakes, regular_grid};
  std::uint64_t unanswered = 0, inside = 0, outside = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(400); ++seed) {
    Random random(seed);
    const auto [figure, distance] = placed(random.pick(kMakers)(random), random);
    const Geometry geometry = to_geometry(figure);
    if (distance == 0 || !geometry.is_valid()) continue;
    const auto result = geometry.buffer(distance, {.quad_segs = 16});
    unanswered += result ? 0 : 1;
    if (!result) continue;
    const double radius = std::abs(distance);
    for (int i = 0; i < 40; ++i) {
      const Point near = probe_point(figure, random);
      const Point point{near.x + radius * random.uniform(-1.5, 1.5),
                        near.y + radius * random.uniform(-1.5, 1.5)};
      // A chord cuts off up to 0.3% of the radius, and each pass of simplification up to 1%.
      const long double beyond = signed_distance(figure, point) - distance;
      if (std::abs(beyond) < 0.03 * radius) continue;
      ASSERT_EQ(signed_distance({2, *result}, point) < 0, beyond < 0)
          << "seed " << seed << ", " << beyond / radius << " radii beyond the outline";
      ++(beyond < 0 ? inside : outside);
    }
  }
  EXPECT_LE(unanswered, scaled(400) / 100);
  EXPECT_GT(std::min(inside, outside), scaled(400) * 5);
}

TEST(Buffer, StylesHaveTheirAreas) {
  const Geometry corner = Geometry::lines({{{{10, 10}, {20, 10}, {20, 20}}}});
  const auto area = [&](BufferStyle style) { return area_of_polygons(*corner.buffer(1, style)); };
  using enum CapStyle;
  EXPECT_NEAR(area({8, flat, JoinStyle::mitre}), 40, 1e-9);
  EXPECT_NEAR(area({8, square, JoinStyle::mitre}), 44, 1e-9);
  EXPECT_NEAR(area({8, flat, JoinStyle::bevel}), 39.5, 1e-9);
  EXPECT_NEAR(area({8, flat, JoinStyle::mitre, 1}), 40 - std::pow(std::sqrt(2) - 1, 2), 1e-9);
  EXPECT_NEAR(area({1}), 41.5, 1e-9);
  EXPECT_NEAR(area({1000}), 39 + 1.25 * kPi, 1e-5);
}

TEST(Buffer, OfNoWidthKeepsWhatTheRingsWindAround) {
  const auto buffered = [](const char* wkt, double distance) {
    return to_wkt({2, *to_geometry(*parse_figure(wkt)).buffer(distance)});
  };
  const auto as_written = [](const char* wkt) { return to_wkt(*parse_figure(wkt)); };
  EXPECT_EQ(buffered("POLYGON ((0 0, 4 0, 4 4, 0 0))", 0),
            as_written("POLYGON ((0 0, 4 4, 4 0, 0 0))"));
  EXPECT_EQ(buffered("POLYGON ((0 0, 6 6, 6 -2, 0 4, 0 0))", 0),
            as_written("POLYGON ((2 2, 6 6, 6 -2, 2 2))"));
  EXPECT_EQ(buffered("LINESTRING (0 0, 4 1)", 0), to_wkt({2, {}}));
  EXPECT_EQ(buffered("POLYGON ((0 0, 4 0, 4 4, 0 0))", -2), to_wkt({2, {}}));
}

TEST(Buffer, RefusesNumbersOutOfRange) {
  const Geometry point = Geometry::points({{{1, 2}}});
  EXPECT_THROW((void)point.buffer(NAN), std::invalid_argument);
  EXPECT_THROW((void)point.buffer(1, {.join = JoinStyle::mitre, .mitre_limit = HUGE_VAL}),
               std::invalid_argument);
  EXPECT_FALSE(point.buffer(1, {.quad_segs = INT32_MAX}));
}

TEST(Buffer, BothWaysOfTracingGiveTheSameRings) {
  const Trigonometry trigonometry(::sincos, ::atan2, false);
  constexpr BufferScene (*kMakers[])(Random&) = {scattered_points, winding_roads, land_with_lakes,
                                                 tangled_polygons, lattice_scene, lattice_islands};
  std::uint64_t compared = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(600); ++seed) {
    Random random(seed);
    const auto [figure, distance] = placed(random.pick(kMakers)(random), random);
    const BufferRules rules{.trigonometry = &trigonometry,
                            .crossing = {.is_double_double = random.one_in(2)}};
    Work work;
    OffsetCurves curves(distance, random_style(random), rules, work);
    for (const auto& part : figure.parts) {
      for (const Path& path : part) {
        const StridedPath vertices{&path[0].x, path.size(), 2};
        figure.dimension == 2 ? curves.add_ring(vertices, &path != part.data())
                              : curves.add_line(vertices);
      }
    }
    TracedRings rings[2];
    PathList results[2];
    if (curves.status() != BufferStatus::done || curves.curves().empty() ||
        !trace_clear_outline(curves, rings[0], results[0], work)) {
      continue;
    }
    ASSERT_EQ(trace_noded_outline(curves, rings[1], results[1], work), BufferStatus::done) << seed;
    ASSERT_EQ(rings[0].size(), rings[1].size()) << seed;
    for (std::size_t i = 0; i < rings[0].size(); ++i) {
      const auto ring = [&](int way) {
        const Point* first = results[way].vertices.data() + rings[way][i].first;
        return Path(first, first + rings[way][i].count);
      };
      ASSERT_EQ(ring(0), ring(1)) << seed;
    }
    ++compared;
  }
  EXPECT_GT(compared, scaled(600) / 2);
}

}  // namespace
}  // namespace geos_turbo::test
