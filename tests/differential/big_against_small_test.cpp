// Overlays, distances and relations of a big figure and a small one.
#include <cmath>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

using BigAgainstSmall = Seeded;

TEST_F(BigAgainstSmall, ParcelsOnAValidCoast) {
  engine_should_answer({"Intersection", "GEOSDifference", "SymDifference", "GEOSUnion$"});
  for_seeds(10, [&](Random& random) {
    const Figure big = country(random, 1000, random.below(9), random.below(20));
    use(big);
    for (int i = 0; i < 8; ++i) {
      compare(kOverlays, {2, {{parcel(random_vertex(big, random), random.uniform(1, 9), 7)}}});
    }
  });
}

// Some of these are invalid, or have vertices within rounding of the other's edges.
TEST_F(BigAgainstSmall, InEitherOrder) {
  caps_ = {.excused = 0.006, .unchecked = 0.006};
  for_seeds(120, [&](Random& random) {
    const Figure big = big_figure(random);
    Session::Owned made = session_.make(big);
    STOCK(GEOSSetSRID_r)(session_.context, made.get(), random.below(3));
    const Session::Owned copy = session_.own(STOCK(GEOSGeom_clone_r)(session_.context, made.get()));
    use(std::move(made));
    compare(kProperties);
    for (int i = 0; i < 16; ++i) {
      const Session::Owned small = session_.make(small_near(big, random));
      compare(kOverlays | kDistances, small.get(), 3);
      if (i % 4 == 0) compare(kRelations, small.get(), 8);
    }
    for (int i = 0; i < 16; ++i) {
      use(small_near(big, random));
      compare(kOverlays | kDistances, copy.get(), 3);
      if (i % 4 == 0) compare(kRelations, copy.get(), 8);
    }
  });
  EXPECT_GT(share("engine", "Intersection"), 0.75);
  EXPECT_GT(share("engine", "Distance"), 0.6);
  EXPECT_GT(share("engine", "NearestPoints"), 0.2);
}

// The small one has a vertex or an edge on the border, or just off it, or lies on the big one's
// lattice, as then do the sides of the window that GEOS clips to.
TEST_F(BigAgainstSmall, AtItsVerticesAndEdges) {
  for_seeds(40, [&](Random& random) {
    const bool lattice = random.one_in(2);
    const auto snapped = [&](Point p) {
      return lattice ? Point{std::round(p.x * 2) / 2, std::round(p.y * 2) / 2} : p;
    };
    const Figure big = each_vertex(country(random, 300, random.below(2), random.below(3)), snapped);
    for (int i = 0; i < 16; ++i) {
      const Path& ring = random.pick(random.pick(big.parts));
      const auto from = ring.begin() + random.below(ring.size() - 1);
      const Point at = probe_point({1, {{Path(from, from + 2)}}}, random);
      const auto near = [&] {
        return snapped({at.x + random.uniform(-4, 4), at.y + random.uniform(-4, 4)});
      };
      const Point a = near();
      Path path{a, random.one_in(2) ? at : Point{2 * at.x - a.x, 2 * at.y - a.y}, near(), a};
      if (random.one_in(3)) path = {a, {a.x + 5, a.y}, {a.x + 5, a.y + 5}, {a.x, a.y + 5}, a};
      // On the axes, crossings and vertices are 0 or -0.
      const Point origin = random.one_in(2) ? Point{} : random.one_in(2) ? a : at;
      const auto moved = [&](Point p) { return Point{p.x - origin.x, p.y - origin.y}; };
      Figure small = each_vertex({random.one_in(4) ? 1 : 2, {{path}}}, moved);
      if (random.one_in(4)) {
        small = each_vertex(small, [](Point p) {
          return Point{p.x == 0 ? -0.0 : p.x, p.y == 0 ? -0.0 : p.y};
        });
      }
      const Figure whole = each_vertex(big, moved);
      use(i % 2 == 0 ? whole : small);
      compare(kOverlays, i % 2 == 0 ? small : whole, 2);
    }
  });
  EXPECT_GT(share("engine", "Intersection"), 0.5);
}

TEST_F(BigAgainstSmall, FarFromAResidentOfManyParts) {
  for_seeds(30, [&](Random& random) {
    engine_should_answer({});
    use(country(random, 100, 1, 30));
    STOCK(GEOSSetSRID_r)(session_.context, a_.get(), random.below(3));
    for (int i = 0; i < 2; ++i) compare(function_named("GEOSisValid"), {});
    engine_should_answer({"Intersection"});
    for (const int dimension : {0, 1, 2}) {
      const Session::Owned far =
          session_.make(each_vertex(lattice_figure(random, dimension, 6, true), [](Point p) {
            return Point{p.x + 900, p.y};
          }));
      compare(function_named("GEOSIntersection"), {.b = far.get()});
      compare(function_named("GEOSIntersection"), {.a = far.get(), .b = a_.get()});
    }
  });
}

TEST_F(BigAgainstSmall, JustBeyondItsExtent) {
  for_seeds(40, [&](Random& random) {
    const Figure big = big_figure(random);
    use(big);
    for (int i = 0; i < 10; ++i) {
      const Figure small = small_near(big, random);
      const Point at = small.parts[0][0][0];
      const double out =
          random.uniform(85, 125) / std::max({std::abs(at.x), std::abs(at.y), 1.0}) - 1;
      compare(function_named(i % 2 == 0 ? "GEOSIntersection" : "GEOSDifference"),
              {.b = session_
                        .make(each_vertex(small,
                                          [&](Point p) {
                                            return Point{p.x + at.x * out, p.y + at.y * out};
                                          }))
                        .get()});
    }
  });
  const bool clips_when_apart = is_one_of({"3.11.0", "3.11.1"});
  EXPECT_GT(share("engine", "Intersection"), clips_when_apart ? 0.5 : 0.1);
}

}  // namespace
}  // namespace geos_turbo::test
