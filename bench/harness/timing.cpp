#include "bench/harness/timing.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <string>

namespace geos_turbo::bench {
namespace {

constexpr double kShortestRound = 0.004;

class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      seconds[run.run_name.function_name].push_back(run.real_accumulated_time / run.iterations);
    }
  }

  std::map<std::string, std::vector<double>> seconds;
};

// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns each benchmark
void add_round(const char* name, const Task& task, const Task& reset, double estimate) {
  const auto round = [&task, &reset](benchmark::State& state) {
    while (state.KeepRunning()) {
      if (reset) reset();
      state.SetIterationTime(seconds_of(task));
    }
  };
  const double runs = std::ceil(kShortestRound / std::max(estimate, 1e-7));
  benchmark::RegisterBenchmark(name, round)->Iterations(static_cast<int>(runs))->UseManualTime();
}

}  // namespace

double seconds_of(const Task& task) {
  const auto start = std::chrono::steady_clock::now();
  task();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

Timing interleave(const Task& first, const Task& second, Times estimate, double budget,
                  const Task& reset) {
  // A first run is often far slower than the rest. Quick tasks can afford a better estimate.
  if (estimate.first < 10 * kShortestRound) estimate.first = seconds_of(first);
  const double resetting = reset ? seconds_of(reset) : 0;
  if (estimate.second < 10 * kShortestRound) estimate.second = seconds_of(second);
  const double both =
      std::max(estimate.first, kShortestRound) + std::max(estimate.second, kShortestRound);
  const int rounds = static_cast<int>(std::clamp(budget / both, 3.0, 21.0));
  for (int round = 0; round < rounds; ++round) {
    add_round("first", first, reset, estimate.first + resetting);
    add_round("second", second, reset, estimate.second + resetting);
  }
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector, ".");
  benchmark::ClearRegisteredBenchmarks();
  const std::vector<double>& firsts = collector.seconds["first"];
  const std::vector<double>& seconds = collector.seconds["second"];
  std::vector<double> ratios(rounds);
  std::transform(firsts.begin(), firsts.end(), seconds.begin(), ratios.begin(), std::divides());
  return {{median(firsts), median(seconds)}, median(ratios)};
}
// NOLINTEND(clang-analyzer-cplusplus.NewDeleteLeaks)

}  // namespace geos_turbo::bench
