// MakeValid and MakeValidWithParams.
#include "compat/rules/repair.h"

#include "tests/differential/varied.h"
#include "tests/support/overlay_scenes.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

class Repairs : public Varied {
 protected:
  std::string linework() { return compare(function_named("GEOSMakeValidWithParams"), {}); }
  std::string structure(bool keeps_collapsed = false) {
    return compare(function_named("GEOSMakeValidWithParams"), {.flags = keeps_collapsed ? 3 : 1});
  }
  void repair(const Figure& figure, Random& random) {
    use(varied(figure, random, false));
    ++repairs_;
    by_linework_ += linework() == "engine" ? 1 : 0;
    by_structure_ += structure(random.one_in(8)) == "engine" ? 1 : 0;
  }
  void expect_engine_share(double least) {
    EXPECT_GT(by_linework_ / repairs_, least);
    EXPECT_GT(by_structure_ / repairs_, least);
  }

 private:
  double repairs_ = 0;
  double by_linework_ = 0;
  double by_structure_ = 0;
};

TEST_F(Repairs, ValidPolygons) {
  engine_should_answer({"WithParams"});
  for_seeds(100, [&](Random& random) {
    repair(random.one_in(2) ? country(random, 100, random.below(5), random.below(9))
                            : traced_raster(random, random.between(2, 9)),
           random);
  });
}

TEST_F(Repairs, DamagedCoasts) {
  for_seeds(100, [&](Random& random) {
    Figure land = country(random, random.between(20, 200), random.below(4), random.below(25));
    for (int flaws = random.between(1, 4); flaws > 0; --flaws) land = damaged(land, random);
    repair(land, random);
  });
  expect_engine_share(0.95);
}

TEST_F(Repairs, CoastsOnACoarseGrid) {
  for_seeds(100, [&](Random& random) {
    const Figure land = country(random, random.between(20, 200), random.below(4), random.below(9));
    repair(snapped_to_grid(land, random.uniform(1, 15)), random);
  });
  expect_engine_share(0.85);
}

TEST_F(Repairs, PolygonsThatShareEdgesOrOverlap) {
  for_seeds(100, [&](Random& random) { repair(polygon_heap(random, random.one_in(3)), random); });
  expect_engine_share(0.85);
}

TEST_F(Repairs, SmallPolygons) {
  for_seeds(500, [&](Random& random) {
    Figure figure{2, {{}}};
    const int size = random.one_in(4) ? 100 : random.between(0, 4);
    for (int rings = random.between(1, 2); rings > 0; --rings) {
      Path ring = scrawl(random, random.between(3, 5), size);
      ring.push_back(ring[0]);
      if (!figure.parts.back().empty() && random.one_in(2)) figure.parts.emplace_back();
      figure.parts.back().push_back(ring);
    }
    repair(figure, random);
  });
  expect_engine_share(0.9);
}

TEST_F(Repairs, Tangles) {
  for_seeds(300, [&](Random& random) {
    repair(scrawls(random, 2, random.one_in(3) ? 1000 : random.between(0, 6)), random);
  });
  expect_engine_share(0.85);
}

TEST_F(Repairs, CollectionsAndOddities) {
  for_seeds(100, [&](Random& random) {
    const std::string wkt = awkward_wkt(scrawls(random, 2, 7), random);
    // With a NaN, stock's overlays differ from one call to the next.
    const bool finite =
        wkt.find("NaN") == std::string::npos && wkt.find("Inf") == std::string::npos;
    Session::Owned odd = finite && !random.one_in(4) ? session_.read(wkt) : session_.own(nullptr);
    use(odd ? std::move(odd) : mixed_collection(random));
    compare(kRepairs);
  });
  EXPECT_GT(share("collection"), 0.1);
}

TEST_F(Repairs, TheSpecimensAreAnswered) {
  for (const char* wkt : compat::kRepairSpecimens) {
    use(session_.read(wkt));
    EXPECT_EQ(linework(), "engine") << wkt;
    EXPECT_EQ(structure(), "engine") << wkt;
  }
}

TEST_F(Repairs, WhatIsHandedOn) {
  const std::pair<const char*, const char*> cases[] = {
      {"POLYGON Z ((0 0 1, 4 4 2, 4 0 3, 0 4 4, 0 0 1))", "z_or_m"},
      {"GEOMETRYCOLLECTION (POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0)))", "collection"},
      {"MULTIPOLYGON (((0 0, 4 4, 4 0, 0 4, 0 0)), EMPTY)", "empty"},
      {"LINESTRING (0 0, 0 0)", "faster"}};
  for (const auto& [wkt, route] : cases) {
    use(session_.read(wkt));
    EXPECT_EQ(linework(), route) << wkt;
    EXPECT_EQ(structure(), route) << wkt;
  }
  use(session_.read("POLYGON ((1 1, 1 1, 1 1, 1 1))"));
  EXPECT_EQ(linework(), "collapsed");
  EXPECT_EQ(structure(true), "collapsed");
  EXPECT_EQ(structure(false), "engine");
}

}  // namespace
}  // namespace geos_turbo::test
