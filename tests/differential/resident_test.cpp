// Resident indexes must never outlive what they stand for, nor show to the host.
#include <set>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

class Residents : public Seeded {
 protected:
  struct Held {
    GEOSGeometry* geometry;
    void* user_data = nullptr;
  };

  ~Residents() override {
    for (const Held& held : pool_) OURS(GEOSGeom_destroy_r)(context_, held.geometry);
  }

  /// All have one size and start alike, so that neither the allocator nor the fingerprint tells
  /// them apart.
  GEOSGeometry* create(Random& random) {
    Path ring = parcel({0, 0}, 50, 90);
    for (std::size_t i = 40; i < 85; ++i) {
      const double reach = random.uniform(0.5, 1.5);
      ring[i] = {ring[i].x * reach, ring[i].y * reach};
    }
    Figure figure{2, {{ring}}};
    if (random.one_in(3)) figure.parts[0].push_back(parcel({random.uniform(-5, 5), 0}, 9, 70));
    if (random.one_in(3)) figure.parts.push_back({parcel({200, 0}, 9, 70)});
    return session_.make(random.one_in(2) ? boundary_of(figure) : figure).release();
  }

  /// The geometry, or one of its parts or rings.
  GEOSGeometry* component(const GEOSGeometry* geometry, Random& random, int stop_one_in) {
    const int type = STOCK(GEOSGeomTypeId_r)(context_, geometry);
    if (type < GEOS_POLYGON || random.one_in(stop_one_in))
      return const_cast<GEOSGeometry*>(geometry);
    const int holes =
        type == GEOS_POLYGON ? STOCK(GEOSGetNumInteriorRings_r)(context_, geometry) : 0;
    return component(
        type != GEOS_POLYGON ? STOCK(GEOSGetGeometryN_r)(
                                   context_, geometry,
                                   random.below(STOCK(GEOSGetNumGeometries_r)(context_, geometry)))
        : holes > 0 && random.one_in(2) ? STOCK(GEOSGetInteriorRingN_r)(context_, geometry, 0)
                                        : STOCK(GEOSGetExteriorRing_r)(context_, geometry),
        random, stop_one_in);
  }

  void query(const GEOSGeometry* geometry, Random& random) {
    constexpr const char* kNames[] = {
        "GEOSIntersects",   "GEOSDistance",          "GEOSNearestPoints",
        "GEOSProject",      "GEOSInterpolate",       "GEOSisValidReason",
        "GEOSIntersection", "GEOSHausdorffDistance", "GEOSRelate"};
    for (int i = 0; i < 3; ++i) {
      const Point at{random.uniform(-70, 70), random.uniform(-70, 20)};
      const Session::Owned other =
          random.one_in(2) ? session_.make(at) : session_.make({2, {{parcel(at, 20, 5)}}});
      Arguments arguments{.a = geometry, .b = other.get(), .limit = random.uniform(0, 400)};
      if (random.one_in(4)) std::swap(arguments.a, arguments.b);
      compare(function_named(random.pick(kNames)), arguments);
    }
  }

  void move_a_vertex(GEOSGeometry* geometry, Random& random) {
    auto* sequence = const_cast<GEOSCoordSequence*>(
        OURS(GEOSGeom_getCoordSeq_r)(context_, component(geometry, random, 1 << 30)));
    const unsigned i = random.between(35, 65);
    Point p;
    STOCK(GEOSCoordSeq_getXY_r)(context_, sequence, i, &p.x, &p.y);
    const double factor = random.one_in(4) ? 3 : 0.97;  // out of its envelope, or within it
    switch (random.below(5)) {
      case 0:
        OURS(GEOSCoordSeq_setX_r)(context_, sequence, i, p.x * factor);
        break;
      case 1:
        OURS(GEOSCoordSeq_setY)(sequence, i, p.y * factor);
        break;
      case 2:
        OURS(GEOSCoordSeq_setXY_r)(context_, sequence, i, p.x * factor, p.y * factor);
        break;
      case 3:
        OURS(GEOSCoordSeq_setOrdinate_r)(context_, sequence, i, 1, p.y * factor);
        break;
      default:
        OURS(GEOSCoordSeq_setZ_r)(context_, sequence, i, 7);
    }
  }

