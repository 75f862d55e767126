// Z, M, empties, collections, collapsed paths and NaNs, wherever either side might stop early.
#include <cmath>

#include "tests/differential/seeded.h"

namespace geos_turbo::test {
namespace {

class AwkwardInput : public Seeded {
 protected:
  AwkwardInput() { caps_ = {.excused = 0.03, .unchecked = 0.005, .stock_crashes = 0.008}; }
};

TEST_F(AwkwardInput, OnLattices) {
  for_seeds(2500, [&](Random& random) {
    const auto next = [&](bool awkward) {
      Figure figure = lattice_figure(random, random.below(3), 5, !random.one_in(4));
      if (random.one_in(3)) figure = subdivided(figure, random.one_in(2) ? 8 : 32);
      return awkward ? maybe_awkward(figure, random, 1) : session_.make(figure);
    };
    const bool first = random.one_in(2);
    use(next(first));
    compare(kProperties);
    for (int i = 0; i < 3; ++i) {
      compare(kRelations | kDistances | kMeasures, next(!first || random.one_in(4)).get(), 3);
    }
  });
  for (const char* route : {"engine", "empty", "collection", "extreme", "collapsed", "z_or_m"}) {
    EXPECT_GT(share(route), 0) << route;
  }
}

// The C API lets a multi-geometry hold members of any type. Stock crashes or hangs on most calls
// with one, and these are among those that it gets through.
TEST_F(AwkwardInput, MembersThatDoNotBelong) {
  const auto multi = [&](int type, std::initializer_list<const char*> members) {
    std::vector<GEOSGeometry*> parts;
    for (const char* wkt : members) parts.push_back(session_.read(wkt).release());
    return session_.own(
        STOCK(GEOSGeom_createCollection_r)(session_.context, type, parts.data(), parts.size()));
  };
  const char* line = "LINESTRING (1 1, 2 1)";
  const Session::Owned line_among_points = multi(GEOS_MULTIPOINT, {line});
  const Session::Owned point_among_polygons = multi(GEOS_MULTIPOLYGON, {"POINT (1 1)"});
  const Session::Owned polygon_among_lines =
      multi(GEOS_MULTILINESTRING, {line, "POLYGON ((1 1, 2 1, 1 2, 1 1))"});
  use(session_.read("POLYGON ((0 0, 9 0, 0 9, 0 0))"));
  EXPECT_EQ(compare(function_named("GEOSPreparedContainsProperly"), {.b = line_among_points.get()}),
            "collection");
  if (geos_minor() < 13) return;
  for (const auto* odd : {&line_among_points, &point_among_polygons, &polygon_among_lines})
    EXPECT_EQ(compare(function_named("GEOSIntersects"), {.b = odd->get()}),
              odd == &polygon_among_lines ? "faster" : "collection");
}

// GEOS 3.11 works out an extent on first need, and a NaN raises a flag only then.
TEST_F(AwkwardInput, ThatNoCallHasSeen) {
  for_seeds(600, [&](Random& random) {
    const auto next = [&] {
      Figure figure = lattice_figure(random, random.below(3), 4, true);
      if (random.one_in(4)) figure = subdivided(figure, 64);
      if (random.one_in(2)) return awkward_wkt(figure, random);
      Path& path = random.pick(random.pick(figure.parts));
      if (random.one_in(2)) path[path.size() / 2].*(random.one_in(2) ? &Point::x : &Point::y) = NAN;
      return to_wkt(figure);
    };
    const std::string a = next();
    const std::string b = next();
    if (!session_.read(a) || !session_.read(b)) return;
    for (const Function& function : functions()) {
      // With a NaN, stock's overlays differ from one call to the next.
      if (function.takes_xy() || (function.group & (kOverlays | kRepairs | kUnaryUnions)) != 0 ||
          random.one_in(2))
        continue;
      use(session_.read(a));
      compare(function, {.b = session_.read(b).get(), .limit = 1});
    }
  });
  EXPECT_GT(share("engine"), 0.2);
  EXPECT_GT(share("extreme"), 0.1);
}

// Whether GEOS gets as far as the oddity depends on where it stops.
TEST_F(AwkwardInput, InOneOfSeveralParts) {
  for_seeds(800, [&](Random& random) {
    const int dimension = random.below(3);
    Figure several{dimension, {}};
    while (several.parts.size() < 4) {
      several.parts.push_back(lattice_figure(random, dimension, 6, true).parts[0]);
    }
    Path& path = random.pick(several.parts)[0];
    Point& vertex = path[dimension == 2 ? 1 : dimension * random.below(2)];
    const bool nan = random.one_in(2);
    if (nan) (random.one_in(2) ? vertex.x : vertex.y) = NAN;
    const Figure other = random.one_in(2) ? Figure{2, {{parcel({3, 3}, random.uniform(2, 6), 3)}}}
                                          : lattice_figure(random, random.below(3), 6, true);
    Session::Owned a = session_.make(other);
    Session::Owned b = nan ? session_.make(several) : maybe_awkward(several, random, 1);
    if (random.one_in(3)) std::swap(a, b);
    use(std::move(a));
    compare(kRelations | kDistances, b.get());
  });
  EXPECT_GT(share("engine"), 0.05);
  EXPECT_GT(share("extreme"), 0.2);
}

TEST_F(AwkwardInput, AgainstWarmAndManyPartPolygons) {
  for_seeds(40, [&](Random& random) {
    const Figure big = country(random, 300, 3, random.one_in(2) ? 0 : 20);
    const auto either = [&](const Figure& figure, int one_in) {
      return maybe_awkward(figure, random, one_in);
    };
    const auto inland = [&] { return Point{random.uniform(-99, 99), random.uniform(-99, 99)}; };
    use(big);
    for (int i = 0; i < 500; ++i) {
      compare(function_named("GEOSPreparedIntersects"), {.b = session_.make(inland()).get()});
    }
    for (const Point odd : {Point{500, NAN}, Point{NAN, 500}, Point{0, NAN}}) {
      compare(function_named("GEOSPreparedIntersects"), {.b = session_.make(odd).get()});
    }
    for (int i = 0; i < 40; ++i) {
      const Figure small{2, {{parcel(inland(), 2, 5), parcel(inland(), 1, 3)}}};
      const Figure plain{2, {{small.parts[0][0]}}};
      compare(kPreparedRelations,
              either(i % 4 == 0   ? small
                     : i % 4 == 1 ? boundary_of(plain)
                                  : plain,
                     2)
                  .get(),
              4);
    }
    for (int i = 0; i < 10; ++i) {
      use(either(big, 1));
      const Point at = random.one_in(2) ? inland() : probe_point(big, random);
      compare(kRelations | kDistances, session_.make(at).get(), 4);
      const Figure around{2, {{parcel(big.parts[0][0][0], random.uniform(1, 400), 5)}}};
      compare(kEverything & ~(kProperties | kRepairs), around, 6);
      use(around);
      compare(kRelations | kDistances, either(big, 1).get(), 4);
    }
  });
  EXPECT_GT(share("engine", "PreparedContains"), 0.5);
}

TEST_F(AwkwardInput, AgainstRectanglesAndTheirLookAlikes) {
  for_seeds(600, [&](Random& random) {
    const double high = random.one_in(2) ? 7 : 5;
    Path ring{{-1, 0}, {high, 0}, {high, high}, {-1, high}};
    if (random.one_in(2)) std::reverse(ring.begin(), ring.end());
    std::rotate(ring.begin(), ring.begin() + random.below(4), ring.end());
    if (random.one_in(3)) {
      double& moved = random.one_in(2) ? random.pick(ring).x : random.pick(ring).y;
      moved += std::ldexp(random.one_in(2) ? 1 : -1, -random.between(30, 52));
    }
    ring.push_back(ring[0]);
    const Figure box{2, {{ring}}};
    const Figure other = lattice_figure(random, random.below(3), 4, !random.one_in(4));
    const double lift = random.one_in(4) ? std::ldexp(1, -random.between(30, 52)) : 0.5;
    const Figure lifted = each_vertex(other, [&](Point p) { return Point{p.x, p.y + lift}; });
    for (const bool box_first : {true, false}) {
      use(maybe_awkward(box_first ? box : lifted, random, box_first ? 6 : 2));
      const Session::Owned b = maybe_awkward(box_first ? lifted : box, random, box_first ? 2 : 6);
      compare(kRelations, b.get(), 2);
    }
  });
  EXPECT_GT(share("engine", "GEOSIntersects"), 0.25);
  EXPECT_GT(share("faster", "GEOSIntersects"), 0.1);
}

TEST_F(AwkwardInput, AgainstPointsInOneOfManyParts) {
  for_seeds(300, [&](Random& random) {
    Figure many{2, {}};
    for (int i = 0; i < 20; ++i) {
      const Point centre{random.uniform(0, 9), random.uniform(0, 9)};
      many.parts.push_back({parcel(centre, 1.5, 5)});
      if (random.one_in(3))
        many.parts.back().push_back(parcel(centre, random.uniform(0.3, 1.55), 4));
    }
    for (int i = 0; i < 3; ++i) {
      use(maybe_awkward(many, random, 2));
      const Figure point{0, {{{probe_point(many, random)}}}};
      compare(kDistances, maybe_awkward(point, random, 6).get());
    }
  });
  EXPECT_GT(share("engine", "GEOSDistance$"), 0.4);
  EXPECT_GT(share("engine", "GEOSNearestPoints"), 0.4);
}

}  // namespace
}  // namespace geos_turbo::test
