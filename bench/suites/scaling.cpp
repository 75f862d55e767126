// How our time and memory grow with the input. Stock would take hours on these sizes.
#include <malloc.h>
#include <unistd.h>

#include <fstream>
#include <stdexcept>

#include "bench/harness/comparison.h"
#include "bench/harness/operation.h"
#include "bench/harness/timing.h"
#include "bench/input/synthetic.h"
#include "bench/suites/suites.h"

namespace geos_turbo::bench {
namespace {

constexpr double kTimeGrowth = 13;
constexpr double kMemoryGrowth = 11;
// The kernel counts resident pages in batches, so smaller peaks are mostly noise.
constexpr double kSmallestPeak = 1 << 20;
constexpr unsigned kTimeoutSeconds = 120;

const Table kScalingTable{
    "scaling",
    "Ours alone: time, and peak memory beyond the input. Ten times the input may cost 13 times\n"
    "the time and 11 times the memory; a peak under 1 MiB counts as 1 MiB.",
    {{"time", "ours_ns", Format::time},
     {"growth", "time_growth", Format::ratio},
     {"peak", "peak_bytes", Format::bytes},
     {"growth", "memory_growth", Format::ratio},
     {"calls", "calls", Format::count},
     {"hits", "hits", Format::count},
     {"engine", "engine_share", Format::share}}};

struct Family {
  const char* name;
  std::vector<Polygon> (*make)(std::size_t size, bool inner);
  std::size_t smallest;
  std::size_t largest;
  bool worst_case;  // for the operations that join segments; the others are not run on it
};

Work make_work(Geos& geos, const Operation& operation, const Family& family, std::size_t size) {
  const std::vector<Polygon> polygons = family.make(size, false);
  const Shape shape = make_polygons(geos, polygons);
  if (&operation == &kPreparedIntersects)
    return probed(geos, {shape}, Probe::point, geos.vertices(shape) / 10);
  if (&operation == &kIsSimple) return each({boundary_of(geos, shape)});
  if (&operation == &kRelate) return {{shape, {make_polygons(geos, family.make(size, true))}}};
  if (&operation == &kPreparedDistance) {
    return probed(geos, {shape}, Probe::point, geos.vertices(shape) / 1000);
  }
  if (&operation == &kIntersects || &operation == &kDistance) {
    return probed(geos, {shape}, Probe::parcel, 10);
  }
  if (&operation == &kIntersection || &operation == &kUnion) {
    // On the boundary, but not so symmetrically that a crossing falls on a vertex: GEOS answers
    // that.
    const Box box = box_of(geos, shape).value();
    const double step = (box.high.x - box.low.x) / 1000;
    const Point shore = polygons[0][0][0];
    return {{shape, {make_parcel(geos, box, {shore.x + step, shore.y + step / 3})}}};
  }
  return each({shape});
}

double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return 1024 * std::stod(line.substr(field.size()));
  }
  throw std::runtime_error("/proc/self/status has no " + field);
}

// Every run starts with no free pages in the heap. Otherwise small inputs would reuse warm pages
// while large ones faulted in new ones, and the growth would be the allocator's.
Figures run_cold(const Task& task) {
  malloc_trim(0);
  if (!(std::ofstream("/proc/self/clear_refs") << "5" << std::flush)) {
    throw std::runtime_error("cannot reset the peak of resident memory");
  }
  const double before = status_bytes("VmRSS:");
  const double seconds = seconds_of(task);
  return {{"ours_ns", 1e9 * seconds},
          {"peak_bytes", std::max(status_bytes("VmHWM:") - before, 0.0)}};
}

Figures measure(Geos& geos, const Operation& operation, const Work& work, const Figures& tenth) {
  Figures figures;
  std::vector<double> times;
  for (double spent = 0; times.size() < 7 && spent < 1e9; spent += times.back()) {
    alarm(kTimeoutSeconds);  // a call that is handed on may never return
    const Figures run = run_cold([&] { operation.run({geos, geos.ours}, work); });
    // Only the first run shows the whole peak, since the library keeps its largest block.
    if (times.empty()) figures = run;
    times.push_back(run.at("ours_ns"));
    // Setting a geometry's user data frees its resident index. Copies would be too large here.
    Shapes shapes = work[0].others;
    shapes.push_back(work[0].base);
    for (const Shape shape : shapes) {
      if (shape != nullptr)
        geos.ours.GEOSGeom_setUserData_r(geos.context, const_cast<GEOSGeometry*>(shape), nullptr);
    }
  }
  figures["ours_ns"] = median(times);
  alarm(kTimeoutSeconds);
  const std::size_t calls = work[0].others.size();
  std::size_t hits = 0;
  const auto share = engine_share(
      geos, calls, [&] { hits = count_hits(operation.answers(geos, geos.ours, work)); });
  figures.insert({{"calls", calls}, {"hits", hits}});
  if (share) figures["engine_share"] = *share;
  if (tenth.empty()) return figures;
  const double time_growth = figures["ours_ns"] / tenth.at("ours_ns");
  const double memory_growth = std::max(figures["peak_bytes"], kSmallestPeak) /
                               std::max(tenth.at("peak_bytes"), kSmallestPeak);
  figures.insert({{"time_growth", time_growth},
                  {"memory_growth", memory_growth},
                  {"met", time_growth <= kTimeGrowth && memory_growth <= kMemoryGrowth}});
  return figures;
}

void add_series(Geos& geos, Report& report, const Operation& operation, const Family& family) {
  Figures tenth;
  for (std::size_t size = family.smallest; size <= family.largest; size *= 10) {
    tenth = report.add(
        kScalingTable, operation.name, family.name + (" " + std::to_string(size)),
        [&] { return measure(geos, operation, make_work(geos, operation, family, size), tenth); });
  }
}

}  // namespace

void run_scaling(Geos& geos, Report& report) {
  for (const Family& family :
       std::initializer_list<Family>{{"coast", coast, 100'000, 10'000'000, false},
                                     {"holes", sieve, 10'000, 100'000, false},
                                     {"parts", islands, 10'000, 100'000, false},
                                     {"star", star, 100'000, 10'000'000, true},
                                     {"spiral", spiral, 100'000, 10'000'000, true},
                                     {"comb", comb, 100'000, 10'000'000, true},
                                     {"hatch", hatch, 100'000, 10'000'000, true}}) {
    for (const Operation* operation : {&kIsValid, &kIsSimple, &kRelate})
      add_series(geos, report, *operation, family);
    if (family.worst_case) continue;
    for (const Operation* operation : {&kPreparedIntersects, &kIntersects, &kDistance,
                                       &kPreparedDistance, &kIntersection, &kUnion}) {
      add_series(geos, report, *operation, family);
    }
  }
  add_series(geos, report, kUnaryUnion, {"parts", islands, 10'000, 100'000, false});
}

}  // namespace geos_turbo::bench