  void release_members(std::size_t at) {
    using Release = GEOSGeometry** (*)(GEOSContextHandle_t, GEOSGeometry*, unsigned*);
    const auto release =
        reinterpret_cast<Release>(symbol(Side::ours, "GEOSGeom_releaseCollection_r"));
    GEOSGeometry* collection = pool_[at].geometry;
    if (release == nullptr || STOCK(GEOSGeomTypeId_r)(context_, collection) < GEOS_MULTIPOINT)
      return;
    unsigned count = 0;
    GEOSGeometry** members = release(context_, collection, &count);
    compare(function_named("GEOSisValid"), {.a = collection});
    compare(function_named("GEOSHausdorffDistance"), {.a = collection, .b = members[0]});
    pool_.erase(pool_.begin() + at);
    for (unsigned i = 0; i < count; ++i) {
      OURS(GEOSGeom_setUserData_r)(context_, members[i], nullptr);
      pool_.push_back({members[i]});
    }
    STOCK(GEOSFree_r)(context_, members);
    OURS(GEOSGeom_destroy_r)(context_, collection);
  }

  void step(Random& random, bool with_edits) {
    while (pool_.size() < 4) pool_.push_back({create(random)});
    const std::size_t at = random.below(pool_.size());
    Held& held = pool_[at];
    EXPECT_EQ(OURS(GEOSGeom_getUserData_r)(context_, held.geometry), held.user_data);
    switch (random.below(20)) {
      case 0:
        if (pool_.size() < 8) pool_.push_back({STOCK(GEOSGeom_clone_r)(context_, held.geometry)});
        break;
      case 1:
        OURS(GEOSNormalize_r)(context_, component(held.geometry, random, 2));
        break;
      case 2:
        if (const auto orient = reinterpret_cast<int (*)(GEOSContextHandle_t, GEOSGeometry*, int)>(
                symbol(Side::ours, "GEOSOrientPolygons_r"))) {
          orient(context_, component(held.geometry, random, 2), random.below(2));
        }
        break;
      case 3:
        release_members(at);
        break;
      case 4:
        held = {STOCK(GEOSGeom_createCollection_r)(context_, GEOS_GEOMETRYCOLLECTION,
                                                   &held.geometry, 1)};
        break;
      case 5:
        held.user_data = random.one_in(2)
                             ? nullptr
                             : reinterpret_cast<void*>(std::uintptr_t{0x9E3779B97F4A7C15} *
                                                       random.below(1 << 30));
        OURS(GEOSGeom_setUserData_r)(context_, held.geometry, held.user_data);
        break;
      case 6:
      case 7:
        (random.one_in(2) ? OURS(GEOSGeom_destroy_r) : STOCK(GEOSGeom_destroy_r))(context_,
                                                                                  held.geometry);
        freed_.insert(held.geometry);
        held = {create(random)};
        reused_ += freed_.count(held.geometry);
        break;
      case 8:
        if (with_edits) move_a_vertex(held.geometry, random);
        break;
      default:
        query(random.one_in(3) ? component(held.geometry, random, 2) : held.geometry, random);
    }
  }

  GEOSContextHandle_t context_ = session_.context;
  std::vector<Held> pool_;
  std::set<const void*> freed_;
  std::size_t reused_ = 0;
};

TEST_F(Residents, FollowRandomLivesOfGeometries) {
  const long hits = resident_figure("hits");
  for_seeds(6000, [&](Random& random) { step(random, false); });
  EXPECT_GT(resident_figure("hits") - hits, static_cast<long>(scaled(2000)));
  EXPECT_GT(share("engine"), 0.45);  // many of these functions are not for these types
#ifndef __SANITIZE_ADDRESS__         // which holds freed memory back
  EXPECT_GT(reused_, scaled(100));
#endif
}

