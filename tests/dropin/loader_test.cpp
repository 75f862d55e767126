// The loader traps, and contexts that are null or finished.
#include <dlfcn.h>

#include <cstring>
#include <sstream>

#include "compat/geos/loaded_object.h"
#include "geos_turbo/geos_turbo.h"
#include "tests/dropin/fixture.h"

namespace geos_turbo::test {
namespace {

using Loader = DropIn;

/// Whether the library that holds `address` leaves the dynamic linker to bind its calls of `name`.
bool is_imported_beside(const void* address, const char* name) {
  bool imported = false;
  compat::LoadedObject::holding(address)->each_binding(
      [&](const char* symbol, void** /*slot*/) { imported |= std::strcmp(symbol, name) == 0; });
  return imported;
}

TEST_F(Loader, GivesOutHandlesThatGeosCanUseAndDestroy) {
  const Session::Owned far = session_.make({2, {{parcel({900, 0}, 4, 16)}}});
  for (int round = 0; round < 3; ++round) {
    const GEOSPreparedGeometry* ours = OURS(GEOSPrepare_r)(session_.context, big_.get());
    for (const Function& function : functions()) {
      if (!function.prepared()) continue;
      EXPECT_EQ(function.stock(session_, arguments(ours)), function.ours(session_, arguments(ours)))
          << function.name;
      EXPECT_NE(last_route(), "foreign") << function.name;
    }
    STOCK(GEOSPreparedGeom_destroy_r)(session_.context, ours);
    // This one is likely to have the same address.
    const GEOSPreparedGeometry* next = STOCK(GEOSPrepare_r)(session_.context, far.get());
    EXPECT_EQ(OURS(GEOSPreparedIntersects_r)(session_.context, next, parcel_.get()), 0);
    EXPECT_EQ(last_route(), "foreign");
    OURS(GEOSPreparedGeom_destroy_r)(session_.context, next);
  }
}

TEST_F(Loader, PassesOnAHandleThatGeosMade) {
  const GEOSPreparedGeometry* foreign = STOCK(GEOSPrepare_r)(session_.context, big_.get());
  session_.adopt_global_context();
  for (const Function& function : functions()) {
    if (!function.prepared()) continue;
    const std::string expected = function.stock(session_, arguments(foreign));
    EXPECT_EQ(function.ours(session_, arguments(foreign)), expected) << function.name;
    EXPECT_EQ(function.ours_plain(session_, arguments(foreign)), expected) << function.name;
    EXPECT_EQ(last_route(), "foreign") << function.name;
  }
  OURS(GEOSPreparedGeom_destroy_r)(session_.context, foreign);
}

TEST_F(Loader, CountsAPlainCallOnceByEitherWayIn) {
  const auto count = [] {
    std::string text(OURS(geos_turbo_stats)(nullptr, 0) + 1, 0);
    OURS(geos_turbo_stats)(text.data(), text.size());
    const std::string key = "GEOSisValid\tinvalid\t";
    const std::size_t at = text.find(key);
    return at == std::string::npos ? 0 : std::stoi(text.substr(at + key.size()));
  };
  session_.adopt_global_context();
  const int before = count();
  EXPECT_EQ(OURS(GEOSisValid)(bow_tie_.get()), 0);
  EXPECT_EQ(count(), before + 1);
  EXPECT_EQ(session_.messages, "N: Self-intersection at or near point 2 2\n");
  // GEOS's own reaches our _r function, unless it was linked with -Bsymbolic-functions.
  const auto plain = reinterpret_cast<const void*>(STOCK(GEOSisValid));
  EXPECT_EQ(STOCK(GEOSisValid)(bow_tie_.get()), 0);
  EXPECT_EQ(count(), before + (is_imported_beside(plain, "GEOSisValid_r") ? 2 : 1));
}

/// $GEOS_TURBO_TEST_OTHERS lists more copies of libgeos_c, with colons between.
TEST_F(Loader, KeepsSeveralCopiesOfGeosApart) {
  const char* others = std::getenv("GEOS_TURBO_TEST_OTHERS");
  if (others == nullptr || *others == 0) GTEST_SKIP() << "no other GEOS";
  std::istringstream paths(others);
  for (std::string path; std::getline(paths, path, ':');) {
    void* other = load_geos(path);
#define OTHER(name) reinterpret_cast<decltype(&(name))>(dlsym(other, #name))
    GEOSContextHandle_t context = OTHER(GEOS_init_r)();
    GEOSGeometry* triangle = OTHER(GEOSGeomFromWKT_r)(context, "POLYGON ((0 0, 9 0, 0 9, 0 0))");
    GEOSGeometry* point = OTHER(GEOSGeomFromWKT_r)(context, "POINT (1 1)");
    const GEOSPreparedGeometry* prepared = OURS(GEOSPrepare_r)(context, triangle);
    EXPECT_EQ(OURS(GEOSisValid_r)(session_.context, big_.get()), 1);
    EXPECT_EQ(OURS(GEOSPreparedContains_r)(context, prepared, point), 1);
    EXPECT_EQ(last_route(), std::stoi(OTHER(GEOSversion)() + 2) < 11 ? "off" : "engine") << path;
    GEOSGeometry* common = OURS(GEOSIntersection_r)(context, triangle, point);
    EXPECT_EQ(*reinterpret_cast<void**>(common), *reinterpret_cast<void**>(point)) << path;
    // With no geometry to go by, the context tells which GEOS is meant.
    GEOSCoordSequence* sequence = OURS(GEOSCoordSeq_create_r)(context, 2, 2);
    EXPECT_EQ(OURS(GEOSCoordSeq_setXY_r)(context, sequence, 1, 3, 4), 1);
    GEOSGeometry* line = OTHER(GEOSGeom_createLineString_r)(context, sequence);
    double length = 0;
    OTHER(GEOSLength_r)(context, line, &length);
    EXPECT_EQ(length, 5) << path;
    OURS(GEOSGeom_destroy_r)(context, line);
    OURS(GEOSGeom_destroy_r)(context, nullptr);
    OURS(GEOSPreparedGeom_destroy_r)(context, prepared);
    for (GEOSGeometry* each : {triangle, point, common}) OTHER(GEOSGeom_destroy_r)(context, each);
    OTHER(GEOS_finish_r)(context);
#undef OTHER
  }
}

TEST_F(Loader, NullAndFinishedContextsBehaveAsOnStock) {
  const GEOSPreparedGeometry* stock = STOCK(GEOSPrepare_r)(session_.context, big_.get());
  const GEOSPreparedGeometry* ours = OURS(GEOSPrepare_r)(session_.context, big_.get());
  const auto outcome = [](auto function, auto... arguments) -> std::string {
    try {
      return std::to_string(function(arguments...));
    } catch (const std::exception& error) {
      return error.what();
    }
  };
  constexpr GEOSContextHandle_t kNull = nullptr;
  const std::string expected =
      outcome(STOCK(GEOSPreparedIntersects_r), kNull, stock, parcel_.get());
  EXPECT_NE(expected, "1");
  EXPECT_EQ(outcome(OURS(GEOSPreparedIntersects_r), kNull, ours, parcel_.get()), expected);
  EXPECT_EQ(last_route(), "argument");
  EXPECT_EQ(outcome(OURS(GEOSisValid_r), kNull, big_.get()), expected);
  EXPECT_EQ(outcome(OURS(GEOSisValid_r), kNull, nullptr), expected);
  session_.adopt_global_context();
  STOCK(finishGEOS)();
  EXPECT_EQ(outcome(OURS(GEOSPreparedIntersects), ours, parcel_.get()), expected);
  EXPECT_EQ(outcome(OURS(GEOSTouches), big_.get(), parcel_.get()), expected);

  EXPECT_EQ(OURS(GEOSPreparedIntersects_r)(session_.context, ours, parcel_.get()), 1);
  OURS(GEOSPreparedGeom_destroy)(ours);
  OURS(GEOSPreparedGeom_destroy_r)(kNull, stock);
  OURS(GEOSPreparedGeom_destroy_r)(session_.context, nullptr);
}

}  // namespace
}  // namespace geos_turbo::test
