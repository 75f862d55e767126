// Relations on lattices that are full of contacts, and at knots within rounding of one point.
#include <cmath>

#include "tests/differential/seeded.h"

namespace geos_turbo::test {
namespace {

class Relations : public Seeded {
 protected:
  /// One lattice figure against eight others, all put through `map`.
  template <class Map>
  void compare_lattices(Random& random, bool sound, Map map) {
    constexpr int kSizes[] = {3, 4, 6, 10, 24};
    const int size = random.pick(kSizes);
    const int pieces = random.one_in(3) ? 1 << random.below(5) : 1;
    const auto finished = [&](Figure figure) {
      if (!random.one_in(4)) figure = subdivided(figure, pieces);
      return each_vertex(random.one_in(10) ? with_repeats(figure, random) : figure, map);
    };
    const auto dimension = [&] { return std::min(random.below(4), 2); };
    const Figure a = lattice_figure(random, dimension(), size, sound || random.one_in(3));
    const auto expect = [&](bool applies, std::vector<std::string> parts) {
      engine_should_answer(exact_ && sound && applies ? std::move(parts)
                                                      : std::vector<std::string>());
    };
    use(finished(a));
    expect(true, {"isSimple", a.dimension == 2 ? "isValid" : "isRing"});
    compare(kProperties);
    for (int i = 0; i < 8; ++i) {
      const bool b_sound = sound || random.one_in(2);
      const Figure b = random.one_in(3) ? sharing_with(a, random, random.below(3), size, b_sound)
                                        : lattice_figure(random, random.below(3), size, b_sound);
      // GEOS has special code for rectangles, and some versions for points against points.
      const bool areas = a.dimension == 2 && b.dimension == 2 && a.parts[0][0].size() != 5;
      expect(areas, {"Touches", "PreparedCovers", "Overlaps", "PreparedIntersects"});
      compare(kRelations | kDistances, finished(b), 6);
      if (i == 0) compare(kMeasures, finished(b), 2);
    }
  }

