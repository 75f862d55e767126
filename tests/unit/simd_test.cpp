// Every CPU variant against a plain scan.
#include <gtest/gtest.h>

#include <cfenv>
#include <limits>

#include "src/distance/formulas.h"
#include "src/locate/locate.h"
#include "src/shape/search.h"
#include "tests/support/generators.h"

namespace geos_turbo {

// The 512-bit code built for the baseline, so that it is tested on any CPU.
extern const Kernels wide_kernels;

namespace test {
namespace {

std::vector<const Kernels*> variants() {
  std::vector<const Kernels*> all(available_kernels().begin(), available_kernels().end());
  all.push_back(&wide_kernels);
  return all;
}

class Kernel : public ::testing::TestWithParam<const Kernels*> {
 protected:
  /// Lattice points, so that ties are common and floats hold them exactly.
  Path points(std::size_t count, int size = 12) {
    Path path(count);
    for (Point& p : path)
      p = {0.25 * random_.between(-size, size), 1e3 + random_.between(-size, size)};
    return path;
  }
  static Box segment_box(const Path& path, std::uint32_t i) { return box_of(path[i], path[i + 1]); }
  static Box bounds(const Path& path, std::size_t first, std::size_t last) {
    Box box = box_of(path[first]);
    for (std::size_t i = first; i <= last; ++i) box = box.joined(box_of(path[i]));
    return box;
  }
  static double squared_gap(const Box& a, const Box& b) {
    const double dx = std::max({0.0, a.min_x - b.max_x, b.min_x - a.max_x});
    const double dy = std::max({0.0, a.min_y - b.max_y, b.min_y - a.max_y});
    return dx * dx + dy * dy;
  }

