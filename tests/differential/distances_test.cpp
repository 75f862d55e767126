// Distances: near ties, short paths, small holes and repeated points.
#include <cmath>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

using Distances = Seeded;

// From GEOS 3.12, a prepared geometry overlooks a small hole that lies inside the other's envelope.
TEST_F(Distances, SmallHolesAndIslandsWithinADistance) {
  for_seeds(200, [&](Random& random) {
    Figure holed{2, {{parcel({0, 0}, 100, 64), parcel({0, 0}, 2, 8)}}};
    if (random.one_in(3)) holed.parts.push_back({parcel({300, 0}, 2, 8)});
    use(random.one_in(4) ? boundary_of(holed) : holed);
    const auto near = [&](double reach) {
      return Point{random.uniform(-reach, reach), random.uniform(-reach, reach)};
    };
    const Session::Owned line = session_.make({1, {{{near(1), near(30), near(30), near(30)}}}});
    for (const double limit : {0.5, 5.0}) {
      compare(function_named("GEOSPreparedDistanceWithin"), {.b = line.get(), .limit = limit});
    }
  });
  EXPECT_GT(share("engine"), 0.4);
  EXPECT_EQ(share("quirk") > 0, geos_minor() >= 12);
}

TEST_F(Distances, AmongRepeatedPointsStopEarlyOrAreHandedOn) {
  const auto repeated = [&](Point point) {
    return session_.make({0, std::vector(600, Polygon{{point}})});
  };
  use(repeated({3, 4}));
  const Function& distance = function_named("GEOSDistance");
  EXPECT_EQ(compare(distance, {.b = repeated({3, 4}).get()}), "faster");
  EXPECT_EQ(compare(distance, {.b = repeated({6, 8}).get()}), "budget");
  // The first operand has earned an index by now.
  EXPECT_EQ(compare(distance, {.b = repeated({3, 4}).get()}), "engine");
}

// The foot of the perpendicular is so near a vertex that the distances to both differ by ulps.
TEST_F(Distances, NearTiesAreSettledWithoutGeos) {
  for_seeds(40, [&](Random& random) {
    const Path ring = coast(random, 500, {0, 0}, 100);
    use(Figure{random.between(1, 2), {{ring}}});
    engine_should_answer({"Distance"});
    for (int i = 0; i < 50; ++i) {
      const Point* ends = &ring[random.between(1, 490)];
      const Point step{ends[1].x - ends[0].x, ends[1].y - ends[0].y};
      const double along = std::pow(10, random.uniform(-9, -5));
      const double out = random.uniform(-0.5, 0.5);
      const Session::Owned point = session_.make(Point{ends[0].x + along * step.x + out * step.y,
                                                       ends[0].y + along * step.y - out * step.x});
      for (const char* name : {"GEOSDistance", "GEOSPreparedDistance", "GEOSDistanceIndexed"}) {
        compare(function_named(name), {.b = point.get()});
      }
    }
  });
}

class ShortPaths : public Seeded {
 protected:
  void compare_both_ways(const GEOSGeometry* path, const GEOSGeometry* point) {
    for (const auto& [a, b] : {std::pair(path, point), std::pair(point, path)}) {
      use(session_.own(STOCK(GEOSGeom_clone_r)(session_.context, a)));
      compare(kDistances, b);
    }
  }
};

TEST_F(ShortPaths, AreScannedForAPoint) {
  for_seeds(400, [&](Random& random) {
    const Path ring = coast(random, random.between(4, 47), {random.uniform(0, 1e6), 0}, 10);
    const Figure figure{random.between(1, 2), {{ring}}};
    const Point* ends = &ring[random.below(static_cast<int>(ring.size()) - 1)];
    const Point step{ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    // Anywhere beside an edge, or so near its start that the distances to two edges nearly tie.
    const double along = std::pow(10, random.uniform(-9, 0));
    const double out = random.uniform(-2, 2);
    const Point point{ends[0].x + along * step.x + out * step.y,
                      ends[0].y + along * step.y - out * step.x};
    compare_both_ways(session_.make(figure).get(), session_.make(point).get());
  });
  EXPECT_GT(share("engine", "GEOSDistance"), 0.85);
}

TEST_F(ShortPaths, WithContactsFaultsAndOddities) {
  caps_ = {.stock_crashes = 0.01};
  for_seeds(1500, [&](Random& random) {
    Figure figure = lattice_figure(random, random.between(1, 2), 6, random.one_in(2));
    figure.parts.resize(1);
    figure = subdivided(figure, random.between(1, 3));
    if (random.one_in(4)) figure = with_repeats(figure, random);
    const Figure point{0, {{{probe_point(figure, random)}}}};
    compare_both_ways(maybe_awkward(figure, random, 5).get(),
                      maybe_awkward(point, random, 8).get());
  });
  EXPECT_GT(share("engine", "GEOSDistance"), 0.4);
  EXPECT_GT(share("rounding"), 0.02);
}

}  // namespace
}  // namespace geos_turbo::test
