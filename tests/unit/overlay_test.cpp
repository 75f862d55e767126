// The order in which an overlay is written, what it refuses, and how its work grows.
#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "src/overlay/library_order.h"
#include "src/overlay/unary_union.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {
namespace {

struct Indexed : IndexedShape {
  explicit Indexed(const Figure& figure) { shape = to_shape(figure); }
  explicit Indexed(const char* wkt) : Indexed(parse_figure(wkt).value()) {}
};

/// Each path as a letter for its role and its coordinates, or the reason for refusing.
std::string written(OverlayOp op, const char* a, const char* b,
                    const OverlayOptions& options = {}) {
  OverlayResult result;
  Work work;
  const OverlayStatus status = overlay(op, Indexed(a), Indexed(b), options, result, work);
  constexpr const char* kReasons[] = {"", "invalid", "rounding", "point order", "ordinates"};
  std::ostringstream text;
  text << kReasons[static_cast<int>(status)];
  for (const OverlayResult::Path& path : result.paths) {
    if (status != OverlayStatus::done) break;
    text << "SHLP"[static_cast<int>(path.role)];
    for (const Point point : result.points(path)) text << ' ' << point.x << ',' << point.y;
    text << ';';
  }
  return text.str();
}

constexpr const char* kSquare = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";
constexpr OverlayOptions kUnmerged{.rings_start_at_node = false, .merges_lines = false};

TEST(Overlay, StartsARingAtItsFirstEdge) {
  const char* other = "POLYGON ((2 2, 6 2, 6 6, 2 6, 2 2))";
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, other), "S 2,4 4,4 4,2 2,2 2,4;");
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, other, kUnmerged), "S 4,4 4,2 2,2 2,4 4,4;");
}

TEST(Overlay, SplitsOffAHoleThatTouchesItsShell) {
  EXPECT_EQ(written(OverlayOp::difference, kSquare, "POLYGON ((2 0, 3 1, 1 1, 2 0))"),
            "S 2,0 0,0 0,4 4,4 4,0 2,0;H 2,0 3,1 1,1 2,0;");
}

TEST(Overlay, WritesASharedBorderBySegmentsOrWhole) {
  const char* neighbour = "POLYGON ((4 0, 4 4, 0 4, 5 5, 4 0))";
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, neighbour, kUnmerged),
            "L 4,0 4,4;L 4,4 0,4;");
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, neighbour), "L 4,0 4,4 0,4;");
}

TEST(Overlay, NodesLinesWhereTheyCrossThemselves) {
  EXPECT_EQ(written(OverlayOp::intersection, "LINESTRING (1 1, 3 3, 3 1, 1 3)", kSquare),
            "L 1,1 2,2;L 2,2 3,3 3,1 2,2;L 2,2 1,3;");
}

TEST(Overlay, SortsPoints) {
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, "MULTIPOINT ((4 1), (9 9), (1 2), (4 1))"),
            "P 1,2;P 4,1;");
}

TEST(Overlay, RefusesWhatItCannotProve) {
  EXPECT_EQ(written(OverlayOp::union_, kSquare, "POLYGON ((1 1, 6 6, 6 1, 1 6, 1 1))"), "invalid");
  // The first vertex is the rounded point a third of the way along the triangle's lower edge.
  EXPECT_EQ(written(OverlayOp::union_, "POLYGON ((0 0, 3 1, 0 3, 0 0))",
                    "POLYGON ((1 0.33333333333333337, 1.5 -2, 2 -2, 1 0.33333333333333337))"),
            "rounding");
  EXPECT_EQ(written(OverlayOp::union_, kSquare, "POLYGON ((-0 0, -0 4, -2 2, -0 0))"), "rounding");
  const char* touching_twice = "LINESTRING (4 1, 5 2, 4 3)";
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, touching_twice), "point order");
  EXPECT_EQ(written(OverlayOp::intersection, kSquare, touching_twice, {.any_point_order = true}),
            "P 4,1;P 4,3;");
}

TEST(Overlay, TakesABigAreaThatIsInvalidOnlyFarAway) {
  Random random(1);
  Figure big{2, {{coast(random, 4000, {0, 0}, 100)}}};
  Path& ring = big.parts[0][0];
  const auto by_x = [](Point a, Point b) { return a.x < b.x; };
  const auto west = std::min_element(ring.begin() + 1, ring.end() - 20, by_x);
  const Point east = *std::max_element(ring.begin(), ring.end(), by_x);
  std::iter_swap(west, west + 9);
  const Geometry country = to_geometry(big);
  ASSERT_FALSE(country.is_valid());
  const auto clip = [&](Point at) {
    return country.overlay(OverlayOp::intersection, to_geometry({2, {{parcel(at, 2, 6)}}}));
  };
  EXPECT_TRUE(clip(east));
  EXPECT_FALSE(clip(*west));
  EXPECT_TRUE(clip(east));
}

