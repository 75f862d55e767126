// Relations and distances of GeometryCollections, and of geometries with empty parts.
#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

constexpr const char* kEmpties[] = {"POINT EMPTY",
                                    "LINESTRING EMPTY",
                                    "POLYGON EMPTY",
                                    "MULTIPOINT EMPTY",
                                    "MULTILINESTRING EMPTY",
                                    "MULTIPOLYGON EMPTY",
                                    "MULTIPOLYGON (EMPTY)",
                                    "GEOMETRYCOLLECTION EMPTY",
                                    "GEOMETRYCOLLECTION (POLYGON EMPTY, LINESTRING EMPTY)"};

class Untidy : public Seeded {
 protected:
  /// The figures as members in any order, some split up or nested. `empties` go in as well.
  Session::Owned collect(const std::vector<Figure>& figures, Random& random, int empties = 0) {
    std::vector<std::string> members;
    for (const Figure& figure : figures) {
      const bool splits = random.one_in(3);
      if (!splits) members.push_back(to_wkt(figure));
      for (std::size_t i = 0; splits && i < figure.parts.size(); ++i)
        members.push_back(to_wkt({figure.dimension, {figure.parts[i]}}));
    }
    for (int i = 0; i < empties; ++i) members.emplace_back(random.pick(kEmpties));
    std::string wkt;
    while (!members.empty()) {
      std::swap(random.pick(members), members.back());
      wkt += random.one_in(8) ? "GEOMETRYCOLLECTION (" + members.back() + ")" : members.back();
      members.pop_back();
      wkt += members.empty() ? "" : ", ";
    }
    return session_.read("GEOMETRYCOLLECTION (" + wkt + ")");
  }

  Session::Owned with_empty_part(Figure figure, Random& random) {
    if (figure.dimension == 2 && random.one_in(3)) {
      random.pick(figure.parts).emplace_back();
    } else {
      figure.parts.insert(figure.parts.begin() + random.below(figure.parts.size() + 1), Polygon{});
    }
    return session_.read(to_wkt(figure));
  }

  /// Both ways round, and often enough for each to earn a resident index.
  void compare_both_ways(const GEOSGeometry* a, const GEOSGeometry* b) {
    for (const auto& [first, second] : {std::pair(a, b), std::pair(b, a)}) {
      use(session_.own(STOCK(GEOSGeom_clone_r)(session_.context, first)));
      compare(kRelations | kDistances, second, 2);
    }
  }
};

// As a repair leaves them: polygons, and a spike or a point that has collapsed.
TEST_F(Untidy, RepairedCountriesAreAnswered) {
  caps_.stock_crashes = 0.05;
  for_seeds(12, [&](Random& random) {
    const Figure land = country(random, 200, random.below(3), 3);
    const Point root = random_vertex(land, random);
    std::vector<Figure> members{land, {1, {{{root, {root.x + 0.5, root.y + 0.3}}}}}};
    if (random.one_in(2)) members.push_back({0, {{{{random.uniform(-99, 99), 140}}}}});
    use(collect(members, random, random.below(2)));
    for (int i = 0; i < 16; ++i) {
      const Point at = random_vertex(land, random);
      const Point near{at.x + random.uniform(-4, 4), at.y + random.uniform(-4, 4)};
      const Session::Owned small =
          i % 2 == 0 ? session_.make(near)
                     : session_.make({2, {{parcel(near, random.uniform(0.1, 3), 6)}}});
      engine_should_answer({});
      if (i > 1) engine_should_answer({"GEOSDistance$"});
      compare(kRelations | kDistances, small.get());
    }
  });
  for (const char* name :
       {"PreparedIntersects", "GEOSIntersects", "Touches", "Covers", "PreparedDistance$"})
    EXPECT_GT(share("engine", name), 0.75) << name;
}

// Members may touch, cross, cover each other, and meet the other operand in every way.
TEST_F(Untidy, CollectionsOnLattices) {
  caps_ = {.excused = 0.01, .unchecked = 0.01, .stock_crashes = 0.02};
  for_seeds(900, [&](Random& random) {
    const int size = random.between(4, 14);
    const double scale = random.one_in(4) ? 0.1 : 1;
    const auto next = [&](int dimension, int pieces) {
      return each_vertex(
          subdivided(lattice_figure(random, dimension, size, !random.one_in(10)), pieces),
          [=](Point p) {
            return Point{p.x * scale, p.y * scale};
          });
    };
    const auto collection = [&] {
      std::vector<Figure> members;
      for (int n = random.between(1, 3); n > 0; --n)
        members.push_back(
            next(members.empty() ? std::min(random.below(5), 2) : random.below(3), 8));
      return collect(members, random, random.one_in(5) ? 1 : 0);
    };
    const Session::Owned a = collection();
    const Session::Owned b = random.one_in(6)
                                 ? collection()
                                 : session_.make(next(random.below(3), random.one_in(2) ? 1 : 4));
    compare_both_ways(a.get(), b.get());
  });
  EXPECT_GT(share("engine", "Intersects"), 0.4);
  EXPECT_GT(share("engine", "Touches"), 0.1);
  EXPECT_GT(share("engine", "GEOSDistance$"), 0.6);
  EXPECT_GT(share("collection"), 0.05);
}

TEST_F(Untidy, EmptyPartsAndHolesAreSkipped) {
  caps_ = {.excused = 0.005, .unchecked = 0.005, .stock_crashes = 0.1};
  for_seeds(500, [&](Random& random) {
    const auto next = [&] {
      return subdivided(lattice_figure(random, random.below(3), 7, !random.one_in(10)),
                        random.one_in(2) ? 1 : 8);
    };
    const Session::Owned a = with_empty_part(next(), random);
    const Session::Owned b =
        random.one_in(5) ? with_empty_part(next(), random) : session_.make(next());
    if (a && b) compare_both_ways(a.get(), b.get());
  });
  EXPECT_LT(share("empty"), 0.02);
  EXPECT_GT(share("engine"), 0.55);
}

TEST_F(Untidy, EmptyOperandsAreApartFromEverything) {
  caps_.stock_crashes = 0.02;
  Random& random = begin_case(1);
  for (const char* wkt : kEmpties) {
    const Session::Owned empty = session_.read(wkt);
    for (const char* other : kEmpties) compare_both_ways(empty.get(), session_.read(other).get());
    for (int i = 0; i < 12; ++i) {
      const Figure figure = lattice_figure(random, i % 3, 5, true);
      compare_both_ways(empty.get(),
                        (i < 9 ? session_.make(figure) : collect({figure}, random)).get());
    }
  }
  for (const char* name : {"Intersects", "Disjoint", "Covers", "Equals", "Touches"})
    EXPECT_EQ(share("engine", name), 1) << name;
  EXPECT_GT(share("engine", "Distance$"), 0.6);
}

}  // namespace
}  // namespace geos_turbo::test
