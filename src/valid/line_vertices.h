// The two things that a line needs to be valid, found with no copy and no index.
#pragma once

#include "src/scan/strided_path.h"
#include "src/simd/simd.h"

namespace geos_turbo {

/// Uses integer operations only, so that a NaN raises no flag.
inline bool is_finite(const StridedPath& line) {
  using Bits = simd::Vector<std::uint64_t, 16>;
  constexpr std::uint64_t kExponent = 0x7ffULL << 52;
  Bits carries{};  // only the greatest exponent carries into the sign
#pragma GCC unroll 4
  for (std::size_t i = 0; i < line.size; ++i) {
    carries |= (simd::load<Bits>(line.ordinates + i * line.stride) & kExponent) + (1ULL << 52);
  }
  return (carries[0] | carries[1]) >> 63 == 0;
}

inline bool has_length(const StridedPath& line) {
  for (std::size_t i = 1; i < line.size; ++i) {
    if (line[i] != line[0]) return true;
  }
  return false;
}

}  // namespace geos_turbo
