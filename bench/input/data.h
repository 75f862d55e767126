// Named data sets: files of the form FOLDER/NAME.hex.xz.
#pragma once

#include <string>

#include "bench/input/input.h"

namespace geos_turbo::bench {

inline std::string data_path(const std::string& folder, const std::string& name) {
  return folder + "/" + name + ".hex.xz";
}

inline Shapes read_embedded(Geos& geos, const std::string& name) {
  return read_shapes(geos, data_path(GEOS_TURBO_BENCH_FOLDER "/data", name));
}

// Positions in the embedded countries.
inline constexpr int kUnitedStates = 0;
inline constexpr int kBrazil = 3;

}  // namespace geos_turbo::bench
