// The throughput of one prepared geometry from one thread and from two.
#include <stdexcept>
#include <thread>

#include "bench/harness/timing.h"
#include "bench/input/data.h"
#include "bench/suites/suites.h"
#include "bench/suites/workloads.h"

namespace geos_turbo::bench {
namespace {

constexpr double kTarget = 1.8;
constexpr double kRoundSeconds = 0.05;  // long enough to hide the start of a thread

const Table kThreadsTable{
    "threads",
    "Time per call on one shared prepared geometry, from one thread and from two, each with\n"
    "its own context. Stock GEOS cannot share one.",
    {{"one", "one_thread_ns", Format::time},
     {"two", "two_threads_ns", Format::time},
     {"ratio", "ratio", Format::ratio},
     {"hits", "hits", Format::count},
     {"target", "target", Format::ratio}}};

void together(const Task& first, const Task& second) {
  std::thread thread(second);
  first();
  thread.join();
}

Figures measure(Geos& geos, Geos& second, const Operation& operation, const Work& work) {
  const Shapes& probes = work[0].others;
  const Answers expected = operation.answers(geos, geos.stock, work);
  const GEOSPreparedGeometry* base = geos.ours.GEOSPrepare_r(geos.context, work[0].base);
  const auto task = [&](Geos& owner, int passes, Answers* answers = nullptr) -> Task {
    return [&, passes, caller = Caller{owner, owner.ours, answers}] {
      for (int pass = 0; pass < passes; ++pass) operation.query(caller, base, probes);
    };
  };
  // The threads race from the very first query.
  Answers first_answers;
  Answers second_answers;
  together(task(geos, 1, &first_answers), task(second, 1, &second_answers));
  if (first_answers != expected || second_answers != expected)
    throw std::runtime_error("the answers differ");

  const int passes = 1 + static_cast<int>(kRoundSeconds / seconds_of(task(geos, 1)));
  const Task one = task(geos, passes);
  const Task other = task(second, passes);
  const Timing times = interleave(
      one, [&] { together(one, other); }, {0, 0}, 2);
  geos.ours.GEOSPreparedGeom_destroy_r(geos.context, base);
  const double calls = passes * probes.size();
  return with_target({{"one_thread_ns", 1e9 * times.first / calls},
                      {"two_threads_ns", 1e9 * times.second / (2 * calls)},
                      {"ratio", 2 * times.ratio},
                      {"hits", count_hits(expected)}},
                     kTarget);
}

}  // namespace

void run_threads(Geos& geos, Geos& second, Report& report) {
  const Shape brazil = read_embedded(geos, "countries")[kBrazil];
  for (const Workload& workload : {kHotPoints, kPreparedLines, kPreparedParcels, kPointDistance}) {
    report.add(kThreadsTable, workload.name(), "brazil", [&] {
      return measure(geos, second, workload.operation, workload.work(geos, {brazil}));
    });
  }
}

}  // namespace geos_turbo::bench
