// Whether rectangles meet big figures. GEOS has special code for that.
#include <cmath>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

Figure vertices_of(const Figure& figure) {
  Figure points{0, {}};
  for (const Polygon& part : figure.parts) {
    for (const Point vertex : std::span(part[0]).subspan(1)) points.parts.push_back({{vertex}});
  }
  return points;
}

class Rectangles : public Seeded {
 protected:
  /// Plain and prepared, with the rectangle on either side.
  void compare_contact(const GEOSGeometry* big, Point corner, Point opposite) {
    use(Figure{2, {{{corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}, corner}}}});
    for (const char* name :
         {"GEOSIntersects", "GEOSDisjoint", "GEOSPreparedIntersects", "GEOSPreparedDisjoint"}) {
      compare(function_named(name), {.b = big});
    }
    for (const char* name : {"GEOSIntersects", "GEOSDisjoint"})
      compare(function_named(name), {.a = big, .b = a_.get()});
  }
};

TEST_F(Rectangles, OfAGridOverAValidCountry) {
  for_seeds(24, [&](Random& random) {
    Figure big = country(random, 600, random.below(6), random.below(30));
    if (random.one_in(3)) big = random.one_in(2) ? boundary_of(big) : vertices_of(big);
    const Session::Owned made = session_.make(big);
    for (int i = 0; i < 100; ++i) {
      // The first calls earn the resident index.
      engine_should_answer(i < 4 ? std::vector<std::string>()
                                 : std::vector<std::string>{"Intersects", "Disjoint"});
      const Point near = random_vertex(big, random);
      const double size = std::pow(10, random.uniform(-1, 1.5));
      const Point corner{near.x + size * random.uniform(-2, 1),
                         near.y + size * random.uniform(-2, 1)};
      compare_contact(made.get(), corner, {corner.x + size, corner.y + size});
    }
  });
}

// Corners lie on or near vertices and edges, and the figure may be damaged or odd.
TEST_F(Rectangles, AtTheEdgesOfAnyBigFigure) {
  caps_ = {.excused = 0.01, .unchecked = 0.01, .stock_crashes = 0.01};
  for_seeds(300, [&](Random& random) {
    const Figure big =
        random.one_in(3)
            ? big_figure(random)
            : subdivided(lattice_figure(random, random.between(1, 2), 8, random.one_in(3)), 16);
    const Session::Owned made = maybe_awkward(random.one_in(9) ? vertices_of(big) : big, random, 6);
    for (int i = 0; i < 12; ++i) {
      const Point corner = probe_point(big, random);
      const Point step{random.between(-8, 8) / 4.0, random.between(-8, 8) / 4.0};
      compare_contact(made.get(), corner,
                      random.one_in(3) ? probe_point(big, random)
                                       : Point{corner.x + step.x, corner.y + step.y});
    }
  });
  EXPECT_GT(share("engine", "Intersects"), 0.6);
  EXPECT_GT(share("invalid", "Disjoint"), 0.05);
}

TEST_F(Rectangles, RightAcrossACountry) {
  Random& random = begin_case(1);
  const Session::Owned made = session_.make(country(random, 600, 0, 0));
  for (int y = -20; y < 20; y += 8) compare_contact(made.get(), {-999, y + 0.0}, {999, y + 1.0});
  EXPECT_EQ(compare(function_named("GEOSIntersects"), {.b = made.get()}), "engine");
  EXPECT_EQ(compare(function_named("GEOSDisjoint"), {.b = made.get()}), "engine");
}

TEST_F(Rectangles, FarFromAPartWithANan) {
  // The smallest far part is read, to stand for the others.
  Figure parts = subdivided({2,
                             {{{{0, 0}, {9, 0}, {0, 9}, {0, 0}}},
                              {{{20, 0}, {29, 0}, {20, 9}, {20, 0}}},
                              {{{40, 0}, {41, 0}, {40, 1}, {40, 0}}}}},
                            32);
  parts.parts[1][0][5].y = std::nan("");
  const Session::Owned made = session_.make(parts);
  for (int i = 0; i < 3; ++i) compare_contact(made.get(), {6, 6}, {8, 8});
  EXPECT_EQ(compare(function_named("GEOSIntersects"), {.b = made.get()}), "engine");
  EXPECT_EQ(compare(function_named("GEOSDisjoint"), {.b = made.get()}), "extreme");
}

TEST_F(Rectangles, AroundAHoleThatIsOutsideItsShell) {
  const Figure stray{2, {{{{0, 0}, {9, 0}, {0, 9}, {0, 0}}, {{7, 7}, {8, 7}, {7, 8}, {7, 7}}}}};
  const Session::Owned made = session_.make(subdivided(stray, 16));
  for (const auto& [corner, meets] : {std::pair(Point{6, 6}, 0), std::pair(Point{7.5, 6}, 1)}) {
    compare_contact(made.get(), corner, {8.5, 8.5});
    EXPECT_EQ(compare(function_named("GEOSIntersects"), {.b = made.get()}), "engine");
    EXPECT_EQ(OURS(GEOSIntersects_r)(session_.context, a_.get(), made.get()), meets);
  }
}

}  // namespace
}  // namespace geos_turbo::test