TEST(Overlay, GivesTheSameByTheSliceScan) {
  std::uint64_t compared = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(1000); ++seed) {
    Random random(seed);
    const auto [a, b] = seed % 8 == 0 ? ordinary_pair(random) : lattice_pair(random);
    const auto op = static_cast<OverlayOp>(random.below(4));
    OverlayResult by_boxes, by_scan;
    Work plain, scanning;
    scanning.always_scan = true;
    if (overlay(op, Indexed(a), Indexed(b), {}, by_boxes, plain) != OverlayStatus::done ||
        overlay(op, Indexed(a), Indexed(b), {}, by_scan, scanning) != OverlayStatus::done) {
      continue;
    }
    ++compared;
    ASSERT_TRUE(std::ranges::equal(by_boxes.vertices, by_scan.vertices)) << "seed " << seed;
  }
  EXPECT_GT(compared, scaled(800));
}

TEST(Overlay, SpendsOnAKnownCountryOnlyWhatTheParcelMeets) {
  Random random(2);
  const Figure big = country(random, 200000, 400, 400);
  const Indexed known(big);
  std::int64_t steps = 0;
  for (int call = 0; call < 3; ++call) {
    OverlayResult result;
    Work work;
    const Indexed lot({2, {{parcel(big.parts[0][0][3], 0.02, 6)}}});
    ASSERT_EQ(overlay(OverlayOp::intersection, known, lot, {}, result, work), OverlayStatus::done);
    ASSERT_FALSE(result.paths.empty());
    steps = work.spent();
  }
  EXPECT_LT(steps, 2000);
}

/// The steps of each of several intersections of the same operands.
std::vector<std::int64_t> steps_of_clips(const Figure& lines, const char* mask) {
  const Indexed a(lines);
  const Indexed b(mask);
  std::vector<std::int64_t> steps;
  for (int call = 0; call < 4; ++call) {
    OverlayResult result;
    Work work;
    EXPECT_EQ(overlay(OverlayOp::intersection, a, b, {}, result, work), OverlayStatus::done);
    EXPECT_FALSE(result.paths.empty());
    steps.push_back(work.spent());
  }
  return steps;
}

TEST(Overlay, NodesNoSelfCrossingsOutsideTheWindow) {
  Random random(4);
  Path track;
  for (int i = 0; i < 4000; ++i) track.push_back({10.0 * i, 50 * std::sin(i / 30.0)});
  for (int i = 0; i < 2000; ++i)
    track.push_back({random.uniform(4e4, 40010), random.uniform(0, 9)});
  for (const char* mask : {"POLYGON ((1001 -99, 30001 -99, 30001 99, 1001 99, 1001 -99))",
                           "POLYGON ((1001 -99, 1301 -99, 1301 99, 1001 99, 1001 -99))"}) {
    for (const std::int64_t steps : steps_of_clips({1, {{track}}}, mask)) {
      EXPECT_LT(steps, 2 * std::ssize(track));
    }
  }
}

Figure grid_of_lines(int size) {
  Figure lines{1, {}};
  for (double at = 0; at < size; ++at) {
    lines.parts.push_back({{{at, -1}, {at, 1.0 * size}}});
    lines.parts.push_back({{{-1, at}, {1.0 * size, at}}});
  }
  return lines;
}

TEST(Overlay, NodesOnlyTheLinesOfAGridThatReachTheWindow) {
  const char* cell = "POLYGON ((20.5 20.5, 22.6 20.7, 21.4 22.8, 20.5 20.5))";
  EXPECT_LT(steps_of_clips(grid_of_lines(100), cell).back(), 2000);
}

TEST(Overlay, IsAllowedWorkForEachCrossing) {
  OverlayResult result;
  Work work;
  work.limit_to(4000);
  EXPECT_EQ(overlay(OverlayOp::union_, Indexed(grid_of_lines(100)),
                    Indexed("LINESTRING (0.5 0.5, 0.6 1.5)"), {}, result, work),
            OverlayStatus::done);
  EXPECT_GT(work.spent(), 100000);
}

