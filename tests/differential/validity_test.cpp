// The reasons why polygons are invalid, and collections.
#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

using Validity = Seeded;

/// A valid country with one fault of the given kind, from 0 to 4.
Figure with_one_fault(Random& random, int kind) {
  Figure figure{2,
                {{parcel({0, 0}, 100, random.between(40, 200)), parcel({0, 0}, 20, 9)},
                 {parcel({300, 0}, 9, 7)}}};
  Path& shell = figure.parts[0][0];
  const int at = random.between(1, shell.size() - 4);
  const Point v = shell[at];
  switch (kind) {
    case 0:
      std::swap(shell[at], shell[at + 1]);
      break;
    case 1:  // a loop outside the shell
      shell.insert(shell.begin() + at,
                   {v, {1.1 * v.x + 0.01 * v.y, 1.1 * v.y - 0.01 * v.x}, {1.1 * v.x, 1.1 * v.y}});
      break;
    case 2:
      figure.parts[0].push_back(parcel({1.3 * v.x, 1.3 * v.y}, 5, 5));
      break;
    case 3:
      figure.parts[0].push_back(parcel({v.x / 20, v.y / 20}, 5, 5));
      break;
    default:
      figure.parts.push_back({parcel({v.x / 2, v.y / 2}, 5, 5)});
  }
  std::swap(figure.parts[0], random.pick(figure.parts));
  return figure;
}

TEST_F(Validity, OneFaultIsWordedAsOnStock) {
  for_seeds(200, [&](Random& random) {
    use(with_one_fault(random, random.below(5)));
    engine_should_answer({"isValid"});
    for (const char* name : {"GEOSisValid", "GEOSisValidReason", "GEOSisValidDetail"})
      compare(function_named(name), {});
    engine_should_answer({});
    EXPECT_EQ(compare(function_named("GEOSisValidDetail"), {.flags = 1}), "invalid");
  });
}

TEST_F(Validity, AnyNumberOfFaults) {
  for_seeds(4000, [&](Random& random) {
    Figure figure = random.one_in(8)   ? damaged(with_one_fault(random, random.below(5)), random)
                    : random.one_in(2) ? damaged(lattice_figure(random, 2, 8, true), random)
                                       : lattice_figure(random, 2, 8, false);
    // A far island makes it big enough for the engine to explain.
    figure.parts.push_back({parcel({900, 0}, 9, 40)});
    if (random.one_in(4)) figure = subdivided(figure, 4);
    if (random.one_in(6)) figure = with_repeats(figure, random);
    if (random.one_in(4))
      figure = each_vertex(figure, [&](Point p) {
        return Point{p.x * 0.1, p.y == 0 && random.one_in(4) ? -0.0 : p.y};
      });
    use(maybe_awkward(figure, random, 10));
    for (const char* name : {"GEOSisValid", "GEOSisValidReason", "GEOSisValidDetail"})
      compare(function_named(name), {});
  });
  EXPECT_GT(share("engine"), 0.2);
  EXPECT_GT(share("invalid"), 0.2);
}

TEST_F(Validity, WhatIsValidIsItsOwnRepair) {
  engine_should_answer({"MakeValid"});
  for_seeds(300, [&](Random& random) {
    use(lattice_figure(random, 2, 6, true));
    STOCK(GEOSSetSRID_r)(session_.context, a_.get(), random.below(3));
    compare(function_named("GEOSMakeValid"), {});
    compare(function_named("GEOSMakeValidWithParams"), {.flags = 0});
  });
  for (const char* wkt : {"POLYGON Z ((0 0 1, 9 0 2, 0 9 3, 0 0 1))",
                          "GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (0 0, 5 5), POLYGON ((0 0, "
                          "9 0, 0 9, 0 0)))"}) {
    use(session_.read(wkt));
    EXPECT_EQ(compare(function_named("GEOSMakeValid"), {}), "engine") << wkt;
  }
}

class ValidityOfCollections : public Seeded {
 protected:
  /// The polygons as members, some of them grouped into a multipolygon.
  Session::Owned collect(const Figure& polygons, Random& random) {
    std::vector<GEOSGeometry*> members;
    for (auto first = polygons.parts.begin(); first != polygons.parts.end();) {
      const auto last = first + random.between(1, std::min<int>(2, polygons.parts.end() - first));
      members.push_back(session_.make({2, {first, last}}).release());
      first = last;
    }
    return session_.own(STOCK(GEOSGeom_createCollection_r)(
        session_.context, GEOS_GEOMETRYCOLLECTION, members.data(), members.size()));
  }
};

// Their polygons may touch, share edges or overlap.
TEST_F(ValidityOfCollections, EachMemberCountsAlone) {
  for_seeds(700, [&](Random& random) {
    use(collect(subdivided(lattice_figure(random, 2, 8, !random.one_in(5)), 16), random));
    compare(kProperties, nullptr, 2);
  });
  EXPECT_GT(share("engine", "isValid"), 0.5);
  EXPECT_GT(share("collection"), 0.1);
}

}  // namespace
}  // namespace geos_turbo::test
