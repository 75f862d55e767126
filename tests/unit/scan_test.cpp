// Tier 0 against plain scans, on paths of every stride.
#include "src/scan/scan.h"
#include "src/distance/formulas.h"
#include "tests/unit/plain_scans.h"

namespace geos_turbo::test {
namespace {

/// Whatever follows x and y is NaN, and must not be looked at.
std::vector<double> spread(const Path& path, std::size_t stride) {
  std::vector<double> ordinates(path.size() * stride, __builtin_nan(""));
  for (std::size_t i = 0; i < path.size(); ++i) {
    ordinates[i * stride] = path[i].x;
    ordinates[i * stride + 1] = path[i].y;
  }
  return ordinates;
}

TEST(Scan, LocatesAndMeasuresAsAPlainScanDoes) {
  for (std::uint64_t seed = first_seed(); seed < first_seed() + scaled(2000); ++seed) {
    Random random(seed);
    const Path ring = random.one_in(2)
                          ? coast(random, random.between(3, 70), {1e3, 0}, 9)
                          : with_repeats(lattice_figure(random, 2, 6, false), random).parts[0][0];
    const Figure figure{2, {{ring}}};
    const std::size_t stride = random.between(2, 4);
    const std::vector<double> ordinates = spread(ring, stride);
    const StridedPath path{ordinates.data(), ring.size(), stride};
    const Point point = probe_point(figure, random);
    if (!in_range(point)) continue;
    ASSERT_EQ(scan_for_location(path, point), plain_scan(figure, point)) << seed;

    double least = __builtin_inf();
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
      least = std::min(least, ring[i] == ring[i + 1] ? point_distance(point, ring[i])
                                                     : Ruler(&ring[i]).distance(point));
    }
    for (const Kernels* variant : available_kernels()) {
      ASSERT_EQ(variant->least_distance(ordinates.data(), ring.size(), stride, point), least)
          << seed << ' ' << variant->name;
    }
  }
}

TEST(Scan, RefusesAVertexThatIsOutOfRange) {
  for (std::size_t odd = 0; odd < 12; ++odd) {
    Path ring = parcel({5, 5}, 3, 11);
    ring[odd].y = __builtin_nan("");
    const std::vector<double> ordinates = spread(ring, 3);
    const StridedPath path{ordinates.data(), ring.size(), 3};
    EXPECT_FALSE(scan_for_location(path, {5, 5})) << odd;
    EXPECT_FALSE(scan_for_distance(path, {5, 5})) << odd;
  }
}

}  // namespace
}  // namespace geos_turbo::test
