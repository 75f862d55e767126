// Tier 1: coordinates, a Segment R-tree over each path, and a packed R-tree over the paths.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "src/base/lazy.h"
#include "src/base/memory.h"
#include "src/base/node_table.h"
#include "src/base/work.h"
#include "src/boxes/box_tree.h"

namespace geos_turbo {

/// The engine's size limit. Grid entries hold a vertex number in 26 bits.
inline constexpr std::size_t kMaxVertices = std::size_t{1} << 26;

enum class Dimension : std::uint8_t { point, line, area };

/// Why the engine does not take a path.
enum class Defect : std::uint8_t {
  none,
  out_of_range,  ///< see in_range
  collapsed,     ///< a line of no length, or a ring that is open or has fewer than three edges
};

/// A line, a ring or a lone point, with no consecutive repeats.
struct PathView {
  const Point* points;
  const float* tree;  ///< present if leaves() > 1
  std::uint32_t segments;
  FloatBox box;

  [[nodiscard]] std::uint32_t leaves() const { return (segments + kFanout - 1) / kFanout; }
  [[nodiscard]] BoxGroup root() const { return {tree, leaves()}; }
  [[nodiscard]] const Point* leaf(std::uint32_t i) const { return points + i * kFanout; }
  [[nodiscard]] std::uint32_t leaf_size(std::uint32_t i) const {
    return std::min(kFanout, segments - i * kFanout);
  }
  /// The vertex at which leaf i starts, or the last vertex if there is no such leaf.
  [[nodiscard]] std::uint32_t leaf_start(std::uint32_t i) const {
    return static_cast<std::uint32_t>(
        std::min<std::uint64_t>(std::uint64_t{i} * kFanout, segments));
  }
  [[nodiscard]] bool closed() const { return points[0] == points[segments]; }
};

/// The room that a Shape's paths will need.
struct ShapePlan {
  std::size_t vertices = 0;
  std::size_t paths = 0;
  std::size_t floats = 0;

  void add_path(std::size_t count) {
    vertices += count;
    ++paths;
    floats += tree_floats(static_cast<std::uint32_t>((count + kFanout - 2) / kFanout));
  }
};

/// Built in one pass and one allocation: start(), then write to next_path() and call end_path()
/// for each planned path, then finish(). From then on it is immutable.
class Shape {
 public:
  /// The plan has from 1 to kMaxVertices vertices, and no empty path. A shape that fits in `room`
  /// is built there and allocates nothing; the room is aligned for a Point, and must outlive it.
  void start(Dimension dimension, const ShapePlan& plan, std::span<std::byte> room = {});
  Point* next_path() { return points_ + vertex_count_; }
  /// A hole belongs to the latest shell. After a defect the shape is of no use.
  Defect end_path(std::uint32_t count, bool hole);
  /// For a shape of points, in place of next_path() and end_path(). The point is in range.
  void add_point(Point point) {
    bounds_ = path_count_ == 0 ? box_of(point) : bounds_.joined(box_of(point));
    records_[path_count_] = {rounded(box_of(point)), vertex_count_, 0, path_count_};
    points_[vertex_count_++] = point;
    records_[++path_count_] = {{}, vertex_count_, 0, 0};
  }
  void finish(Work& work);

  [[nodiscard]] Dimension dimension() const { return dimension_; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] std::uint32_t path_count() const { return path_count_; }
  [[nodiscard]] std::uint32_t vertex_count() const { return vertex_count_; }
  /// All the paths' vertices, one path after another.
  [[nodiscard]] const Point* vertices() const { return points_; }

  [[nodiscard]] PathView path(std::uint32_t i) const {
    const Record& record = records_[i];
    return {points_ + record.first, floats_ + record.tree, records_[i + 1].first - record.first - 1,
            record.box};
  }
  /// The path that holds a vertex, given its place in vertices().
  [[nodiscard]] std::uint32_t path_holding(std::uint32_t vertex) const {
    const auto starts_after = [](std::uint32_t v, const Record& record) {
      return v < record.first;
    };
    return std::upper_bound(records_, records_ + path_count_, vertex, starts_after) - records_ - 1;
  }
  [[nodiscard]] std::uint32_t shell_of(std::uint32_t i) const { return records_[i].shell; }
  [[nodiscard]] bool is_hole(std::uint32_t i) const { return shell_of(i) != i; }

  /// The tree over the paths, present if path_count() > 1, and the path at each of its leaves.
  [[nodiscard]] BoxGroup path_root() const { return {floats_ + path_tree_, path_count_}; }
  [[nodiscard]] std::uint32_t path_at(std::uint32_t leaf) const { return path_order_[leaf]; }

  /// The number of line ends at a point. A closed line has two at its start.
  [[nodiscard]] std::uint32_t line_ends_at(Point point) const;

  /// Whether consecutive repeats were dropped.
  [[nodiscard]] bool had_repeats() const { return had_repeats_; }
  /// Whether its outline misleads a test that trusts it: a hole leaves its shell's box, a ring
  /// doubles back at its start, or a ring of four edges does anywhere. Such a shape is invalid, or
  /// within rounding of it.
  [[nodiscard]] bool misshapen() const { return misshapen_; }

  /// The table of paths, which the boxes follow; for prefetching.
  [[nodiscard]] const std::byte* index_start() const {
    return reinterpret_cast<const std::byte*>(records_);
  }

  [[nodiscard]] std::size_t segment_box_bytes() const { return path_tree_ * sizeof(float); }
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Record {
    FloatBox box;
    std::uint32_t first;
    std::uint32_t tree;
    std::uint32_t shell;
  };

  struct LineEnds {
    NodeTable points;
    std::vector<std::uint32_t> counts;  // by the number of the point
  };

  void index_paths(Work& work);
  [[nodiscard]] const LineEnds& count_line_ends() const;

  MemoryBlock memory_;
  Point* points_ = nullptr;
  Record* records_ = nullptr;  // one more than the paths: the last has only `first` and `tree`
  std::uint32_t* path_order_ = nullptr;
  float* floats_ = nullptr;
  Lazy<LineEnds> line_ends_;  // only for many lines
  Box bounds_{};
  Box shell_bounds_{};
  std::size_t bytes_ = 0;
  std::uint32_t vertex_count_ = 0;
  std::uint32_t path_count_ = 0;
  std::uint32_t path_tree_ = 0;
  Dimension dimension_ = Dimension::point;
  bool had_repeats_ = false;
  bool misshapen_ = false;
};

/// The first vertex of a path that is greatest along an axis (0 for x, 1 for y), or least if `sign`
/// is -1.
std::uint32_t extreme_vertex(const PathView& path, int axis, int sign, Work& work);

/// Whether a ring runs anticlockwise at its highest vertex, as a simple ring does everywhere.
bool is_anticlockwise_at(const PathView& ring, std::uint32_t top, Work& work);
inline bool is_anticlockwise(const PathView& ring, Work& work) {
  return is_anticlockwise_at(ring, extreme_vertex(ring, 1, 1, work), work);
}

}  // namespace geos_turbo
