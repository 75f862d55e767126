// Resident indexes where they cannot help. Run it again with --library to compare two releases.
#include <malloc.h>

#include <algorithm>
#include <cstdlib>

#include "bench/harness/comparison.h"
#include "bench/input/synthetic.h"
#include "bench/suites/suites.h"

namespace geos_turbo::bench {
namespace {

constexpr std::size_t kBoundBytes = 4 << 20;
constexpr std::size_t kIndexBytesPerVertex = 17;
constexpr Effort kResidentsEffort{.sample = 60, .timing = 2};

const Table kResidentsTable{"residents",
                            "Plain intersects of a polygon and a point, with 4 MiB for resident "
                            "indexes. held: how much the\n"
                            "heap has grown by the end.",
                            {{"stock", "stock_ns", Format::time},
                             {"ours", "ours_ns", Format::time},
                             {"ratio", "ratio", Format::ratio},
                             {"engine", "engine_share", Format::share},
                             {"held", "held_bytes", Format::bytes}}};

/// Goes through a layer ten times the bound `passes` times in order, the worst case for a cache.
Figures measure(Geos& geos, std::size_t vertices, int passes) {
  setenv("GEOS_TURBO_RESIDENT_MB", std::to_string(kBoundBytes >> 20).c_str(), 1);
  const Shape point = geos.parse("POINT (1 2)");
  Work layer(10 * kBoundBytes / kIndexBytesPerVertex / vertices);
  for (Batch& batch : layer) batch = {make_polygons(geos, coast(vertices, false)), {point}};
  Work work;
  for (int pass = 0; pass < passes; ++pass) work.insert(work.end(), layer.begin(), layer.end());
  const auto heap = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
  const double before = heap();
  kIntersects.run({geos, geos.ours}, work);
  const double held = std::max(heap() - before, 0.0);
  Figures figures = compare(geos, kIntersects, work, kResidentsEffort, Per::call);
  figures.insert({{"held_bytes", held}, {"met", held <= kBoundBytes}});
  return figures;
}

}  // namespace

void run_residents(Geos& geos, Report& report) {
  for (const std::size_t vertices : {200, 5000, 100'000}) {
    const std::string data = std::to_string(vertices) + " vertices";
    report.add(kResidentsTable, "ten times the bound", data,
               [&] { return measure(geos, vertices, 40); });
    report.add(kResidentsTable, "each used once", data, [&] { return measure(geos, vertices, 1); });
  }
}

}  // namespace geos_turbo::bench
