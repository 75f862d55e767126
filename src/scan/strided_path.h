// A path whose vertices stay in the caller's own memory.
#pragma once

#include <cstddef>

#include "geos_turbo/types.h"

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

}  // namespace geos_turbo
