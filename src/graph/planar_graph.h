// Noded edges as a graph in flat arrays: equal edges are one, and those at a node are in order.
// It has no labels. Each user keeps its own, by the numbers of edges and nodes.
#pragma once

#include "src/base/node_table.h"
#include "src/base/work.h"
#include "src/graph/edge.h"

namespace geos_turbo {

/// Edge i is half-edge 2i forwards, and 2i + 1 backwards.
using HalfEdge = std::uint32_t;
constexpr std::uint32_t edge_of(HalfEdge half) { return half / 2; }
constexpr bool is_forward(HalfEdge half) { return half % 2 == 0; }

class PlanarGraph {
 public:
  /// Numbers the edges' nodes, in order of first appearance. The edges must outlive the graph.
  /// False if two different ones leave a node in one direction, or with the same rounded offset.
  bool build(std::span<Edge> edges, Work& work);

  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] const NodeTable& nodes() const { return nodes_; }

  /// Of equal edges the first stays. This is its half that runs as the given edge does.
  [[nodiscard]] HalfEdge merged_into(std::uint32_t edge) const { return merged_into_[edge]; }
  [[nodiscard]] bool stays(std::uint32_t edge) const { return merged_into_[edge] == 2 * edge; }

  /// The halves of the edges that stay which leave a node, anticlockwise from due east.
  [[nodiscard]] std::span<const HalfEdge> around(std::uint32_t node) const {
    return {leaving_.data() + starts_[node], leaving_.data() + starts_[node + 1]};
  }
  [[nodiscard]] Edge directed(HalfEdge half) const {
    return is_forward(half) ? edges_[edge_of(half)] : edges_[edge_of(half)].backwards();
  }

 private:
  struct Arm {
    Point towards;
    HalfEdge half;
  };

  bool add_node(Point centre, std::span<Arm> arms, Work& work);
  [[nodiscard]] bool are_equal(HalfEdge a, HalfEdge b, Work& work) const;

  std::span<const Edge> edges_;
  NodeTable nodes_;
  SmallVector<HalfEdge, 32> merged_into_;
  SmallVector<HalfEdge, 64> leaving_;
  SmallVector<std::uint32_t, 34> starts_;
};

}  // namespace geos_turbo
