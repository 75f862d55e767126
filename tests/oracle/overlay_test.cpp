// The engine's overlays against exact arithmetic, by area and by point samples.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "src/overlay/overlay.h"
#include "tests/oracle/oracle.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {
namespace {

struct SlabEdge {
  mpq_class left, right, slope, intercept;
  std::size_t figure;
};

/// The area of the places at which `wanted` holds, given a bit for each figure that they are in.
/// Between one vertex or crossing and the next, a cross-section's length changes linearly.
template <class Wanted>
double exact_area(const std::vector<Figure>& figures, Wanted wanted) {
  std::vector<SlabEdge> edges;
  std::set<mpq_class> stops;
  for (std::size_t figure = 0; figure < figures.size(); ++figure) {
    if (figures[figure].dimension != 2) continue;
    for (const auto& ring : boundary_of(figures[figure]).parts) {
      for (const Point* p = ring[0].data(); p != &ring[0].back(); ++p) {
        if (p[0].x == p[1].x) continue;
        const mpq_class slope = (mpq_class(p[1].y) - p[0].y) / (mpq_class(p[1].x) - p[0].x);
        const SlabEdge edge{std::min(p[0].x, p[1].x), std::max(p[0].x, p[1].x), slope,
                            p[0].y - slope * p[0].x, figure};
        stops.insert({edge.left, edge.right});
        for (const SlabEdge& other : edges) {
          if (other.slope == slope) continue;
          const mpq_class x = (other.intercept - edge.intercept) / (slope - other.slope);
          if (edge.left < x && x < edge.right && other.left < x && x < other.right) stops.insert(x);
        }
        edges.push_back(edge);
      }
    }
  }
  mpq_class area;
  for (auto to = stops.begin(), from = to; to != stops.end(); from = to++) {
    const mpq_class x = (*from + *to) / 2;
    std::vector<std::pair<mpq_class, std::size_t>> heights;
    for (const SlabEdge& edge : edges) {
      if (edge.left < x && x < edge.right)
        heights.emplace_back(edge.slope * x + edge.intercept, edge.figure);
    }
    std::sort(heights.begin(), heights.end());
    std::uint64_t inside = 0;
    for (std::size_t i = 0; i + 1 < heights.size(); ++i) {
      inside ^= std::uint64_t{1} << heights[i].second;
      if (wanted(inside)) area += (heights[i + 1].first - heights[i].first) * (*to - *from);
    }
  }
  return area.get_d();
}

double exact_area(const Parts& parts) {
  return exact_area({{2, parts.polygons}}, [](std::uint64_t inside) { return inside != 0; });
}

Location exact_location(Point point, const Figure& figure) {
  if (figure.parts.empty()) return Location::outside;
  return static_cast<Location>(exact_relate({0, {{{point}}}}, figure).find('0'));
}

TEST(EngineOverlay, MatchesTheOracle) {
  std::uint64_t compared = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(600); ++seed) {
    Random random(seed);
    const auto [a, b] = lattice_pair(random);
    const auto op = static_cast<OverlayOp>(random.below(4));
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + to_wkt(a) + "\n" + to_wkt(b));
    const std::optional<Parts> result = to_geometry(a).overlay(op, to_geometry(b));
    if (!result) continue;
    ++compared;
    const Figure polygons{2, result->polygons};
    ASSERT_TRUE(polygons.parts.empty() || to_geometry(polygons).is_valid());
    ASSERT_NEAR(exact_area(*result),
                exact_area({a, b},
                           [&](std::uint64_t inside) {
                             return keeps(op, (inside & 1) != 0, (inside & 2) != 0);
                           }),
                1e-11);

    const auto in_area = [](Point point, const Figure& figure) {
      return figure.dimension == 2 && exact_location(point, figure) == Location::inside;
    };
    for (int i = 0; i < 3; ++i) {
      const Point point{random.uniform(0, 8), random.uniform(0, 8)};
      ASSERT_EQ(in_area(point, polygons), keeps(op, in_area(point, a), in_area(point, b)));
    }
    // A vertex is in the result, which is closed, if the operation says so. In an intersection or a
    // union it is in only then.
    const Point vertex = random_vertex(random.one_in(2) ? a : b, random);
    const auto has = [&](const Figure& figure) {
      return exact_location(vertex, figure) != Location::outside;
    };
    Figure lines{1, {}};
    for (const Path& line : result->lines) lines.parts.push_back({line});
    const bool found =
        has(polygons) || has(lines) || std::ranges::count(result->points, vertex) > 0;
    const bool expected = keeps(op, has(a), has(b));
    ASSERT_TRUE(found == expected || (found && !keeps(op, true, true)));
  }
  EXPECT_GT(compared, scaled(500));
}

TEST(EngineUnaryUnion, MatchesTheOracle) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(20); ++seed) {
    Random random(seed);
    Figure heap = polygon_heap(random, false);
    heap.parts.resize(std::min<std::size_t>(heap.parts.size(), 7));
    SCOPED_TRACE("seed " + std::to_string(seed));
    const std::optional<Parts> result = Geometry::unary_union(heap.parts);
    ASSERT_TRUE(result);
    EXPECT_TRUE(Geometry::polygons(result->polygons).is_valid());
    std::vector<Figure> each;
    for (const Polygon& polygon : heap.parts) each.push_back({2, {polygon}});
    EXPECT_NEAR(exact_area(*result),
                exact_area(each, [](std::uint64_t inside) { return inside != 0; }), 1e-9);
  }
}

}  // namespace
}  // namespace geos_turbo::test
