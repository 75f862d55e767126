// Calls that GEOS finishes before we could have indexed the operands.
#include <cmath>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

class Forecasts : public Seeded {
 protected:
  /// On new copies, which have no index.
  std::string route(const char* function, const Figure& a, const Figure& b, double limit = 0) {
    use(a);
    return compare(function_named(function), {.b = session_.make(b).get(), .limit = limit});
  }

  static Figure ring_line(Point centre) { return {1, {{parcel(centre, 100, 1000)}}}; }

  static Figure spokes(int count) {
    Figure lines{1, {}};
    for (int i = 0; i < count; ++i) lines.parts.push_back({{{0, 0}, {std::cos(i), std::sin(i)}}});
    return lines;
  }

  static Figure row_of_points(int count) {
    Figure points{0, {}};
    for (int i = 0; i < count; ++i) points.parts.push_back({{{1.0 * i, 0.25 * (i % 3)}}});
    return points;
  }
};

TEST_F(Forecasts, ADistanceThatEndsAtAnEarlyPairIsHandedOn) {
  EXPECT_EQ(route("GEOSDistance", ring_line({0, 0}), ring_line({0, 0})), "faster");
  EXPECT_EQ(route("GEOSDistance", ring_line({0, 0}), ring_line({-90, 7})), "engine");
  EXPECT_EQ(route("GEOSDistanceWithin", ring_line({0, 0}), ring_line({3, 7}), 20), "faster");
  EXPECT_EQ(route("GEOSDistanceWithin", ring_line({0, 0}), ring_line({-210, 7}), 20), "engine");
}

TEST_F(Forecasts, APointAgainstManyLinesWaitsForTheirIndex) {
  const Figure point{0, {{{{0.001, 0.0003}}}}};
  EXPECT_EQ(route("GEOSHausdorffDistance", point, spokes(200)), "faster");
  EXPECT_EQ(route("GEOSPreparedIntersects", point, spokes(200)), "faster");
  const Session::Owned lines = session_.make(spokes(200));
  std::string last;
  for (int i = 0; i < 40; ++i)
    last = compare(function_named("GEOSPreparedIntersects"), {.b = lines.get()});
  EXPECT_EQ(last, "engine");
}

TEST_F(Forecasts, ManyPointsAreNotIndexedForAFewThatAreNear) {
  const char* route_of_few = geos_minor() >= 13 ? "faster" : "engine";
  EXPECT_EQ(route("GEOSRelate", row_of_points(500), {2, {{parcel({7.3, 0}, 0.6, 9)}}}),
            route_of_few);
  EXPECT_EQ(route("GEOSRelate", row_of_points(500), {2, {{parcel({7.3, 0}, 90, 9)}}}), "engine");
}

TEST_F(Forecasts, ManyLinesAreNotIndexedIfTheirEnvelopeIsOutOfReach) {
  const char* route_if_far = geos_minor() >= 12 ? "faster" : "engine";
  EXPECT_EQ(route("GEOSPreparedDistanceWithin", ring_line({0, 0}), spokes(200), 5), route_if_far);
  EXPECT_EQ(route("GEOSPreparedDistanceWithin", ring_line({-104, 0}), spokes(200), 2.7), "engine");
}

TEST_F(Forecasts, ASearchAmongTiesGivesUpBeforeItCostsAsMuchAsGeos) {
  Path to_and_fro;
  for (int i = 0; i < 4000; ++i) to_and_fro.push_back({1.0 * (i % 2), 0.3 * (i % 2)});
  EXPECT_EQ(route("GEOSNearestPoints", {1, {{to_and_fro}}}, {0, {{{{0.4, 2}}}}}), "budget");
}

TEST_F(Forecasts, PositionsNearTheStartEarnLinesNoIndex) {
  for (const auto& [position, expected] : {std::pair(0.5, "faster"), std::pair(150.5, "engine")}) {
    use(spokes(200));
    std::string last;
    for (int i = 0; i < 40; ++i)
      last = compare(function_named("GEOSInterpolate"), {.limit = position});
    EXPECT_EQ(last, expected);
  }
}

// The same operands are asked again and again, so that each call is met with and without indexes.
TEST_F(Forecasts, ChangeNoAnswerBetweenManyParts) {
  caps_ = {.excused = 0.03, .unchecked = 0.01, .stock_crashes = 0.008};
  for_seeds(120, [&](Random& random) {
    const auto next = [&] {
      Figure figure{random.below(3), {}};
      for (int i = random.one_in(3) ? 1 : random.between(9, 40); i > 0; --i) {
        Polygon part = lattice_figure(random, figure.dimension, 4, true).parts[0];
        const Point shift{4.0 * (i % 6), 4 * std::floor(i / 6.0)};
        for (Path& path : part) {
          for (Point& p : path) p = {p.x + shift.x, p.y + shift.y};
        }
        figure.parts.push_back(part);
      }
      return maybe_awkward(figure, random, 6);
    };
    use(next());
    const Session::Owned b = next();
    compare(kRelations | kDistances, b.get());
  });
  EXPECT_GT(share("engine"), 0.3);
  EXPECT_GT(share("faster"), 0.02);
}

}  // namespace
}  // namespace geos_turbo::test
