// Lines as a graph in which they meet only at equal end points.
#pragma once

#include "src/graph/planar_graph.h"
#include "src/graph/vertex_selection.h"

namespace geos_turbo {

/// Unlike a PlanarGraph, it takes lines that cross, overlap, repeat vertices or are equal, and
/// keeps them all. Edge i is path i. A path of no length is at no node.
class LineNetwork {
 public:
  /// The lines have vertices, all in range, and must outlive the network.
  LineNetwork(const PathList& lines, Work& work);

  [[nodiscard]] std::uint32_t half_edge_count() const {
    return static_cast<std::uint32_t>(origins_.size());
  }
  [[nodiscard]] std::uint32_t node_count() const {
    return static_cast<std::uint32_t>(nodes_.size());
  }
  [[nodiscard]] Point point(std::uint32_t node) const { return nodes_.point(node); }
  /// The node that a half-edge leaves, or NodeTable::kAbsent.
  [[nodiscard]] std::uint32_t origin(HalfEdge half) const { return origins_[half]; }

  /// The half-edges that leave a node, by number until they are sorted.
  [[nodiscard]] std::span<const HalfEdge> around(std::uint32_t node) const {
    return {leaving_.data() + starts_[node], leaving_.data() + starts_[node + 1]};
  }
  /// Puts them anticlockwise from due east, and by number where they tie. False for a tie among
  /// more than 16, which the usual library sorts leave in no set order.
  bool sort_around(std::uint32_t node);

  /// Appends a half-edge to the path that starts at place `first` of the result. Of repeated
  /// vertices the first stays.
  void append(HalfEdge half, std::size_t first, VertexSelection& result) const;

 private:
  const PathList& lines_;
  Work& work_;
  NodeTable nodes_;
  SmallVector<std::uint32_t, 32> origins_;
  SmallVector<Point, 32> towards_;  // each half-edge's first vertex after its origin
  SmallVector<HalfEdge, 32> leaving_;
  SmallVector<std::uint32_t, 34> starts_;
};

}  // namespace geos_turbo
