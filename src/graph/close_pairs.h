// The pairs of segments that come within a small distance of each other. Only these can be cut,
// bent into one another or snapped together.
#pragma once

#include "src/base/small_vector.h"
#include "src/shape/shape.h"

namespace geos_turbo {

/// Each segment is named by its first vertex, counted over the whole shape. The earlier is first.
struct SegmentPair {
  std::uint32_t first, second;
};

struct ClosePairs {
  enum Mark : std::uint8_t {
    kPathEnd = 1,  ///< the vertex is the first or last of its path
    kClose = 2,    ///< the segment that starts here is in one of `pairs`, or is a short line
    kShared = 4,   ///< another path passes through the vertex, between the same two neighbours
  };

  /// Every pair within the distance, and some that are a little further apart. Neighbours count
  /// only if one is that short, or doubles back beside the other. Stretches of two paths that are
  /// identical, and that nothing else comes close to are left out, and marked as shared instead.
  SmallVector<SegmentPair, 64> pairs;
  /// For each vertex.
  SmallVector<std::uint8_t, 512> marks;
  /// The paths that are one segment, with its ends within the distance of each other.
  std::size_t short_lines = 0;
  double distance = 0;
};

/// The distance must be at least 2^-44 of the greatest coordinate, which covers the search's own
/// rounding. What `found` held is dropped.
void find_close_pairs(const Shape& paths, double distance, ClosePairs& found, Work& work);

}  // namespace geos_turbo
