#include "src/simplify/simplify.h"

#include <gtest/gtest.h>

#include "src/simplify/douglas_peucker.h"
#include "tests/support/network_scenes.h"

namespace geos_turbo::test {
namespace {

using Numbers = std::vector<std::uint32_t>;

Numbers numbers_of(const VertexSelection& result, std::size_t path) {
  const std::span<const std::uint32_t> numbers = result.numbers(result.paths[path]);
  return {numbers.begin(), numbers.end()};
}

/// Measures every vertex, and appends those after `from` that stay.
void simplify_slowly(const Path& line, std::uint32_t from, std::uint32_t to, double tolerance,
                     Numbers& kept) {
  double greatest = tolerance;
  std::uint32_t farthest = from;
  for (std::uint32_t i = from + 1; i < to; ++i) {
    const double distance = distance_to_segment(line[i], line[from], line[to]);
    if (distance > greatest) farthest = i;
    greatest = std::max(greatest, distance);
  }
  if (farthest == from) return kept.push_back(to);
  simplify_slowly(line, from, farthest, tolerance, kept);
  simplify_slowly(line, farthest, to, tolerance, kept);
}

TEST(Simplify, EstimatesNeverChangeWhichVertexIsFarthest) {
  for (std::uint64_t seed = 0; seed < scaled(2000); ++seed) {
    Random random(first_seed() + seed);
    // A turned lattice is full of distances that tie to within rounding.
    Path line =
        scrawl(random, random.between(2, random.one_in(9) ? 600 : 40), random.between(1, 9));
    const double stretch = random.one_in(3) ? 1e7 : 0.1;
    for (Point& p : line) p = {0.6 * stretch * p.x - 0.8 * p.y, 0.8 * stretch * p.x + 0.6 * p.y};
    const double tolerance = random.below(4);
    PathList input;
    input.add(PathList::Role::line, line);
    VertexSelection result;
    simplify(input, tolerance, false, result);
    Numbers expected{0};
    simplify_slowly(line, 0, static_cast<std::uint32_t>(line.size() - 1), tolerance, expected);
    ASSERT_EQ(numbers_of(result, 0), expected) << "seed " << first_seed() + seed;
  }
}

TEST(Simplify, OnlyStrictRulesKeepALineOnItsSideOfAnother) {
  for (const bool strict : {false, true}) {
    PathList input;
    input.add(PathList::Role::line, Path{{0, 0}, {3, 2}, {6, 0}});
    input.add(PathList::Role::line, Path{{3, 1}, {3, 0.5}});
    VertexSelection result;
    Work work;
    ASSERT_TRUE(simplify_preserving_topology(input, 5, {.strict = strict}, result, work));
    EXPECT_EQ(numbers_of(result, 0), (strict ? Numbers{0, 1, 2} : Numbers{0, 2}));
  }
}

}  // namespace
}  // namespace geos_turbo::test