TEST_F(Residents, StayFromTheSecondCallUntilTheGeometryGoes) {
  Random& random = begin_case(1);
  const long bytes = resident_figure("bytes");
  Session::Owned big = session_.make(country(random, 2000, 0, 0));
  const Session::Owned point = session_.make(Point{1, 1});
  const auto ask = [&] {
    return compare(function_named("GEOSIntersects"), {.a = big.get(), .b = point.get()});
  };
  EXPECT_EQ(ask(), "engine");
  EXPECT_EQ(resident_figure("bytes"), bytes);
  EXPECT_EQ(ask(), "engine");
  EXPECT_GT(resident_figure("bytes"), bytes + 2000 * 16);
  const long hits = resident_figure("hits");
  EXPECT_EQ(ask(), "engine");
  EXPECT_EQ(resident_figure("hits"), hits + 1);
  big.reset();
  EXPECT_EQ(resident_figure("bytes"), bytes);
}

TEST_F(Residents, OfMembersAndRingsGoWithTheirCollection) {
  Random& random = begin_case(1);
  const long bytes = resident_figure("bytes");
  GEOSGeometry* member = session_.make(country(random, 2000, 0, 0)).release();
  Session::Owned collection = session_.own(
      STOCK(GEOSGeom_createCollection_r)(context_, GEOS_GEOMETRYCOLLECTION, &member, 1));
  const GEOSGeometry* asked[] = {collection.get(), STOCK(GEOSGetExteriorRing_r)(context_, member)};
  for (int i = 0; i < 6; ++i)
    EXPECT_EQ(compare(function_named("GEOSisValid"), {.a = asked[i % 2]}), "engine");
  EXPECT_GT(resident_figure("bytes"), bytes + 2 * 2000 * 16);
  collection.reset();
  EXPECT_EQ(resident_figure("bytes"), bytes);
}

TEST_F(Residents, NoticeANormalizeThatWentPastUs) {
  for_seeds(20, [&](Random& random) {
    use(boundary_of(country(random, 200, 0, 0)));
    const Session::Owned point = session_.make(Point{1, 1});
    for (int i = 0; i < 6; ++i) {
      if (i == 3) STOCK(GEOSNormalize_r)(context_, a_.get());
      EXPECT_EQ(compare(function_named("GEOSProject"), {.b = point.get()}), "engine");
    }
  });
}

// Once a host has edited a geometry, every later call in the process is checked. So these tests run
// in a process of their own.
using EditsInPlace = Residents;

TEST_F(EditsInPlace, EndResidency) {
  const long hits = resident_figure("hits");
  for_seeds(6000, [&](Random& random) { step(random, true); });
  EXPECT_GT(resident_figure("hits") - hits, static_cast<long>(scaled(1000)));
  EXPECT_GT(share("engine"), 0.4);
  EXPECT_GT(share("edited"), 0.01);
}

TEST_F(EditsInPlace, LeaveAMovedPointToGeos) {
  Random& random = begin_case(1);
  use(country(random, 400, 0, 0));
  const Session::Owned point = session_.make(Point{1, 1});
  auto* sequence =
      const_cast<GEOSCoordSequence*>(OURS(GEOSGeom_getCoordSeq_r)(context_, point.get()));
  for (const double x : {1.0, 99.0, 500.0, 1.0}) {
    OURS(GEOSCoordSeq_setX_r)(context_, sequence, 0, x);
    compare(kRelations | kDistances, point.get());
    EXPECT_EQ(compare(function_named("GEOSDistance"), {.b = point.get()}),
              x == 1 ? "engine" : "edited");
  }
}

}  // namespace
}  // namespace geos_turbo::test
