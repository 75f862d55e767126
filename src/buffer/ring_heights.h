// The Z of a buffer of no width, where that needs no interpolation.
#pragma once

#include "src/graph/path_list.h"
#include "src/operand/ordinates.h"
#include "src/scan/strided_path.h"

namespace geos_turbo {

class RingHeights {
 public:
  /// For each ring that the offset curves took. Its stride is at least 3.
  void add(StridedPath ring);

  /// Gives the buffer's vertices their Z. False unless that is the same everywhere, or the buffer
  /// is just the rings, and none touches another.
  bool copy_to(const PathList& buffer, Ordinates& ordinates) const;

 private:
  bool copy_ring(std::span<const Point> ring, std::uint32_t source, Zm* out) const;

  std::vector<Point> vertices_;  // without repeats
  std::vector<double> heights_;
  std::vector<std::size_t> starts_{0};
  bool in_range_ = true;
  bool is_constant_ = true;
};

}  // namespace geos_turbo
