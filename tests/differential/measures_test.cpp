// Linear referencing, the Hausdorff and indexed distances, near ties, and points against short
// paths.
#include <cmath>

#include "tests/differential/seeded.h"
#include "tests/support/scenes.h"

namespace geos_turbo::test {
namespace {

using Measures = Seeded;

Figure some_lines(Random& random) {
  if (random.one_in(3)) return subdivided(lattice_figure(random, 1, 6, false), 16);
  Figure lines =
      boundary_of(country(random, random.between(40, 400), random.below(2), random.below(3)));
  if (random.one_in(2)) lines.parts[0][0].pop_back();
  return lines;
}

TEST_F(Measures, AlongLines) {
  for_seeds(150, [&](Random& random) {
    const bool repeats = random.one_in(4);
    const Figure lines = repeats ? with_repeats(some_lines(random), random) : some_lines(random);
    use(lines);
    STOCK(GEOSSetSRID_r)(session_.context, a_.get(), random.below(3));
    double length = 0;
    STOCK(GEOSLength_r)(session_.context, a_.get(), &length);
    for (int i = 0; i < 24; ++i) {
      // Interpolation waits for a resident index.
      engine_should_answer(repeats ? std::vector<std::string>()
                           : i < 4 ? std::vector<std::string>{"Project"}
                                   : std::vector<std::string>{"Project", "Interpolate"});
      const Session::Owned point = session_.make(probe_point(lines, random));
      compare(function_named(i % 2 == 0 ? "GEOSProject" : "GEOSProjectNormalized"),
              {.b = point.get()});
      // Exactly at a vertex or a line's end, or anywhere, or past either end.
      const Path& line = random.pick(lines.parts)[0];
      const Session::Owned vertex =
          session_.make(random.one_in(2) ? line.back() : random.pick(line));
      const double position = random.one_in(2)
                                  ? STOCK(GEOSProject_r)(session_.context, a_.get(), vertex.get())
                                  : length * random.between(-12, 12) / 10;
      compare(function_named("GEOSInterpolate"), {.limit = position});
      compare(function_named("GEOSInterpolateNormalized"), {.limit = position / length});
    }
  });
  EXPECT_GT(share("engine"), 0.9);
}

TEST_F(Measures, OfResidentLinesWithOddities) {
  caps_ = {.stock_crashes = 0.04};
  for_seeds(300, [&](Random& random) {
    const Figure lines = subdivided(lattice_figure(random, 1, 6, false), 32);
    use(maybe_awkward(lines, random, 1));
    for (int i = 0; i < 3; ++i)
      compare(kMeasures, maybe_awkward({0, {{{probe_point(lines, random)}}}}, random, 3).get());
  });
  EXPECT_GT(share("z_or_m", "Interpolate"), 0.05);
  EXPECT_GT(share("engine"), 0.2);
}

TEST_F(Measures, BetweenOutlines) {
  for_seeds(200, [&](Random& random) {
    const Figure a = country(random, random.between(20, 200), random.below(2), random.below(3));
    Figure b = a;
    for (auto& part : b.parts) {  // simplified
      for (Path& ring : part) {
        for (std::size_t i = 1; i + 1 < ring.size() && ring.size() > 5; ++i) {
          if (!random.one_in(4)) ring.erase(ring.begin() + i);
        }
      }
    }
    const Point shift{random.uniform(-300, 300), random.uniform(-3, 3)};
    const Figure others[] = {b, boundary_of(b), small_near(a, random), each_vertex(b, [&](Point p) {
                               return Point{p.x + shift.x, p.y + shift.y};
                             })};
    const bool repeats = random.one_in(4);
    use(repeats ? with_repeats(a, random) : a);
    for (const Figure& other : others) {
      engine_should_answer({"Hausdorff", "DistanceIndexed"});
      if (repeats || &other == &others[2]) engine_should_answer({});
      const Session::Owned second = session_.make(other);
      for (const char* name : {"GEOSHausdorffDistance", "GEOSDistanceIndexed"})
        compare(function_named(name), {.b = second.get()});
    }
  });
}

}  // namespace
}  // namespace geos_turbo::test
