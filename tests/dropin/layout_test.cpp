// The search for GEOS's layout: it finds the real one, and refuses any that it has not understood.
#include <dlfcn.h>

#include <cstring>

#include "compat/geos/checked_memory.h"
#include "compat/geos/layout_search.h"
#include "tests/dropin/fixture.h"

namespace geos_turbo::test {
namespace {

using compat::Context;
using compat::Geom;
using compat::Geos;
using compat::GeosSequence;

Geos stock_functions;

void resolve(Geos& geos) {
#define GEOS_FUNCTION(role, age, name, ...) \
  geos.name = reinterpret_cast<decltype(geos.name)>(symbol(Side::stock, "GEOS" #name "_r"));
  using namespace compat;
#include "compat/symbols.def"
}

class Layouts : public DropIn {
 protected:
  Layouts() {
    resolve(stock_functions);
    resolve(geos_);
  }

  std::optional<compat::Layout> search() {
    return compat::search_for_layout({geos_, reinterpret_cast<Context>(session_.context), {}});
  }

  Geos geos_;
};

TEST_F(Layouts, ThatOfThisGeosIsFoundAndReadsItsGeometries) {
  const std::optional<compat::Layout> found = search();
  ASSERT_TRUE(found);
  const compat::Layout layout = found.value_or(compat::Layout{});
  EXPECT_EQ(session_.messages, "");
  for (const char* wkt : {"LINESTRING (1 2, 7 5)", "LINESTRING Z (1 2 3, 4 4 4, 7 5 3)",
                          "LINESTRING M (1 2 3, 7 5 3)", "LINESTRING ZM (1 2 3 4, 7 5 3 4)"}) {
    const Session::Owned line = session_.read(wkt);
    if (!line) continue;  // GEOS 3.11 has no M
    const auto geometry = reinterpret_cast<Geom>(line.get());
    StridedPath path{};
    ASSERT_TRUE(layout.read_vertices(
        compat::TrustedMemory().load<const GeosSequence*>(geometry, layout.sequence), path));
    EXPECT_EQ(path[0], (Point{1, 2})) << wkt;
    EXPECT_EQ(path[path.size - 1], (Point{7, 5})) << wkt;
  }
}

// Each of these makes the C API tell of objects that are laid out otherwise than they are.

TEST_F(Layouts, OneWithRingsElsewhereIsRefused) {
  static const Session::Owned* elsewhere = nullptr;
  const Session::Owned ring = session_.read("LINEARRING (0 0, 1 0, 1 1, 0 0)");
  elsewhere = &ring;
  geos_.GetExteriorRing = [](Context, Geom) { return reinterpret_cast<Geom>(elsewhere->get()); };
  EXPECT_FALSE(search());
}

TEST_F(Layouts, OneWithUserDataInATableIsRefused) {
  geos_.Geom_setUserData = [](Context, compat::GeosGeometry*, void*) {};
  EXPECT_FALSE(search());
}

TEST_F(Layouts, OneThatDiffersOnlyInItsLaterVerticesIsRefused) {
  geos_.CoordSeq_copyToBuffer = [](Context context, const GeosSequence* sequence, double* out,
                                   int z, int m) {
    unsigned size = 0;
    stock_functions.CoordSeq_getSize(context, sequence, &size);
    const int status = stock_functions.CoordSeq_copyToBuffer(context, sequence, out, z, m);
    if (size > 9) std::swap(out[27], out[28]);
    return status;
  };
  EXPECT_FALSE(search());
}

TEST_F(Layouts, OneFullOfWildPointersIsRefusedWithoutACrash) {
  // Every pair of words looks like the ends of an array of 27 doubles, in memory that is not there.
  static std::array<std::uintptr_t, 32> wild;
  for (std::size_t i = 0; i < wild.size(); ++i) wild[i] = 0x100 + i * 27 * sizeof(double);
  geos_.Geom_getCoordSeq = [](Context, Geom) {
    return reinterpret_cast<const GeosSequence*>(wild.data());
  };
  EXPECT_FALSE(search());

  compat::CheckedMemory memory;
  EXPECT_EQ(memory.load<std::uintptr_t>(wild.data(), 8), wild[1]);
  EXPECT_EQ(memory.load<std::uintptr_t>(nullptr, wild[1]), 0U);
}

// The differential suite goes much further, but this also runs on other CPUs under emulation.
TEST_F(Layouts, EveryFunctionAnswersAsOnStock) {
  std::vector<Session::Owned> shapes;
  for (int i = 0; shapes.size() < 30; ++i) {
    const Figure figure = subdivided(lattice_figure(random_, i % 3, 9, true), 1 + i % 4 * 3);
    shapes.push_back(session_.make(figure));
  }
  for (const char* wkt :
       {"POLYGON EMPTY", "POINT EMPTY", "POINT (0 0)", "LINESTRING EMPTY", "POINT ZM (3 3 1 2)",
        "POLYGON M ((0 0 1, 8 1 2, 3 8 3, 0 0 1))", "CIRCULARSTRING (0 0, 2 2, 4 0)"}) {
    if (Session::Owned read = session_.read(wkt)) shapes.push_back(std::move(read));
  }
  int by_engine = 0;
  int calls = 0;
  for (int round = 0; round < 60; ++round) {
    const GEOSGeometry* a = random_.pick(shapes).get();
    const GEOSGeometry* b = random_.pick(shapes).get();
    for (const Function& function : functions()) {
      if ((function.group & (kRelations | kProperties)) == 0 && function.name != "GEOSDistance")
        continue;
      const auto ask = [&](const auto& side, const GEOSPreparedGeometry* prepared) {
        if (prepared == nullptr) return std::string("cannot be prepared");
        std::string answer = side(session_, {.a = a, .prepared = prepared, .b = b, .xy = {2, 3}});
        STOCK(GEOSPreparedGeom_destroy_r)(session_.context, prepared);
        return answer;
      };
      const std::string expected = ask(function.stock, STOCK(GEOSPrepare_r)(session_.context, a));
      ASSERT_EQ(ask(function.ours, OURS(GEOSPrepare_r)(session_.context, a)), expected)
          << function.name << ' ' << session_.describe(a) << ' ' << session_.describe(b);
      by_engine += last_route() == "engine" ? 1 : 0;
      ++calls;
    }
  }
  EXPECT_GT(by_engine, calls * 2 / 3);
}

}  // namespace
}  // namespace geos_turbo::test