  const Kernels& kernels_ = *GetParam();
  Random random_{first_seed()};
};

TEST_P(Kernel, SurveyFindsBoxesAndRepeats) {
  for (std::uint32_t count = 1; count < 600; ++count) {
    const Path path = points(count, count);
    const std::uint32_t leaves = (count + kFanout - 2) / kFanout;
    std::vector<float> tree(tree_floats(leaves) + BoxGroup::kPadding);
    const PathSurvey survey =
        kernels_.survey(path.data(), count, leaves > 1 ? leaf_level(tree.data(), leaves) : nullptr);
    ASSERT_TRUE(survey.in_range);
    const Box expected = bounds(path, 0, count - 1);
    EXPECT_TRUE(survey.bounds.covers(expected) && expected.covers(survey.bounds)) << count;
    EXPECT_EQ(survey.repeats, std::adjacent_find(path.begin(), path.end()) != path.end()) << count;
    if (leaves < 2) continue;

    build_upper_levels(tree.data(), leaves);
    std::uint32_t seen = 0;
    search(BoxGroup(tree.data(), leaves), rounded(expected),
           [&](std::uint32_t leaf, const FloatBox& box) {
             const FloatBox own =
                 rounded(bounds(path, leaf * kFanout, std::min((leaf + 1) * kFanout, count - 1)));
             EXPECT_TRUE(box.covers(own) && own.covers(box)) << count;
             double gaps[kFanout];
             kernels_.box_gaps(tree.data(), BoxGroup(tree.data(), leaves).size(),
                               box_of(path[leaf]), gaps);
             const FloatBox first = BoxGroup(tree.data(), leaves).box(0);
             EXPECT_EQ(gaps[0], squared_gap({first.min_x, first.min_y, first.max_x, first.max_y},
                                            box_of(path[leaf])));
             return leaf == seen++;
           });
    EXPECT_EQ(seen, leaves);
  }
}

TEST_P(Kernel, SurveyFindsEveryRepeatAndBadCoordinateAndRaisesNoFlag) {
  using Limits = std::numeric_limits<double>;
  for (std::uint32_t count = 1; count < 40; ++count) {
    for (std::uint32_t at = 0; at < count; ++at) {
      Path path(count);
      for (std::uint32_t i = 0; i < count; ++i) path[i] = {1.0 + i, count % 3 == 0 ? -0.0 : 7};
      if (at > 0) path[at] = path[at - 1];
      EXPECT_EQ(kernels_.survey(path.data(), count, nullptr).repeats, at > 0);
      for (const double value : {Limits::quiet_NaN(), Limits::signaling_NaN(), Limits::infinity(),
                                 -0x1.0000000000001p100, 0x1.fffffffffffffp-71,
                                 -Limits::denorm_min(), 0x1p100, -0x1p-70}) {
        path[at] = at % 2 == 0 ? Point{value, 1} : Point{1, value};
        std::feclearexcept(FE_ALL_EXCEPT);
        const bool accepted = kernels_.survey(path.data(), count, nullptr).in_range;
        EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), 0);
        EXPECT_EQ(accepted, value == 0x1p100 || value == -0x1p-70);
        EXPECT_EQ(accepted, in_range(value));
      }
    }
  }
}

TEST_P(Kernel, MeetingSegmentsMissesNoContactAndRaisesNoFlag) {
  std::uint64_t contacts = 0;
  std::uint64_t listed = 0;
  for (std::uint64_t round = 0; round < scaled(3000); ++round) {
    // The second leaf follows the first, or is apart, or is the same. Some segments are tiny, and
    // what lies past a leaf's end is far away.
    Path path = points(3 * kLeafReach, random_.between(2, 40));
    const double scale = random_.one_in(2) ? 1 : std::ldexp(0.1, random_.between(-60, 60));
    const bool has_tiny_steps = random_.one_in(4);
    for (std::size_t i = 0; i < path.size(); ++i) {
      const Point step{path[i].x * scale, path[i].y * scale};
      const bool is_tiny = has_tiny_steps && i > 0 && random_.one_in(2);
      path[i] =
          is_tiny ? Point{path[i - 1].x + 1e-8 * step.x, path[i - 1].y + 1e-11 * step.y} : step;
    }
    const auto leaf = [&](std::uint32_t first, std::uint32_t size) {
      return BoxedLeaf{&path[first], size, rounded(bounds(path, first, first + size))};
    };
    const std::uint32_t b_first = kFanout * random_.below(3);
    const BoxedLeaf b = leaf(b_first, random_.between(1, kFanout));
    const BoxedLeaf a = b_first == 0 ? b : leaf(0, kFanout);
    std::fill(path.begin() + b_first + b.segments + 1, path.end(), Point{0x1p100, -0x1p-70});
    if (std::adjacent_find(a.points, b.points + b.segments + 1) <= b.points + b.segments) continue;

    std::uint8_t pairs[kFanout * kFanout];
    std::feclearexcept(FE_ALL_EXCEPT);
    const std::uint32_t count = kernels_.meeting_segments(a, b, pairs).pairs;
    ASSERT_EQ(std::fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), 0);
    listed += has_tiny_steps ? 0 : count;
    Work work;
    for (std::uint32_t i = 0; i < kFanout; ++i) {
      for (std::uint32_t j = 0; j < kFanout; ++j) {
        const bool is_listed = std::count(pairs, pairs + count, kFanout * i + j) == 1;
        if (i >= a.segments || j >= b.segments || b_first + j <= i + 1) {
          ASSERT_FALSE(is_listed) << round;
        } else if (contact(a.points + i, b.points + j, work).kind != Contact::Kind::none) {
          ASSERT_TRUE(is_listed) << round;
          contacts += has_tiny_steps ? 0 : 1;
        }
      }
    }
  }
  EXPECT_GT(contacts, 0.99 * static_cast<double>(listed));
}

