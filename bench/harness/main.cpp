// The A/B benchmark. bench/ab builds and runs it.
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <thread>

#include "bench/harness/options.h"
#include "bench/harness/work.h"
#include "bench/suites/buffers.h"
#include "bench/suites/steps.h"
#include "bench/suites/suites.h"

namespace geos_turbo::bench {
namespace {

std::string cpu_description() {
  std::ifstream info("/proc/cpuinfo");
  std::string model = "unknown model";
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) model = line.substr(line.find(':') + 2);
  }
  return model + ", " + std::to_string(std::thread::hardware_concurrency()) + " threads";
}

void write_json(const std::string& path, const std::string& text, std::ios::openmode mode) {
  if (!path.empty() && !(std::ofstream(path, mode) << text << std::flush)) {
    throw std::runtime_error("--json: cannot write " + path);
  }
}

void run_suite(const Options& options, Geos& geos, Report& report) {
  switch (options.suite) {
    case Suite::file:
      return run_file(geos, report, options.input);
    case Suite::targets:
      run_targets(geos, report, options.input);
      return run_engine_targets(geos, report, options.input, options.tg);
    case Suite::buffers:
      return run_buffers(geos, report, options.input);
    case Suite::steps:
      return run_steps(geos, report, options.input);
    case Suite::floor:
      return run_floor(geos, report);
    case Suite::hunt:
      return run_hunt(geos, report, options.cases);
    case Suite::scaling:
      return run_scaling(geos, report);
    case Suite::residents:
      return run_residents(geos, report);
    case Suite::threads: {
      Geos second(options.geos, options.library);
      return run_threads(geos, second, report);
    }
    default:
      return run_embedded(geos, report);
  }
}

int run(const Options& options) {
  if (options.suite == Suite::help) {
    std::cout << std::ifstream(GEOS_TURBO_BENCH_FOLDER "/harness/usage.txt").rdbuf();
    return 0;
  }
  Geos geos(options.geos, options.library);
  Report report(options.filter, {{"cpu", cpu_description()},
                                 {"geos", geos.stock.GEOSversion()},
                                 {"seed", std::to_string(kSeed)}});
  write_json(options.json, "", std::ios::app);  // fail now, not after minutes of measuring
  run_suite(options, geos, report);
  const bool passed = report.finish();
  write_json(options.json, report.json(), std::ios::trunc);
  return passed ? 0 : 1;
}

}  // namespace
}  // namespace geos_turbo::bench

int main(int argc, char** argv) {
  try {
    return geos_turbo::bench::run(geos_turbo::bench::parse_options(argc, argv));
  } catch (const std::exception& error) {
    std::cerr << "ab: " << error.what() << '\n';
    return 2;
  }
}
