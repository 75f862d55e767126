// Validity and simplicity, on cases worked out by hand.
#include "src/valid/valid.h"
#include "src/valid/faults.h"
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

TEST(Validity, FollowsEachRule) {
  const std::string square = "(0 0, 20 0, 20 20, 0 20, 0 0)";
  const std::pair<std::string, bool> cases[] = {
      {"POLYGON (" + square + ", (10 0, 10 0, 12 4, 8 4, 10 0))", true},
      {"POLYGON (" + square + ", (0 0, 9 2, 9 4, 0 0), (0 0, 2 9, 4 9, 0 0))", true},
      {"MULTIPOLYGON ((" + square + ", (2 2, 18 2, 10 18, 2 2)), ((10 2, 14 10, 6 10, 10 2)))",
       true},
      {"MULTIPOLYGON (((0 0, 4 2, 8 0, 4 4, 0 0)), ((0 0, 4 -4, 8 0, 4 -2, 0 0)))", true},
      {"POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", false},
      {"POLYGON ((0 0, 4 0, 8 0, 0 0))", false},
      {"POLYGON ((0 0, 8 0, 4 4, 8 8, 0 8, 4 4, 0 0))", false},
      {"POLYGON (" + square + ", (30 0, 32 4, 28 4, 30 0))", false},
      {"POLYGON (" + square + ", (2 2, 18 2, 10 18, 2 2), (9 4, 11 4, 10 6, 9 4))", false},
      {"POLYGON (" + square + ", (10 0, 12 10, 10 20, 10 0))", false},
      {"POLYGON (" + square +
           ", (5 5, 15 5, 10 2, 5 5), (15 5, 10 15, 17 12, 15 5), (10 15, 5 5, 3 12, 10 15))",
       false},
      {"MULTIPOLYGON ((" + square + "), ((10 0, 20 10, 0 10, 10 0)))", false},
      {"MULTIPOLYGON ((" + square + "), ((20 5, 25 5, 20 9, 20 5)))", false},
  };
  for (const auto& [wkt, valid] : cases) {
    Work work = scanning();
    EXPECT_EQ(from_wkt(wkt).is_valid(), valid) << wkt;
    EXPECT_EQ(is_valid(to_shape(*parse_figure(wkt)), work), valid) << wkt;
  }
}

TEST(Simplicity, FollowsEachRule) {
  EXPECT_TRUE(from_wkt("MULTILINESTRING ((0 0, 4 0), (4 0, 4 4), (4 0, 8 0))").is_simple());
  EXPECT_TRUE(from_wkt("LINESTRING (0 0, 4 0, 4 0, 4 4, 0 0)").is_simple());
  EXPECT_FALSE(from_wkt("LINESTRING (0 0, 4 0, 2 0)").is_simple());
  EXPECT_FALSE(from_wkt("MULTILINESTRING ((0 0, 4 0), (2 0, 2 4))").is_simple());
  EXPECT_FALSE(from_wkt("MULTILINESTRING ((0 0, 4 0, 4 4, 0 0), (0 0, -4 0))").is_simple());
  EXPECT_FALSE(from_wkt("MULTIPOINT ((0 0), (1 1), (0 0))").is_simple());
}

TEST(SoleFault, IsNotClaimedBesideATriangleThatFoldsOnItself) {
  const auto fault_with_shell = [](const std::string& shell) {
    Work work;
    return find_sole_fault(
        to_shape(*parse_figure("POLYGON (" + shell + ", (5 3, 9 7, 9 3, 5 8, 5 3))")), work);
  };
  EXPECT_TRUE(fault_with_shell("(0 0, 40 0, 0 40, 0 0)"));
  for (const char* folded :
       {"(1 5, 1 3, 1 6, 1 5)", "(1 3, 1 6, 1 5, 1 3)", "(1 6, 1 5, 1 3, 1 6)"})
    EXPECT_FALSE(fault_with_shell(folded)) << folded;
}

}  // namespace
}  // namespace geos_turbo::test
