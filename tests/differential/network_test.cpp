// Polygonize and the two line merges.
#include "compat/rules/network.h"

#include "tests/differential/varied.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {
namespace {

using Networks = Varied;

TEST_F(Networks, Streets) {
  // GEOS 3.12.0 merges lines with repeats in a way of its own.
  engine_should_answer({"Polygonize", is_one_of({"3.12.0"}) ? "Polygonize" : "LineMerge"});
  for_seeds(400, [&](Random& random) {
    use(varied(streets(random, random.between(1, 9)), random));
    compare(kNetworks);
  });
}

TEST_F(Networks, SegmentsOfBorders) {
  for_seeds(300, [&](Random& random) {
    const Figure areas = random.one_in(2)   ? traced_raster(random, random.between(2, 9))
                         : random.one_in(2) ? nested_rings(random.between(1, 9))
                                            : country(random, 60, random.below(4), random.below(6));
    use(varied(random.one_in(4) ? areas : shuffled_segments(areas, random), random));
    compare(kNetworks);
  });
  EXPECT_GT(share("engine"), 0.8);
}

TEST_F(Networks, LinesThatAreNotNoded) {
  for_seeds(2500, [&](Random& random) {
    Figure lines = scrawls(random, 1, random.between(0, 5));
    if (random.one_in(2)) lines = shuffled_segments(lines, random);
    if (random.one_in(3)) {
      const Figure rings = boundary_of(scrawls(random, 2, 12));
      lines.parts.insert(lines.parts.end(), rings.parts.begin(), rings.parts.end());
    }
    use(varied(lines, random));
    compare(kNetworks);
  });
  EXPECT_GT(share("engine", "Polygonize"), 0.9);
  EXPECT_GT(share("engine", "LineMerge"), is_one_of({"3.12.0"}) ? 0.3 : 0.9);
}

TEST_F(Networks, CollectionsAndOddities) {
  caps_.stock_crashes = 0.005;
  for_seeds(800, [&](Random& random) {
    use(random.one_in(2) ? mixed_collection(random)
                         : maybe_awkward(scrawls(random, 1, 2), random, 1));
    compare(kNetworks);
  });
  EXPECT_GT(share("engine"), is_one_of({"3.12.0"}) ? 0.25 : 0.4);
}

TEST_F(Networks, TheSpecimensAreAnswered) {
  engine_should_answer({"Polygonize", is_one_of({"3.12.0"}) ? "Polygonize" : "LineMerge"});
  for (const char* wkt : compat::kNetworkSpecimens) {
    use(session_.read(wkt));
    compare(kNetworks);
  }
}

TEST_F(Networks, WhatIsHandedOn) {
  const std::pair<Figure, const char*> cases[] = {
      {{0, {{{{1, 1}}}}}, "empty"},
      {{0, {{{{1, 1}}}, {{{2, 1}}}}}, "faster"},
      {{1, {{{{0, 0}, {1e200, 1}}}}}, "extreme"},
      {{1, std::vector<std::vector<Path>>(17, {{{0, 0}, {1, 1}}})}, "quirk"}};
  for (const auto& [figure, route] : cases) {
    use(figure);
    for (const char* name : {"GEOSLineMerge", "GEOSLineMergeDirected", "GEOSPolygonize"}) {
      EXPECT_EQ(compare(function_named(name), {.flags = 1}), route) << name;
    }
  }
  // The inner ring starts on the outer, which has no vertex there.
  use(session_.read("MULTILINESTRING ((0 0, 9 0, 9 9, 0 9, 0 0), (4 0, 5 3, 3 3, 4 0))"));
  EXPECT_EQ(compare(function_named("GEOSPolygonize"), {}), "quirk");
}

}  // namespace
}  // namespace geos_turbo::test
