// The loops over coordinates, built once for each CPU variant and chosen at run time.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <string_view>

#include "src/base/box.h"

namespace geos_turbo {

/// Segments in a leaf, and children of a node. 16 fills a vector or two of floats, and keeps the
/// boxes under 7% of the coordinates; 8 would not.
inline constexpr std::uint32_t kFanout = 16;
inline constexpr int kFanoutBits = 4;

/// A kernel that takes a leaf reads this many points, however few its segments. They must be in
/// range.
inline constexpr std::uint32_t kLeafReach = kFanout + 1;

/// A set of a leaf's segments: segment i is bit 2i, where a comparison of x and y leaves its x.
using SegmentSet = std::uint32_t;
inline constexpr SegmentSet kAllSegments = 0x55555555;
constexpr SegmentSet first_segments(std::uint32_t count) {
  return static_cast<SegmentSet>(std::uint64_t{kAllSegments} >> (2 * (kFanout - count)));
}

/// Which points of a leaf lie beyond a box: bit 2i for the x of point i, bit 2i + 1 for its y.
struct Outcodes {
  std::uint64_t above;
  std::uint64_t below;

  /// The segments whose own boxes meet the box.
  [[nodiscard]] SegmentSet meeting() const {
    const std::uint64_t apart = (above & above >> 2) | (below & below >> 2);
    return static_cast<SegmentSet>(~(apart | apart >> 1)) & kAllSegments;
  }
};

/// How a ray from a point towards +x crosses some segments.
struct RayCount {
  bool odd;
  bool unsure;  ///< the point is on, or too near, the line through one of them
};

struct PathSurvey {
  Box bounds;
  bool in_range;  ///< if not, nothing else is set
  bool repeats;   ///< some point equals the next
};

struct BoxedLeaf {
  const Point* points;
  std::uint32_t segments;
  FloatBox box;
};

/// A vertex's estimate is its squared distance from a segment, times the segment's squared length
/// if that is not 0.
struct FarthestEstimate {
  double greatest;
  /// More than rounding can put between two estimates, or between one and the usual formula.
  double slack;
  std::uint32_t first;  ///< the first vertex whose estimate is within the slack of the greatest
  bool tied;            ///< whether there is another
};

struct MeetingSegments {
  std::uint32_t pairs;
  /// How many segments of the first leaf have a box that meets, or all but meets, one of the
  /// second.
  std::uint32_t near;
};

struct Kernels {
  const char* name;

  /// Checks a path of one or more points, and writes the box of each leaf in BoxGroup's layout,
  /// unless `leaf_boxes` is null.
  PathSurvey (*survey)(const Point* points, std::uint32_t count, float* leaf_boxes);

  Outcodes (*outcodes)(const Point* leaf, const Box& box);

  /// For 1 to 16 segments. A vertex level with the ray counts as below it.
  RayCount (*count_crossings)(const Point* leaf, std::uint32_t segments, double x, double y);

  /// Finds the pairs of a segment in `of_a` and one in `of_b` whose boxes may meet. Returns the
  /// segments of `a` that have partners; those of segment i are `partners[i]`. `b_box` holds `b`.
  SegmentSet (*pairs)(const Point* a, SegmentSet of_a, const Point* b, SegmentSet of_b,
                      const FloatBox& b_box, SegmentSet* partners);

  /// The same within one leaf, for each segment and those after its successor.
  SegmentSet (*pairs_within)(const Point* leaf, SegmentSet of_leaf, SegmentSet* partners);

  /// Lists the pairs of a segment i of `a` and a segment j of `b` that may meet, as 16 i + j. It
  /// looks at the segments and not only at their boxes, so few of the pairs are apart. A segment is
  /// not paired with its successor. The two may be one leaf: then i < j, and `near` is 0.
  MeetingSegments (*meeting_segments)(const BoxedLeaf& a, const BoxedLeaf& b, std::uint8_t* pairs);

  /// Writes the 16 squared distances from `box` to the boxes of a leaf's segments.
  void (*segment_gaps)(const Point* leaf, const Box& box, double* gaps);

  /// The same for a group of `size` boxes in BoxGroup's layout.
  void (*box_gaps)(const float* group, std::uint32_t size, const Box& box, double* gaps);

  /// The same as box_gaps, with infinity past `size`. Returns the number of a nearest box.
  std::uint32_t (*nearest_box)(const float* group, std::uint32_t size, const Box& box,
                               double* gaps);

  /// Writes the squared distances from a point to a leaf's 1 to 16 segments, then infinity up to
  /// 16, and returns the least. Each root is good to a few ulps of the distance to the segment's
  /// ends.
  double (*segment_distances)(const Point* leaf, std::uint32_t segments, double x, double y,
                              double* squares);

  /// A bit for each of 16 values that is at most `limit`.
  std::uint32_t (*at_most)(const double* values, double limit);

  /// The least distance from a point to the segments of a StridedPath of two or more vertices, with
  /// the bits of Ruler::distance(). Negative if a vertex is out of range.
  double (*least_distance)(const double* ordinates, std::size_t count, std::size_t stride,
                           Point point);

  /// Estimates how far each of `count` vertices is from the segment between the vertices on either
  /// side of them. It reads and writes up to kFanout items past the end of each array.
  FarthestEstimate (*farthest_vertex)(const Point* inner, std::uint32_t count, double* estimates);
};

/// The variants that this CPU can run, the fastest last.
std::span<const Kernels* const> available_kernels();

/// Makes the named variant the one in use. False if it is not available.
bool select_kernels(std::string_view name);

namespace detail {
extern std::atomic<const Kernels*> selected_kernels;
const Kernels& select_fastest_kernels();
}  // namespace detail

inline const Kernels& kernels() {
  const Kernels* selected = detail::selected_kernels.load(std::memory_order_relaxed);
  return selected != nullptr ? *selected : detail::select_fastest_kernels();
}

}  // namespace geos_turbo
