// Overlays, distances and relations of a big figure and a small one.
#include <cmath>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

using BigAgainstSmall = Seeded;

TEST_F(BigAgainstSmall, InEitherOrder) {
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
  EXPECT_GT(share("engine", "Intersection"), 0.5);
  for (const char* name : {"GEOSDifference", "GEOSSymDifference", "GEOSUnion"}) {
    EXPECT_GT(share("engine", name), 0.2) << name;
  }
  EXPECT_GT(share("engine", "Distance"), 0.6);
  EXPECT_GT(share("engine", "NearestPoints"), 0.2);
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
  EXPECT_GT(share("engine", "Intersection"), geos_minor() == 11 ? 0.5 : 0.1);
  EXPECT_GT(share("engine", "Difference"), 0.25);
}

}  // namespace
}  // namespace geos_turbo::test
