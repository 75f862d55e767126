// Buffers of generated and real geometries, in every style.
#include <cmath>
#include <limits>

#include "tests/differential/seeded.h"
#include "tests/support/buffer_scenes.h"
#include "tests/support/corpus.h"

namespace geos_turbo::test {
namespace {

class Buffers : public Seeded {
 protected:
  /// Through any of the functions that can say this style. Returns the route.
  std::string compare_buffer(const GEOSGeometry* geometry, double distance,
                             const BufferStyle& style, Random& random) {
    const bool is_round = style.cap == CapStyle::round && style.join == JoinStyle::round;
    constexpr const char* kNames[] = {"GEOSBufferWithParams", "GEOSBufferWithStyle", "GEOSBuffer"};
    return compare(
        function_named(kNames[random.between(may_read_in_place() ? 0 : 1, is_round ? 2 : 1)]),
        {.a = geometry,
         .limit = distance,
         .style = {style.quad_segs, static_cast<int>(style.cap) + 1,
                   static_cast<int>(style.join) + 1, style.mitre_limit}});
  }

  void compare_scenes(std::uint64_t count, BufferScene (*make)(Random&)) {
    for_seeds(count, [&](Random& random) {
      BufferScene scene = placed(make(random), random);
      if (random.one_in(10)) scene.figure = with_repeats(scene.figure, random);
      const Session::Owned geometry = session_.make(scene.figure);
      if (random.one_in(4)) STOCK(GEOSSetSRID_r)(session_.context, geometry.get(), 4326);
      compare_buffer(geometry.get(), scene.distance, random_style(random), random);
    });
  }

  /// The longer side of the envelope, or 1.
  double size_of(const GEOSGeometry* geometry) const {
    double x0 = 0, y0 = 0, x1 = 0, y1 = 0;
    STOCK(GEOSGeom_getExtent_r)(session_.context, geometry, &x0, &y0, &x1, &y1);
    const double size = std::max(x1 - x0, y1 - y0);
    return size > 0 ? size : 1;
  }

  /// About `count` of a file's polygons that are not huge, or their outlines.
  void compare_features(const std::filesystem::path& file, std::size_t count) {
    const std::vector<std::string> lines = read_lines(file);
    for_seeds(count, [&](Random& random) {
      Session::Owned feature = session_.read(random.pick(lines));
      if (STOCK(GEOSGetNumCoordinates_r)(session_.context, feature.get()) > 1500) return;
      double distance = size_of(feature.get()) * std::pow(10, random.uniform(-4, -0.7));
      if (random.one_in(8)) {
        feature = session_.own(STOCK(GEOSBoundary_r)(session_.context, feature.get()));
      } else {
        distance *= random.one_in(5) ? 0 : random.one_in(3) ? -1 : 1;
      }
      compare_buffer(feature.get(), distance, random_style(random), random);
    });
  }

