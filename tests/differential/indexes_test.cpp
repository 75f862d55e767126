// Points on every tier of an index, and shapes whose boxes all overlap.
#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

using Indexes = Seeded;

Figure worst_case(Random& random) {
  const int size = random.between(60, 160);
  switch (random.below(5)) {
    case 0:
      return star(random, 12 * size);
    case 1:
      return spiral(size);
    case 2:
      return comb(size);
    case 3:
      return hatch(size);
    default:
      return nested_rings(size);
  }
}

TEST_F(Indexes, PointsOnEveryTier) {
  for_seeds(24, [&](Random& random) {
    Figure a = random.one_in(3)   ? subdivided(lattice_figure(random, 2, 10, random.one_in(2)), 16)
               : random.one_in(3) ? worst_case(random)
                                  : big_figure(random);
    if (random.one_in(3)) a = each_vertex(a, [](Point p) { return Point{p.x * 0.1, p.y * 0.1}; });
    use(a);
    const Function* xy = geos_minor() >= 12 ? &function_named("GEOSPreparedContainsXY") : nullptr;
    std::vector<Point> borders = cell_border_points(a, random, 1000);
    for (int i = 0; i < 3000; ++i) {
      const Point point = i % 3 == 2 && !borders.empty() ? borders[i / 3] : probe_point(a, random);
      const Session::Owned b = session_.make(point);
      compare(function_named(i % 2 == 0 ? "GEOSPreparedIntersects" : "GEOSPreparedContains"),
              {.b = b.get()});
      if (xy != nullptr) compare(*xy, {.b = b.get(), .xy = point});
      if (i % 300 == 0) compare(kPreparedRelations, b.get(), 2);
    }
  });
  EXPECT_GT(share("engine", "PreparedIntersects"), 0.9);
}

TEST_F(Indexes, ShapesThatNeedTheSliceScan) {
  for_seeds(40, [&](Random& random) {
    const Figure shape = worst_case(random);
    use(damaged(shape, random));
    compare(kProperties, nullptr, 2);
    use(random.one_in(3) ? boundary_of(shape) : shape);
    compare(kProperties, nullptr, 2);
    const double shift = random.one_in(4) ? 0 : 2;
    Figure other = each_vertex(shape, [&](Point p) {
      return shape.parts[0][0][0].y == 0 && shape.parts.size() == 1
                 ? Point{p.x * (1 - shift / 1024), p.y * (1 - shift / 1024)}
                 : Point{p.x + shift, p.y + shift};
    });
    if (random.one_in(2)) other = boundary_of(other);
    compare(kRelations, random.one_in(3) ? damaged(other, random) : other, 12);
  });
  EXPECT_GT(share("engine", "isSimple"), 0.9);
  EXPECT_GT(share("engine", "Relate"), 0.2);
}

}  // namespace
}  // namespace geos_turbo::test
