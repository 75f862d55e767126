// Overlays and unary unions, byte for byte.
#include "tests/differential/seeded.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {
namespace {

class Overlays : public Seeded {
 protected:
  void compare_both_ways(const FigurePair& pair) {
    use(pair.first);
    compare(kOverlays, pair.second);
    use(pair.second);
    compare(kOverlays, pair.first);
  }

  /// Leaves out the calls for which GEOS has a shortcut.
  [[nodiscard]] double engine_share(const std::string& part = "") const {
    return share("engine", part) / (1 - share("faster", part));
  }

  /// Gives every vertex the ordinates in `extra`. Null if this GEOS cannot read that.
  [[nodiscard]] Session::Owned with_ordinates(const Figure& figure, const std::string& tag,
                                              const std::string& extra) const {
    const std::string flat = to_wkt(figure);
    std::string text;
    for (std::size_t i = 0; i < flat.size(); ++i) {
      if ((flat[i] == ',' || flat[i] == ')') && flat[i - 1] != ')') text += extra;
      text += flat[i];
    }
    return session_.read(text.insert(text.find('('), tag));
  }
};

TEST_F(Overlays, InGeneralPositionOrAsNeighbours) {
  for_seeds(150, [&](Random& random) { compare_both_ways(ordinary_pair(random)); });
  EXPECT_GT(engine_share(), 0.98);
}

TEST_F(Overlays, OnALattice) {
  for_seeds(600, [&](Random& random) { compare_both_ways(lattice_pair(random)); });
  EXPECT_GT(engine_share(), 0.95);
}

TEST_F(Overlays, WhereSnappingSetsIn) {
  for_seeds(400, [&](Random& random) { compare_both_ways(delicate_pair(random)); });
  EXPECT_GT(share("engine"), 0.7);
  EXPECT_GT(share("rounding"), 0.02);
}

TEST_F(Overlays, OfTheirOwnResults) {
  for_seeds(200, [&](Random& random) {
    const auto [a, b] = random.one_in(4) ? ordinary_pair(random) : lattice_pair(random);
    const auto made_by = random.one_in(2) ? STOCK(GEOSIntersection_r) : STOCK(GEOSDifference_r);
    use(session_.own(made_by(session_.context, session_.make(a).get(), session_.make(b).get())));
    compare(kOverlays, random.one_in(2) ? a : b);
  });
  EXPECT_GT(share("engine"), 0.7);
  EXPECT_LT(share("rounding"), 0.05);
}

TEST_F(Overlays, WithZOrM) {
  constexpr std::pair<const char*, const char*> kOrdinates[] = {
      {"", ""},       {"Z ", " 0"}, {"Z ", " 7"},   {"Z ", " 12.3"},
      {"Z ", " -0."}, {"M ", " 7"}, {"ZM ", " 7 1"}};
  for_seeds(500, [&](Random& random) {
    const auto [a, b] = lattice_pair(random);
    const auto first = random.pick(kOrdinates);
    const auto second = random.one_in(3)   ? random.pick(kOrdinates)
                        : random.one_in(2) ? first
                                           : kOrdinates[0];
    Session::Owned one = with_ordinates(a, first.first, first.second);
    Session::Owned other = with_ordinates(b, second.first, second.second);
    if (!one || !other) return;
    if (random.one_in(2)) std::swap(one, other);
    STOCK(GEOSSetSRID_r)(session_.context, one.get(), random.below(3));
    use(std::move(one));
    compare(kOverlays, other.get());
  });
  EXPECT_GT(share("engine"), 0.65);
  EXPECT_GT(share("z_or_m"), 0.05);
}

// The average of several such Zs need not be that Z, so any that GEOS filled in would show.
TEST_F(Overlays, WithOneZWhereSnappingSetsIn) {
  for_seeds(150, [&](Random& random) {
    const auto [a, b] = close_pair(random);
    use(with_ordinates(a, "Z ", " 12.3"));
    compare(kOverlays, with_ordinates(b, "Z ", " 12.3").get());
    if (!random.one_in(10)) return;
    use(with_ordinates(cells_with_t_junctions(random), "Z ", " 12.3"));
    compare(kUnaryUnions);
  });
  EXPECT_GT(share("engine"), 0.7);
}

// This pair is a few tolerances across, and its line snaps to a point where the window cuts a ring.
TEST_F(Overlays, WithOneZWhereSnappingReachesTheWindow) {
  const auto [a, b] = close_pair(begin_case(20922964));
  use(with_ordinates(a, "Z ", " 12.3"));
  const Session::Owned line = with_ordinates(b, "Z ", " 12.3");
  EXPECT_EQ(compare(function_named("GEOSIntersection"), {.b = line.get()}), "z_or_m");
}

TEST_F(Overlays, UnaryUnionOfOrdinaryPolygons) {
  engine_should_answer({"UnaryUnion", "UnionCascaded"});
  for_seeds(100, [&](Random& random) {
    const Figure heap = polygon_heap(random, false);
    Session::Owned made =
        random.one_in(4) ? with_ordinates(heap, "Z ", " 12.3") : session_.make(heap);
    STOCK(GEOSSetSRID_r)(session_.context, made.get(), random.below(3));
    use(std::move(made));
    compare(kUnaryUnions);
  });
}

// Here steps are snapped or handed on, and some of them collapse slivers into lines.
TEST_F(Overlays, UnaryUnionOfDelicatePolygons) {
  for_seeds(150, [&](Random& random) {
    use(polygon_heap(random, true));
    compare(kUnaryUnions);
  });
  EXPECT_GT(share("engine", "UnaryUnion"), 0.85);
  EXPECT_GT(share("engine", "UnionCascaded"), 0.85);
}

TEST_F(Overlays, UnaryUnionOfOtherThings) {
  const std::string square = "((0 0, 2 0, 2 2, 0 2, 0 0))";
  const std::string triangle = "((1 1, 5 1, 1 4, 1 1))";
  const std::pair<std::string, const char*> cases[] = {
      {"GEOMETRYCOLLECTION (POLYGON " + square + ", MULTIPOLYGON (" + triangle + "))", "engine"},
      {"GEOMETRYCOLLECTION (POLYGON " + square + ", POINT (9 9))", "engine"},
      {"MULTIPOLYGON (" + square + ", " + triangle + ", EMPTY)", "engine"},
      {"MULTIPOLYGON (" + square + ")", "faster"},
      {"MULTIPOLYGON (" + square + ", ((5 5, 7 7, 7 5, 5 7, 5 5)))", "engine"},
      {"MULTIPOLYGON Z (((0 0 1, 2 0 1, 2 2 1, 0 0 1)), ((1 0 2, 3 0 2, 3 2 2, 1 0 2)))", "engine"},
      {"MULTILINESTRING ((0 0, 2 2), (0 2, 2 0))", "engine"},
      {"MULTILINESTRING ((0 0, 2 2), (1 5, 1 5))", "collapsed"}};
  for (const auto& [wkt, route] : cases) {
    begin_case(1, wkt);
    use(session_.read(wkt));
    EXPECT_EQ(compare(function_named("GEOSUnaryUnion"), {}), route) << wkt;
    compare(kUnaryUnions);
  }
}

}  // namespace
}  // namespace geos_turbo::test