  std::string route_of(const std::string& wkt, Arguments arguments,
                       const char* function = "GEOSBufferWithStyle") {
    begin_case(0, wkt);
    const Session::Owned geometry = session_.read(wkt);
    arguments.a = geometry.get();
    return compare(function_named(function), arguments);
  }
};

TEST_F(Buffers, Points) {
  compare_scenes(300, scattered_points);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, Roads) {
  compare_scenes(1000, winding_roads);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, Buildings) {
  compare_scenes(2000, building);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, LandWithLakes) {
  compare_scenes(300, land_with_lakes);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, InvalidPolygons) {
  compare_scenes(1000, tangled_polygons);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, Lattices) {
  compare_scenes(2500, lattice_scene);
  EXPECT_GE(share("engine"), 0.85);
}

TEST_F(Buffers, PixelOutlines) {
  compare_scenes(300, pixel_outline);
  EXPECT_GE(share("engine"), 0.7);
}

TEST_F(Buffers, RegularGrids) {
  compare_scenes(200, regular_grid);
  EXPECT_GE(share("engine"), 0.75);
}

TEST_F(Buffers, LatticeIslands) {
  compare_scenes(600, lattice_islands);
  EXPECT_GE(share("engine"), 0.8);
}

TEST_F(Buffers, DensifiedEdges) {
  compare_scenes(500, densified);
  EXPECT_GE(share("engine"), 0.9);
}

TEST_F(Buffers, BuffersOfBuffers) {
  for_seeds(150, [&](Random& random) {
    const BufferScene scene = placed(building(random), random);
    const double distance = std::abs(scene.distance);
    const Session::Owned grown = session_.own(STOCK(GEOSBuffer_r)(
        session_.context, session_.make(scene.figure).get(), distance, random.between(1, 16)));
    compare_buffer(grown.get(), random.one_in(3) ? distance : -distance, random_style(random),
                   random);
  });
  EXPECT_GE(share("engine"), 0.8);
}

TEST_F(Buffers, Collections) {
  for_seeds(200, [&](Random& random) {
    constexpr BufferScene (*kMakers[])(Random&) = {winding_roads, building, tangled_polygons};
    constexpr const char* kOddMembers[] = {
        "POINT (3 4)", "POINT EMPTY", "POLYGON EMPTY", "LINEARRING (1 1, 9 2, 4 8, 1 1)",
        "GEOMETRYCOLLECTION (MULTIPOINT ((1 2), (30 9)), LINESTRING EMPTY)"};
    std::string wkt;
    for (int members = random.between(1, 4); members > 0; --members) {
      wkt += wkt.empty() ? "GEOMETRYCOLLECTION (" : ", ";
      wkt +=
          random.one_in(3) ? random.pick(kOddMembers) : to_wkt(random.pick(kMakers)(random).figure);
    }
    compare_buffer(session_.read(wkt + ")").get(), random.one_in(6) ? 0 : random.uniform(-2, 6),
                   random_style(random), random);
  });
  EXPECT_GE(share("engine"), 0.9);
}

TEST_F(Buffers, Heights) {
  for_seeds(1000, [&](Random& random) {
    constexpr BufferScene (*kMakers[])(Random&) = {building,         building,     lattice_scene,
                                                   tangled_polygons, regular_grid, winding_roads};
    BufferScene scene = random.pick(kMakers)(random);
    if (random.one_in(4)) scene.figure = with_repeats(scene.figure, random);
    const bool is_level = random.one_in(3);
    const double level = random.one_in(2) ? 0 : random.uniform(-9, 9);
    const std::string flat = to_wkt(scene.figure);
    // Each vertex ends at a comma or a bracket that follows a digit. Its Z is a function of its
    // text, so that rings close, unless noise is added.
    const bool noisy = !is_level && random.one_in(4);
    std::string wkt;
    for (std::size_t i = 0; i < flat.size(); wkt += flat[i++]) {
      if ((flat[i] != ',' && flat[i] != ')') || std::isdigit(flat[i - 1]) == 0) continue;
      const int digit = flat[i - 1] - '0' + (noisy ? random.below(2) : 0);
      wkt += " " + std::to_string(is_level ? level : 0.3 * digit);
    }
    compare_buffer(session_.read(wkt).get(), random.one_in(4) ? scene.distance : 0,
                   random_style(random), random);
  });
  EXPECT_GE(share("engine"), 0.7);
}

TEST_F(Buffers, AwkwardInput) {
  caps_.stock_crashes = 0.01;
  for_seeds(1000, [&](Random& random) {
    const BufferScene scene = random.one_in(2) ? building(random) : lattice_scene(random);
    compare_buffer(maybe_awkward(scene.figure, random, 1).get(), scene.distance,
                   random_style(random), random);
  });
  EXPECT_GE(share("engine"), 0.4);
}

TEST_F(Buffers, DistancesNearTheRounding) {
  for_seeds(400, [&](Random& random) {
    const BufferScene scene =
        placed(random.one_in(2) ? building(random) : winding_roads(random), random);
    compare_buffer(session_.make(scene.figure).get(),
                   scene.distance * std::pow(10, random.uniform(-16, -2)), random_style(random),
                   random);
  });
  EXPECT_GE(share("engine"), 0.6);
}

TEST_F(Buffers, EmbeddedProvinces) {
  compare_features(std::filesystem::path(GEOS_TURBO_SOURCE) / "bench/data/provinces.hex.xz", 400);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, SharedWatersheds) {
  if (!shared_folder()) GTEST_SKIP() << "no shared folder";
  compare_features(*shared_folder() / "data/watersheds.hex.xz", 200);
  EXPECT_GE(share("engine"), 0.99);
}

TEST_F(Buffers, SharedXmlCases) {
  if (!shared_folder()) GTEST_SKIP() << "no shared folder";
  std::uint64_t seed = first_seed();
  for (const Case& each : read_xml_cases(*shared_folder() / "geos-xml")) {
    Random& random = begin_case(seed++, each.name);
    for (const std::string& text : {each.a, each.b}) {
      const Session::Owned geometry = text.empty() ? session_.own(nullptr) : session_.read(text);
      for (std::uint64_t i = 0; geometry && i < scaled(1); ++i) {
        const double distances[] = {0, 10, -10,
                                    size_of(geometry.get()) * random.uniform(-0.1, 0.3)};
        compare_buffer(geometry.get(), random.pick(distances), random_style(random), random);
      }
    }
  }
  EXPECT_GE(share("engine"), 0.9);
}

TEST_F(Buffers, WhatIsHandedOn) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  const std::string line = "LINESTRING (1 1, 5 2, 3 7)";
  EXPECT_EQ(route_of(line, {}), "engine");
  for (const double distance : {kNan, HUGE_VAL, 1e300, 1e-300}) {
    EXPECT_EQ(route_of(line, {.limit = distance}), "extreme") << distance;
  }
  for (const int unknown : {0, 4}) {
    EXPECT_EQ(route_of(line, {.style = {.cap = unknown}}), "argument");
    EXPECT_EQ(route_of(line, {.style = {.join = unknown}}), "argument");
  }
  EXPECT_EQ(route_of(line, {.style = {.join = GEOSBUF_JOIN_MITRE, .mitre_limit = kNan}}),
            "extreme");
  EXPECT_EQ(route_of(line, {.style = {.mitre_limit = kNan}}), "engine");
  EXPECT_EQ(route_of(line, {.flags = 2}, "GEOSBufferWithParams"),
            may_read_in_place() ? "argument" : "unsupported");
  EXPECT_EQ(route_of("LINESTRING (-0 1, 5 2)", {}), "engine");
  EXPECT_EQ(route_of("LINESTRING (-0 1, 5 1)", {}), "extreme");
  EXPECT_EQ(route_of("POLYGON ((1 1, 5 2, 5 2, 1 1))", {}), "collapsed");

  const Session::Owned on_grid = session_.own(
      STOCK(GEOSGeom_setPrecision_r)(session_.context, session_.read(line).get(), 0.5, 0));
  EXPECT_EQ(compare(function_named("GEOSBuffer"), {.a = on_grid.get()}), "precision");
}

}  // namespace
}  // namespace geos_turbo::test