TEST(Overlay, CanBeCancelled) {
  Random random(3);
  const Indexed a(country(random, 200000, 0, 0));
  const Indexed b(country(random, 200000, 0, 0));
  OverlayResult result;
  Work work;
  work.poll_with([](void*) { return true; }, nullptr);
  EXPECT_THROW(overlay(OverlayOp::union_, a, b, {}, result, work), Cancelled);
}

TEST(Overlay, NodesLinesAloneAndDropsTheirDuplicates) {
  OverlayResult result;
  Work work;
  const Indexed lines("MULTILINESTRING ((0 0, 2 2), (0 2, 2 0), (2 2, 1 1))");
  ASSERT_EQ(overlay_alone(lines, {.replays_rounding = true}, result, work), OverlayStatus::done);
  const Path ends{{0, 0}, {1, 1}, {1, 1}, {2, 2}, {0, 2}, {1, 1}, {1, 1}, {2, 0}};
  EXPECT_TRUE(std::ranges::equal(result.vertices, ends));
}

TEST(Overlay, InterpolatesZAtACrossingAndAveragesItForAFlatVertex) {
  const Indexed slope("LINESTRING (0 0, 8 0)");
  auto heights = std::make_unique<Ordinates>();
  heights->present = kZ;
  heights->values = {{10}, {50}};
  slope.offer_ordinates(std::move(heights));
  OverlayResult result;
  Work work;
  ASSERT_EQ(overlay(OverlayOp::union_, slope, Indexed("LINESTRING (2 -3, 2 3)"), {}, result, work),
            OverlayStatus::done);
  std::vector<double> zs;
  for (const Zm value : result.ordinates.values) zs.push_back(value.z);
  EXPECT_EQ(zs, (std::vector<double>{10, 20, 20, 50, 30, 20, 20, 30}));
}

TEST(StrOrder, NeedsTheLibraryOnlyForTies) {
  Work work;
  std::vector<Box> boxes{{0, 5, 1, 6}, {2, 0, 3, 1}, {4, 2, 5, 3}};
  EXPECT_EQ(str_order(boxes, {}, work), (std::vector<std::uint32_t>{1, 2, 0}));
  boxes.push_back({0, 9, 1, 9});
  EXPECT_FALSE(str_order(boxes, {}, work));
  EXPECT_TRUE(str_order(boxes, {.confirm_library_order = [](const void*) { return true; }}, work));
}

TEST(UnaryUnion, GivesEachStepABudgetAndFallsBackPastIt) {
  Random random(5);
  PathList polygons;
  append_shape(to_shape(star(random, 4000)), polygons);
  append_shape(to_shape({2, {{parcel({0, 0}, 1, 5)}}}), polygons);
  OverlayOptions options{.step_budget = {.fixed = 100, .per_vertex = 1}};
  OverlayResult result;
  Work work;
  EXPECT_THROW(unite_polygons(polygons, options, result, work), OverBudget);

  options.fall_back = [](const void*, OverlayOp, const IndexedShape& a, const IndexedShape*,
                         OverlayResult& made, Work&) { return copy_operand(a, made), true; };
  result.reset();
  work = {};
  EXPECT_EQ(unite_polygons(polygons, options, result, work), OverlayStatus::done);
  EXPECT_EQ(result.method, OverlayMethod::foreign);
  EXPECT_LT(work.spent(), 4 * std::ssize(polygons.vertices));

  options.step_budget.per_vertex = 512;
  result.reset();
  EXPECT_EQ(unite_polygons(polygons, options, result, work), OverlayStatus::done);
  EXPECT_EQ(result.method, OverlayMethod::proven);
}

TEST(UnaryUnion, DissolvesCellsAroundAHole) {
  std::vector<Polygon> cells;
  for (double x = 0; x < 3; ++x) {
    for (double y = 0; y < 3; ++y) {
      if (x != 1 || y != 1)
        cells.push_back({{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}, {x, y}}});
    }
  }
  const Parts parts = Geometry::unary_union(cells).value();
  ASSERT_EQ(parts.polygons.size(), 1U);
  ASSERT_EQ(parts.polygons[0].size(), 2U);
  EXPECT_EQ(parts.polygons[0][0].size(), 13U);
  EXPECT_EQ(parts.polygons[0][1].size(), 5U);
  EXPECT_EQ(Geometry::unary_union({cells.data(), 1}).value().polygons.size(), 1U);
  EXPECT_THROW(Geometry::unary_union({}), std::invalid_argument);
}

}  // namespace
}  // namespace geos_turbo::test
