// What a geometry has besides its coordinates, and that WKT cannot say: the types of its members,
// their factories and SRIDs, and the declared dimension of its sequences.
#include <cstring>

#include "tests/differential/seeded.h"

namespace geos_turbo::test {
namespace {

class Attributes : public Seeded {
 protected:
  Session::Owned collect(int type, std::vector<GEOSGeometry*> members) const {
    return session_.own(
        STOCK(GEOSGeom_createCollection_r)(context_, type, members.data(), members.size()));
  }
  GEOSGeometry* make_ring(const Path& path) const {
    return STOCK(GEOSGeom_createLinearRing_r)(
        context_, STOCK(GEOSCoordSeq_copyFromBuffer_r)(context_, &path[0].x, path.size(), 0, 0));
  }
  /// Its factory remembers the SRID, even for a grid size of 0.
  GEOSGeometry* with_own_factory(const std::string& wkt, int srid, double grid_size) const {
    const Session::Owned plain = session_.read(wkt);
    STOCK(GEOSSetSRID_r)(context_, plain.get(), srid);
    return STOCK(GEOSGeom_setPrecision_r)(context_, plain.get(), grid_size, 0);
  }
  [[nodiscard]] int srid_of_shell(const GEOSGeometry* polygon) const {
    return STOCK(GEOSGetSRID_r)(context_, STOCK(GEOSGetExteriorRing_r)(context_, polygon));
  }

  GEOSContextHandle_t context_ = session_.context;
};

TEST_F(Attributes, RingsInAMultiline) {
  caps_ = {.excused = 0.01, .unchecked = 0.01};
  for_seeds(200, [&](Random& random) {
    const Figure rings = subdivided(lattice_figure(random, 2, 8, random.one_in(2)), 4);
    const Figure line = lattice_figure(random, 1, 8, true);
    std::vector<GEOSGeometry*> members{make_ring(rings.parts[0][0])};
    if (random.one_in(2)) members.push_back(session_.make({1, {line.parts[0]}}).release());
    Session::Owned made = collect(GEOS_MULTILINESTRING, members);
    if (random.one_in(4)) made = collect(GEOS_GEOMETRYCOLLECTION, {made.release()});
    Session::Owned other = session_.make(lattice_figure(random, random.below(3), 8, true));
    if (random.one_in(3)) std::swap(made, other);
    use(std::move(made));
    compare(kEverything & ~kMeasures, other.get(), 2);
    compare(function_named("GEOSHausdorffDistance"), {.b = other.get()});
  });
  EXPECT_GT(share("engine"), 0.4);
  EXPECT_GT(share("quirk", "Hausdorff"), 0.5);
}

TEST_F(Attributes, ARingInAMultilineMustNotCrossItself) {
  const Path bow_tie{{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}};
  use(collect(GEOS_GEOMETRYCOLLECTION,
              {collect(GEOS_MULTILINESTRING, {make_ring(bow_tie)}).release()}));
  EXPECT_EQ(function_named("GEOSisValidReason").ours(session_, {.a = a_.get()}),
            "Ring Self-intersection[1 1]");
  EXPECT_EQ(last_route(), "collection");
}

TEST_F(Attributes, APointKeepsItsOwnPrecisionModel) {
  const Session::Owned on_grid =
      collect(GEOS_MULTIPOINT, {with_own_factory("POINT (1 1)", 0, 0.5)});
  const auto intersect = [&](const Figure& other) {
    return session_.own(
        OURS(GEOSIntersection_r)(context_, on_grid.get(), session_.make(other).get()));
  };
  EXPECT_EQ(STOCK(GEOSGeom_getPrecision_r)(context_, intersect({0, {{{{1, 1}}}}}).get()), 0.5);
  EXPECT_EQ(last_route(), "faster");
  intersect({2, {{parcel({0, 0}, 9, 400)}}});
  EXPECT_EQ(last_route(), "precision");
}

TEST_F(Attributes, RingsOfAResultHaveTheSridOfTheOperandsFactory) {
  const std::string square = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";
  const std::string triangle = "POLYGON ((2 2, 6 2, 2 6, 2 2))";
  for (const int srid : {0, 4326}) {
    const Session::Owned clipped = session_.own(
        OURS(GEOSIntersection_r)(context_, session_.own(with_own_factory(square, srid, 0)).get(),
                                 session_.read(triangle).get()));
    EXPECT_EQ(last_route(), srid == 0 ? "engine" : "precision");
    EXPECT_EQ(srid_of_shell(clipped.get()), srid);

    const Session::Owned both = collect(GEOS_MULTIPOLYGON, {with_own_factory(square, srid, 0),
                                                            with_own_factory(triangle, srid, 0)});
    const Session::Owned united = session_.own(OURS(GEOSUnaryUnion_r)(context_, both.get()));
    EXPECT_EQ(last_route(), srid == 0 ? "engine" : "precision");
    EXPECT_EQ(srid_of_shell(united.get()), srid);
  }
}

TEST_F(Attributes, ARepairGivesMembersTheSridOfTheWhole) {
  GEOSGeometry* member = session_.read("POLYGON ((2 2, 6 2, 2 6, 2 2))").release();
  const Session::Owned collection = collect(GEOS_GEOMETRYCOLLECTION, {member});
  STOCK(GEOSSetSRID_r)(context_, member, 3857);
  const Session::Owned repaired = session_.own(OURS(GEOSMakeValid_r)(context_, collection.get()));
  EXPECT_EQ(last_route(), "engine");
  EXPECT_EQ(STOCK(GEOSGetSRID_r)(context_, STOCK(GEOSGetGeometryN_r)(context_, repaired.get(), 0)),
            0);
}

TEST_F(Attributes, AZInASequenceThatIsDeclaredFlat) {
  const Path triangle{{0, 0}, {4, 0}, {0, 4}, {0, 0}};
  for (const unsigned dimensions : {2, 3}) {
    GEOSCoordSequence* sequence = STOCK(GEOSCoordSeq_create_r)(context_, 4, dimensions);
    for (unsigned i = 0; i < 4; ++i)
      STOCK(GEOSCoordSeq_setXYZ_r)(context_, sequence, i, triangle[i].x, triangle[i].y, 7);
    use(session_.own(STOCK(GEOSGeom_createPolygon_r)(
        context_, STOCK(GEOSGeom_createLinearRing_r)(context_, sequence), nullptr, 0)));
    EXPECT_EQ(compare(function_named("GEOSIntersection"), {.b = session_.make(Point{1, 1}).get()}),
              dimensions == 3 ? "engine" : "z_or_m");
  }
}

TEST_F(Attributes, TheZOfAnEmptyIntersectionOfNearbyOperands) {
  use(session_.read("POLYGON Z ((0 0 5, 10 0 5, 0 10 5, 0 0 5))"));
  const Session::Owned beside = session_.read("POLYGON Z ((11 0 5, 21 0 5, 11 10 5, 11 0 5))");
  const bool clips = strverscmp(STOCK(GEOSversion)(), "3.11.2") < 0;
  EXPECT_EQ(compare(function_named("GEOSIntersection"), {.b = beside.get()}),
            clips ? "engine" : "faster");
}

}  // namespace
}  // namespace geos_turbo::test
