// The command line. usage.txt describes it.
#pragma once

#include <string>

namespace geos_turbo::bench {

enum class Suite {
  embedded,
  file,
  targets,
  buffers,
  steps,
  floor,
  hunt,
  scaling,
  residents,
  threads,
  help
};

struct Options {
  Suite suite = Suite::embedded;
  std::string input;      ///< the file, or the folder of reference data
  std::size_t cases = 0;  ///< for the hunt
  std::string filter = ".";
  std::string json;
  std::string geos = "libgeos_c.so.1";
  std::string library = GEOS_TURBO_BENCH_LIBRARY;
  std::string tg;
};

/// Throws std::runtime_error, naming the argument at fault.
Options parse_options(int argc, char** argv);

}  // namespace geos_turbo::bench
