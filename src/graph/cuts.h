// Where a shape's paths are cut, and the edges that this leaves.
#pragma once

#include <optional>

#include "src/graph/close_pairs.h"
#include "src/graph/edge.h"

namespace geos_turbo {

/// Edges in the order of their paths, with no node numbers yet.
struct NodedEdges {
  SmallVector<Edge, 32> edges;
  SmallVector<std::uint32_t, 32> paths;  ///< of each edge
};

/// Call reset(), then the adders, then finish(), and then the rest.
class Cuts {
 public:
  explicit Cuts(Work& work) : work_(work) {}

  /// Only the ends of paths are nodes then. Both arguments must outlive the cuts, and the shape
  /// their edges.
  void reset(const Shape& paths, const ClosePairs& close);
  void add_node(std::uint32_t vertex) { states_[vertex] |= kNode; }
  /// A cut at an end of the segment makes that a node. `bends` says that the point may be off it.
  void add(std::uint32_t segment, Point at, bool bends);
  /// Orders each segment's cuts by their coordinates, its longer axis first, whether or not that is
  /// their true order. A vertex at which the pieces turn straight back becomes a node.
  void finish();

  /// Whether the pieces meet only at nodes, or are equal. Unless `every_pair`, two segments that
  /// are not bent are taken to be cut wherever they meet.
  [[nodiscard]] bool is_fully_noded(bool every_pair) const;
  void append_edges(NodedEdges& noded) const;

 private:
  enum State : std::uint8_t { kNode = 1, kCut = 2, kBent = 4 };

  struct Cut {
    Point key;  ///< the coordinates, so swapped and signed that they grow along the segment
    Point at;
    std::uint32_t segment;
  };
  /// A segment's ends, with its cuts between them.
  struct Chain {
    const Point* points;
    std::uint32_t pieces;
    std::uint32_t segment;
  };
  struct Range {
    std::uint32_t first, last;

    [[nodiscard]] std::uint32_t size() const { return last - first; }
  };

  [[nodiscard]] Chain chain(std::uint32_t segment) const;
  [[nodiscard]] bool is_path_end(std::uint32_t vertex) const {
    return (close_->marks[vertex] & ClosePairs::kPathEnd) != 0;
  }
  [[nodiscard]] std::optional<Range> near_points(const Chain& chain, const Chain& line) const;
  [[nodiscard]] bool may_join(const Chain& a, std::uint32_t i, const Chain& b,
                              std::uint32_t j) const;
  [[nodiscard]] bool is_corner_noded(std::uint32_t vertex) const;
  [[nodiscard]] bool are_noded(std::uint32_t first, std::uint32_t second) const;
  [[nodiscard]] bool are_noded(const Chain& a, Range of_a, const Chain& b, Range of_b) const;
  [[nodiscard]] bool are_noded(const Chain& a, std::uint32_t i, const Chain& b,
                               std::uint32_t j) const;

  Work& work_;
  const Shape* shape_ = nullptr;
  const ClosePairs* close_ = nullptr;
  bool in_order_ = true;
  SmallVector<std::uint8_t, 512> states_;  // of each vertex, and the segment that starts there
  SmallVector<Cut, 32> cuts_;
  SmallVector<Point, 64> points_;
  SmallVector<Chain, 16> chains_;
  SmallVector<std::uint32_t, 512> chain_of_;  // set only for the segments that are cut
};

}  // namespace geos_turbo