TEST_P(Kernel, LeafKernelsMatchAPlainScan) {
  for (std::uint64_t round = 0; round < scaled(3000); ++round) {
    const Path a = points(kLeafReach);
    const Path b = points(kLeafReach, random_.between(1, 12));
    const std::uint32_t a_size = random_.between(1, kFanout);
    const std::uint32_t b_size = random_.between(1, kFanout);
    const Box box = segment_box(b, 0);
    const Outcodes codes = kernels_.outcodes(a.data(), box);
    Work work;
    Crossings expected;
    expected.add_exactly(a.data(), a_size, b[0], work);
    bool collinear = false;
    for (std::uint32_t i = 0; i < a_size; ++i)
      collinear |= orientation(a[i], a[i + 1], b[0], work) == 0;
    const RayCount count = kernels_.count_crossings(a.data(), a_size, b[0].x, b[0].y);
    ASSERT_EQ(count.unsure, collinear);
    ASSERT_TRUE(count.unsure || count.odd == expected.odd);
    double gaps[kFanout];
    kernels_.segment_gaps(a.data(), box, gaps);
    SegmentSet across[kFanout];
    SegmentSet within[kFanout];
    const SegmentSet paired_across =
        kernels_.pairs(a.data(), first_segments(a_size), b.data(), first_segments(b_size),
                       rounded(bounds(b, 0, b_size)), across);
    const SegmentSet paired_within =
        kernels_.pairs_within(a.data(), first_segments(a_size), within);

    for (std::uint32_t i = 0; i < kFanout; ++i) {
      const Box own = segment_box(a, i);
      ASSERT_EQ(codes.above >> (2 * i + 2) & 3,
                (a[i + 1].x > box.max_x ? 1U : 0U) + (a[i + 1].y > box.max_y ? 2U : 0U));
      ASSERT_EQ((codes.meeting() >> 2 * i & 1) != 0, own.meets(box));
      ASSERT_EQ(gaps[i], squared_gap(own, box));
      for (std::uint32_t j = 0; j < kFanout; ++j) {
        const auto has = [&](SegmentSet paired, const SegmentSet* partners) {
          return (paired >> 2 * i & 1) != 0 && (partners[i] >> 2 * j & 1) != 0;
        };
        ASSERT_EQ(has(paired_across, across),
                  i < a_size && j < b_size && own.meets(segment_box(b, j)));
        ASSERT_EQ(has(paired_within, within),
                  j > i + 1 && j < a_size && own.meets(segment_box(a, j)));
      }
    }
  }
}

TEST_P(Kernel, SegmentDistancesMatchTheFormula) {
  for (int round = 0; round < 2000; ++round) {
    const Path leaf = points(kFanout + 2);
    const Point from = points(1)[0];
    const std::uint32_t segments = random_.between(1, kFanout);
    std::array<double, kFanout> squares{};
    const double least =
        kernels_.segment_distances(leaf.data(), segments, from.x, from.y, squares.data());
    ASSERT_EQ(least, *std::min_element(squares.begin(), squares.end()));
    const double limit = squares[random_.below(segments)];
    const std::uint32_t within = kernels_.at_most(squares.data(), limit);
    for (std::uint32_t i = 0; i < kFanout; ++i) {
      ASSERT_EQ((within >> i & 1) != 0, squares[i] <= limit);
      if (i >= segments) {
        ASSERT_TRUE(std::isinf(squares[i]));
      } else if (leaf[i] != leaf[i + 1]) {
        ASSERT_NEAR(std::sqrt(squares[i]), Ruler(&leaf[i]).distance(from), 1e-12);
      }
    }
  }
}

TEST_P(Kernel, NearestBoxHasTheLeastGap) {
  for (int round = 0; round < 2000; ++round) {
    const std::uint32_t leaves = random_.between(2, kFanout);
    const Path path = points(leaves * kFanout + 1);
    std::vector<float> tree(tree_floats(leaves) + BoxGroup::kPadding);
    kernels_.survey(path.data(), path.size(), leaf_level(tree.data(), leaves));
    const Box box = box_of(points(1, 40)[0]);
    std::array<double, kFanout> gaps{};
    const std::uint32_t nearest = kernels_.nearest_box(tree.data(), leaves, box, gaps.data());
    ASSERT_LT(nearest, leaves);
    for (std::uint32_t i = 0; i < leaves; ++i) {
      ASSERT_EQ(gaps[i], squared_gap(bounds(path, i * kFanout, (i + 1) * kFanout), box));
      ASSERT_LE(gaps[nearest], gaps[i]);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Variants, Kernel, ::testing::ValuesIn(variants()),
                         [](const auto& info) { return info.param->name; });

TEST(Dispatch, RefusesAVariantThatIsNotThere) {
  const Kernels* before = &kernels();
  EXPECT_FALSE(select_kernels("mmx"));
  EXPECT_EQ(&kernels(), before);
}

}  // namespace
}  // namespace test
}  // namespace geos_turbo