  /// Whether every vertex is exactly where it is meant to be.
  bool exact_ = false;
};

Point unchanged(Point p) { return p; }
Point tenth(Point p) { return {p.x * 0.1, p.y * 0.1}; }

TEST_F(Relations, SoundLattices) {
  exact_ = true;
  for_seeds(2000, [&](Random& random) { compare_lattices(random, true, unchanged); });
  EXPECT_EQ(share("invalid", "isValid"), 0);
  EXPECT_GT(share("engine", "Touches"), 0.9);
  EXPECT_GT(share("engine", "PreparedCovers"), 0.85);
}

// Tiles that share edges are no valid multipolygon, but GEOS often reads them as their union.
TEST_F(Relations, Tilings) {
  for_seeds(500, [&](Random& random) {
    Figure tiles{2, {}};
    for (const double x : {0, 2, 4}) {
      for (const double y : {0, 4}) {
        Path ring{{x, y}, {x + 2, y}, {x + 2, y + 2}, {x + 2, y + 4}, {x, y + 4}, {x, y + 2}};
        std::rotate(ring.begin(), ring.begin() + random.below(6), ring.end());
        ring.push_back(ring[0]);
        if (tiles.parts.size() < 2 || !random.one_in(3)) tiles.parts.push_back({ring});
      }
    }
    use(tiles);
    for (int i = 0; i < 6; ++i) {
      const Point at{2.0 * random.between(1, 2), 2.0 * random.between(1, 3)};
      const Figure diamond{2,
                           {{{{at.x - 1, at.y},
                              {at.x, at.y - 1},
                              {at.x + 1, at.y},
                              {at.x, at.y + 1},
                              {at.x - 1, at.y}}}}};
      compare(kRelations, i == 0 ? diamond : lattice_figure(random, random.below(3), 6, true),
              i == 0 ? 1 : 4);
    }
  });
  EXPECT_GT(share("engine", "Intersects"), 0.8);
  EXPECT_GT(share("invalid", "PreparedContains$"), 0.05);
}

TEST_F(Relations, InvalidLattices) {
  caps_ = {.excused = 0.02};
  for_seeds(2000, [&](Random& random) { compare_lattices(random, false, unchanged); });
  EXPECT_GT(share("invalid", "isValid"), 0.1);
  EXPECT_GT(share("engine", "Intersects"), 0.75);
}

TEST_F(Relations, LatticesScaledByATenth) {
  caps_ = {.excused = 0.01};
  for_seeds(2000, [&](Random& random) { compare_lattices(random, !random.one_in(3), tenth); });
  EXPECT_GT(share("rounding"), 0.01);
  EXPECT_GT(share("engine"), 0.6);
}

TEST_F(Relations, LatticesTurnedAndFarFromTheOrigin) {
  caps_ = {.excused = 0.005};
  for_seeds(1000, [&](Random& random) {
    const double slope = random.one_in(2) ? 0 : random.uniform(-1, 1);
    const double offset = std::pow(10, random.below(8));
    compare_lattices(random, !random.one_in(3), [=](Point p) {
      return Point{offset + 0.3 * (p.x - slope * p.y), 0.3 * (p.y + slope * p.x) - offset};
    });
  });
  EXPECT_GT(share("engine"), 0.6);
}

// In a self-join, both arguments are one object.
TEST_F(Relations, AgainstThemselves) {
  caps_ = {.excused = 0.003, .stock_crashes = 0.01};  // GEOS crashes on some empty parts
  for_seeds(600, [&](Random& random) {
    const Figure figure = lattice_figure(random, random.below(3), 6, random.one_in(2));
    use(maybe_awkward(figure, random, 3));
    compare(function_named("GEOSPreparedIntersects"), {.b = a_.get()});
    compare(kRelations, a_.get(), 8);
  });
  EXPECT_GT(share("engine", "PreparedIntersects$"), 0.7);
}

// The only contact is within rounding of a vertex, and of where the other operand meets itself.
TEST_F(Relations, LinesThatEndAtACrossing) {
  caps_ = {.excused = 0.003};
  for_seeds(1500, [&](Random& random) {
    const Point at{random.uniform(-9, 9), random.uniform(-9, 9)};
    const auto away = [&](double reach) {
      return Point{at.x + random.uniform(-reach, reach), at.y + random.uniform(-reach, reach)};
    };
    const auto through = [&] {
      const Point end = away(5);
      return Path{end, {2 * at.x - end.x, 2 * at.y - end.y}};
    };
    Figure cross{1, {{through()}, {through()}}};
    if (random.one_in(3)) {
      const Path& second = cross.parts[1][0];
      cross = {2,
               {{{cross.parts[0][0][0], cross.parts[0][0][1], second[0], second[1],
                  cross.parts[0][0][0]}}}};
    }
    Figure spur{1, {{{away(0x1p-49), away(random.one_in(4) ? 1e17 : 1)}}}};
    if (random.one_in(2)) std::swap(cross, spur);
    use(cross);
    compare(kRelations, spur, 2);
  });
  EXPECT_GT(share("rounding"), 0.1);
  EXPECT_GT(share("engine"), 0.2);
}

// Every path has a vertex within rounding of one point, or an edge that goes by as near.
TEST_F(Relations, Knots) {
  caps_ = {.excused = 0.12};
  for_seeds(2500, [&](Random& random) {
    const Point at{random.uniform(-9, 9), random.uniform(-9, 9)};
    const double tilt = random.uniform(0, 7);
    const auto out = [&](double angle, double reach) {
      return Point{at.x + reach * std::cos(angle), at.y + reach * std::sin(angle)};
    };
    const auto path = [&](int dimension) {
      const double angle = random.one_in(3) ? tilt : random.uniform(0, 7);
      const Point far = out(angle, random.one_in(20) ? 1e17 : random.uniform(1, 5));
      const Point near = random.one_in(3) ? at : out(random.uniform(0, 7), 0x1p-49);
      if (dimension == 0) return Path{near};
      Path made{far, random.one_in(2) ? near : out(angle, -random.uniform(1, 5))};
      if (dimension == 2 || random.one_in(3)) made.push_back(out(angle + random.uniform(-2, 2), 3));
      if (random.one_in(2)) std::reverse(made.begin(), made.end());
      if (dimension == 2) {
        std::rotate(made.begin(), made.begin() + random.below(3), made.end());
        made.push_back(made[0]);
      }
      return made;
    };
    const auto figure = [&] {
      Figure made{std::min(random.below(5), 2), {}};
      if (made.dimension == 2 && random.one_in(4)) {
        return Figure{2, {{parcel(at, 9, 5), path(2)}}};
      }
      if (made.dimension == 0 && random.one_in(2)) made.dimension = 1;
      for (int n = random.between(1, 3); n > 0; --n) made.parts.push_back({path(made.dimension)});
      return made;
    };
    const Figure a = figure();
    use(random.one_in(4) ? subdivided(a, 9) : a);
    compare(kProperties, nullptr, 2);
    for (int i = 0; i < 2; ++i) compare(kRelations | kDistances, figure(), 3);
  });
  EXPECT_GT(share("rounding"), 0.1);
  EXPECT_GT(share("engine"), 0.3);
}

}  // namespace
}  // namespace geos_turbo::test
