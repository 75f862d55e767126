// Questions that stop early, against the whole matrix.
#include "src/relate/relate.h"

#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(Relate, EachRelationAgreesWithTheWholeMatrix) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(3000); ++seed) {
    Random random(seed);
    const Figure first = lattice_figure(random, random.below(3), 5, true);
    const Figure second = sharing_with(first, random, random.below(3), 5, true);
    const Shape a = to_shape(first);
    const Shape b = to_shape(second);
    Work work;
    const Matrix whole = relate({a}, {b}, {}, work).matrix;
    for (int i = 0; i <= static_cast<int>(Relation::equals); ++i) {
      const Question question = question_of(static_cast<Relation>(i), a.dimension(), b.dimension());
      ASSERT_EQ(question.holds(relate({a}, {b}, {question}, work).matrix), question.holds(whole))
          << i << " " << to_wkt(first) << " " << to_wkt(second);
    }
  }
}

TEST(Relate, StopsAtCrowdedCrossingsIfAskedTo) {
  Path to_and_fro;
  for (int i = 0; i < 400; ++i) to_and_fro.push_back({3.0 * (i % 2), 1.0 * (i % 2)});
  const Shape a = to_shape({1, {{to_and_fro}}});
  const Shape b = to_shape({1, {{{{1, 2}, {2, -2}}}}});
  Work whole;
  EXPECT_STREQ(relate({a}, {b}, {}, whole).matrix.text().data(), "0F1FF0102");
  Work stopped;
  relate({a}, {b}, {.stop_at_rounding = true}, stopped);
  EXPECT_TRUE(whole.rounding_sensitive && stopped.rounding_sensitive);
  EXPECT_LT(stopped.spent(), whole.spent() / 10);
}

}  // namespace
}  // namespace geos_turbo::test
