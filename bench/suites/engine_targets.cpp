// Targets for the engine's own API: its memory, and its point location against TG's.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include "bench/harness/comparison.h"
#include "bench/harness/library.h"
#include "bench/harness/timing.h"
#include "bench/input/data.h"
#include "bench/suites/suites.h"

namespace geos_turbo::bench {
namespace {

constexpr double kTierOneBytesPerVertex = 20;
constexpr double kBoxShare = 0.07;
constexpr double kAllTiersBytesPerVertex = 32;
constexpr double kAllTiersAllowance = 16 * 1024;
constexpr double kOverTg = 5;

const Table kMemoryTable{
    "memory",
    "Engine memory in bytes per vertex, coordinates included, and the boxes as a share of\n"
    "the coordinates. Each is followed by its limit.",
    {{"tier 1", "tier_1_bytes_per_vertex", Format::decimal},
     {"limit", "tier_1_limit", Format::decimal},
     {"boxes", "box_share", Format::share},
     {"limit", "box_limit", Format::share},
     {"all", "all_bytes_per_vertex", Format::decimal},
     {"limit", "all_limit", Format::decimal}}};

const Table kTgTable{
    "tg",
    "Geometry::locate against TG's YStripes: one point at a time, indexes already built.",
    {{"TG", "tg_ns", Format::time},
     {"ours", "ours_ns", Format::time},
     {"ratio", "ratio", Format::ratio},
     {"calls", "calls", Format::count},
     {"hits", "hits", Format::count},
     {"target", "target", Format::ratio}}};

struct Tg {
  static constexpr int kYStripes = 3;

  explicit Tg(const std::string& path) {
    // A Python extension that carries TG loads only beside the symbols of its libpython.
    const std::string tag = ".cpython-3";
    if (const std::size_t at = path.rfind(tag); at != std::string::npos) {
      const int minor = std::stoi(path.substr(at + tag.size()));
      dlopen(("libpython3." + std::to_string(minor) + ".so.1.0").c_str(), RTLD_LAZY | RTLD_GLOBAL);
    }
    const Library library(path, RTLD_LAZY);
    library.require("tg_parse_wkb_ix", parse_wkb);
    library.require("tg_geom_intersects_xy", intersects_xy);
    library.require("tg_geom_free", free);
  }

  void* (*parse_wkb)(const char* wkb, std::size_t size, int index) = nullptr;
  bool (*intersects_xy)(const void* geometry, double x, double y) = nullptr;
  void (*free)(void* geometry) = nullptr;
};

std::vector<Point> points_over(const Geos& geos, Shape shape, std::size_t count) {
  std::mt19937_64 random(kSeed);
  return scatter(box_of(geos, shape).value(), count, random);
}

void locate_each(const Geometry& geometry, const std::vector<Point>& points) {
  for (const Point point : points) benchmark::DoNotOptimize(geometry.locate(point));
}

double total(const MemoryUse& use) {
  return use.coordinates + use.segment_boxes + use.paths + use.grid;
}

Figures measure_memory(const Geos& geos, Shape shape) {
  const double vertices = geos.vertices(shape);
  const Geometry geometry = Geometry::polygons(polygons_of(geos, shape));
  // Far more queries than any tier needs to pay for itself.
  locate_each(geometry, points_over(geos, shape, 1'000'000 + 2 * geos.vertices(shape)));
  const MemoryUse use = geometry.memory_use();
  const double tier_one = (total(use) - use.grid) / vertices;
  const double boxes = static_cast<double>(use.segment_boxes) / use.coordinates;
  const double all = total(use) / vertices;
  const double all_limit = kAllTiersBytesPerVertex + kAllTiersAllowance / vertices;
  return {{"tier_1_bytes_per_vertex", tier_one},
          {"tier_1_limit", kTierOneBytesPerVertex},
          {"box_share", boxes},
          {"box_limit", kBoxShare},
          {"all_bytes_per_vertex", all},
          {"all_limit", all_limit},
          {"met", tier_one <= kTierOneBytesPerVertex && boxes <= kBoxShare && all <= all_limit}};
}

Figures compare_with_tg(const Geos& geos, const Tg& tg, Shape shape, std::size_t count) {
  const std::vector<Point> points = points_over(geos, shape, count);
  const Geometry geometry = Geometry::polygons(polygons_of(geos, shape));
  const std::string wkb = geos.bytes(shape);
  const std::unique_ptr<void, void (*)(void*)> peer(
      tg.parse_wkb(wkb.data(), wkb.size(), Tg::kYStripes), tg.free);
  const double hits = std::count_if(points.begin(), points.end(), [&](Point point) {
    const bool hit = geometry.locate(point) != Location::outside;
    if (hit != tg.intersects_xy(peer.get(), point.x, point.y))
      throw std::runtime_error("the answers differ");
    return hit;
  });
  const Task run_tg = [&] {
    for (const Point point : points) tg.intersects_xy(peer.get(), point.x, point.y);
  };
  const Timing times = interleave(
      run_tg, [&] { locate_each(geometry, points); }, {0, 0}, 1);
  return with_target({{"tg_ns", 1e9 * times.first / count},
                      {"ours_ns", 1e9 * times.second / count},
                      {"ratio", times.ratio},
                      {"calls", count},
                      {"hits", hits}},
                     kOverTg);
}

}  // namespace

void run_engine_targets(Geos& geos, Report& report, const std::string& folder,
                        const std::string& tg_path) {
  const auto read = [&](const char* data) { return read_shapes(geos, data_path(folder, data))[0]; };
  for (const char* data : {"brazil", "texas", "arizona", "british-columbia", "canada", "star"}) {
    report.add(kMemoryTable, "memory", data, [&] { return measure_memory(geos, read(data)); });
  }
  if (tg_path.empty()) {
    std::puts("\nTG was not measured, so GEOS is the only baseline. To add it, give --tg PATH.");
    return;
  }
  for (const auto& row : {std::pair{"brazil", 200'000}, {"texas", 200'000}, {"star", 20'000}}) {
    report.add(kTgTable, "locate against TG", row.first,
               [&] { return compare_with_tg(geos, Tg(tg_path), read(row.first), row.second); });
  }
}

}  // namespace geos_turbo::bench
