// Simplify and TopologyPreserveSimplify.
#include "compat/rules/simplify.h"

#include "tests/differential/varied.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {
namespace {

class Simplifications : public Varied {
 protected:
  /// Stock's answer may depend on the heap. It counts if we give one of our own.
  std::string simplify(const char* name, double tolerance) {
    std::string route = compare(function_named(name), {.limit = tolerance});
    const bool was_compared = STOCK(GEOSHasZ_r)(session_.context, a_.get()) != 1 &&
                              !is_one_of({"3.11.0", "3.12.0", "3.12.1", "3.12.2"});
    if (route != "engine" || was_compared) return route;
    return compare(function_named(name), {.limit = tolerance, .flags = 2});
  }
  std::string plain(double tolerance) { return simplify("GEOSSimplify", tolerance); }
  std::string preserving(double tolerance) {
    return simplify("GEOSTopologyPreserveSimplify", tolerance);
  }
  void both(double tolerance) {
    plain(tolerance);
    preserving(tolerance);
  }
  void expect_engine_share(double least) {
    EXPECT_GT(share("engine", "GEOSSimplify"), least);
    const bool hands_on_several_paths = is_one_of({"3.11.0", "3.12.0", "3.12.1", "3.12.2"});
    EXPECT_GT(
        share("engine", "Preserve") + (hands_on_several_paths ? share("quirk", "Preserve") : 0),
        least);
  }
  static double lattice_tolerance(Random& random) {
    constexpr double kTolerances[] = {0, 0.1, 0.2, 0.5, 1, 1, 2, 5};
    return random.pick(kTolerances);
  }
};

TEST_F(Simplifications, Coasts) {
  for_seeds(150, [&](Random& random) {
    const Figure land = country(random, random.between(20, 900), random.below(6), random.below(30));
    use(varied(random.one_in(3) ? boundary_of(land) : land, random));
    both(std::pow(10, random.uniform(-2, 1.5)));
  });
  expect_engine_share(0.9);
}

TEST_F(Simplifications, TracedRasters) {
  for_seeds(500, [&](Random& random) {
    use(varied(traced_raster(random, random.between(3, 14)), random));
    both(lattice_tolerance(random));
  });
  expect_engine_share(0.75);
}

TEST_F(Simplifications, Tangles) {
  for_seeds(3000, [&](Random& random) {
    use(varied(scrawls(random, random.between(1, 2), random.between(3, 9)), random));
    both(lattice_tolerance(random));
  });
  expect_engine_share(0.75);
}

TEST_F(Simplifications, ShapesWhoseBoxesOverlap) {
  for_seeds(20, [&](Random& random) {
    for (const Figure& figure :
         {star(random, 300), spiral(6), comb(50), hatch(40), nested_rings(20)}) {
      use(varied(subdivided(figure, random.between(1, 3)), random));
      both(std::pow(10, random.uniform(-2, 2)));
    }
  });
  expect_engine_share(0.8);
}

TEST_F(Simplifications, CollectionsAndOddities) {
  for_seeds(1000, [&](Random& random) {
    use(random.one_in(2) ? mixed_collection(random)
                         : maybe_awkward(scrawls(random, random.between(1, 2), 7), random, 1));
    both(lattice_tolerance(random));
  });
  expect_engine_share(0.5);
}

TEST_F(Simplifications, TheSpecimensAreAnswered) {
  for (const char* wkt : compat::kSimplifySpecimens) {
    use(session_.read(wkt));
    for (const double tolerance : {1, 2, 3}) both(tolerance);
  }
  expect_engine_share(0.9);
}

TEST_F(Simplifications, WhatIsHandedOn) {
  use(session_.read("LINESTRING (0 0, 1 1, 2 0)"));
  EXPECT_EQ(plain(INFINITY), "engine");
  for (const double tolerance : {-1.0, double{NAN}}) {
    EXPECT_EQ(plain(tolerance), "argument");
    EXPECT_EQ(preserving(tolerance), "argument");
  }
  const std::pair<const char*, const char*> cases[] = {
      {"POINT (1 1)", "faster"},
      {"POLYGON EMPTY", "empty"},
      {"LINESTRING Z (0 0 1, 1 1 NaN, 2 0 3)", "z_or_m"}};
  for (const auto& [wkt, route] : cases) {
    use(session_.read(wkt));
    EXPECT_EQ(plain(1), route) << wkt;
    EXPECT_EQ(preserving(1), route) << wkt;
  }
  use(session_.read("LINESTRING (0 0, 1e50 1, 2 0)"));
  EXPECT_EQ(plain(1), "extreme");
  use(session_.read("POLYGON ((0 0, 1 0, 0 1, 0 0), (5 5, 50 5, 50 50, 5 5))"));
  EXPECT_EQ(plain(2), "collapsed");
  // GEOS's quadtree may overlook the upright segment.
  use(
      session_.read("MULTILINESTRING ((3.0000000000000004 0, 4 1, 5 0), "
                    "(3.0000000000000004 -0.25, 3.0000000000000004 0.25))"));
  EXPECT_EQ(preserving(2), "quirk");
}

}  // namespace
}  // namespace geos_turbo::test
