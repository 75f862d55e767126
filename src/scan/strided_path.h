// A path whose vertices stay in the caller's own memory.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "src/base/box.h"

namespace geos_turbo {

/// Each vertex takes `stride` doubles, of which x and y come first. Nothing is known of them: they
/// may repeat, or be out of range.
struct StridedPath {
  const double* ordinates;
  std::size_t size;
  std::size_t stride;

  Point operator[](std::size_t i) const {
    return {ordinates[i * stride], ordinates[i * stride + 1]};
  }
  /// For a stride of 3 or more.
  [[nodiscard]] double z(std::size_t i) const { return ordinates[i * stride + 2]; }
};

inline bool is_in_range(StridedPath path) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < path.size; ++i) count += in_range(path[i]) ? 1 : 0;
  return count == path.size;
}

/// Whether some Z is other than a quiet NaN, which stands for none. The stride is 3 or more.
inline bool has_any_z(StridedPath path) {
  constexpr std::uint64_t kQuietNan = 0x7ff8ULL << 48;
  std::uint64_t in_every_z = kQuietNan;
  for (std::size_t i = 0; i < path.size; ++i) in_every_z &= std::bit_cast<std::uint64_t>(path.z(i));
  return in_every_z != kQuietNan;
}

}  // namespace geos_turbo
