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

TEST_F(Repairs, RingsThatHaveToBeSnapped) {
  for_seeds(60, [&](Random& random) {
    use(polygon_heap(random, true));
    linework();
  });
  EXPECT_GT(share("engine"), 0.8);
  // So far from the origin, snapping leaves lines that cross. From 3.15, GEOS goes on with them.
  use(session_.read(
      "MULTIPOLYGON (((-375028931059051.7 -350312196882207.3, -375028931058386.94 "
      "-350312196883703.7, -375028931058386.94 -350312196883703.7, -375028931058709.75 "
      "-350312196884163.25, -375028931058964.1 -350312196885014, -375028931057467.75 "
      "-350312196884349.25, -375028931056294.2 -350312196884144.06, -375028931058200.94 "
      "-350312196882461.7, -375028931059051.7 -350312196882207.3)), ((-375028931059237.75 "
      "-350312196883449.25, -375028931055903 -350312196884075.7, -375028931056431 "
      "-350312196883361.7, -375028931056245 -350312196882119.75, -375028931056313.4 "
      "-350312196881728.56, -375028931058983.3 -350312196882598.5, -375028931059306.1 "
      "-350312196883058.06, -375028931058455.3 -350312196883312.5, -375028931059237.75 "
      "-350312196883449.25)), ((-375028931056890.56 -350312196883038.9, -375028931059032.56 "
      "-350312196884622.8, -375028931057213.4 -350312196883498.5, -375028931056890.56 "
      "-350312196883038.9)), ((-375028931058641.4 -350312196884554.44, -375028931058983.3 "
      "-350312196882598.5, -375028931058132.56 -350312196882852.9, -375028931057164.1 "
      "-350312196881474.1, -375028931057164.1 -350312196881474.1, -375028931056704.56 "
      "-350312196881796.94, -375028931058641.4 -350312196884554.44)), ((-375028931056685.4 "
      "-350312196884212.5, -375028931056176.56 -350312196882510.94, -375028931057027.4 "
      "-350312196882256.5, -375028931058728.94 -350312196881747.7, -375028931059374.5 "
      "-350312196882666.9, -375028931059032.56 -350312196884622.8, -375028931056685.4 "
      "-350312196884212.5)), ((-375028931057281.75 -350312196883107.3, -375028931058592.1 "
      "-350312196882530.1, -375028931056890.56 -350312196883038.9, -375028931057145 "
      "-350312196883889.7, -375028931057281.75 -350312196883107.3))) "));
  EXPECT_EQ(linework(), geos_minor() >= 15 ? "rounding" : "engine");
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
