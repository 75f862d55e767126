// The second step of an overlay: the pieces that are in the result, and the nodes between them.
#pragma once

#include "src/overlay/noding.h"

namespace geos_turbo {

/// A piece of a path, from one node to the next. Its inner vertices stay in the operand.
struct ResultEdge {
  Point from, to;
  const Point* inner;
  std::uint32_t inner_count;
  std::uint32_t from_node, to_node;  ///< not set for a whole ring
  /// Whether it runs against its path, so that `inner` is to be read backwards.
  bool reversed;
  /// Whether both operands have it. Then every vertex counts as a node, and the piece as many
  /// edges.
  bool shared;
  /// Whether it is a whole ring that nothing touches.
  bool whole_ring;

  [[nodiscard]] std::uint32_t segments() const { return inner_count + 1; }
  [[nodiscard]] Point vertex(std::uint32_t i) const {
    if (i == 0) return from;
    return i == segments() ? to : inner[reversed ? inner_count - i : i - 1];
  }
  [[nodiscard]] ResultEdge backwards() const {
    return {to, from, inner, inner_count, to_node, from_node, !reversed, shared, whole_ring};
  }
  /// Appends the vertices after vertex `after`, up to and including vertex `last`.
  void append(std::uint32_t after, std::uint32_t last, OverlayResult& result) const;
};

/// Numbers distinct points.
class NodeTable {
 public:
  /// To be called once, before the rest.
  void reserve(std::size_t points);
  std::uint32_t number(Point point);
  [[nodiscard]] bool has(Point point) const { return slots_[find(point)] != kFree; }
  [[nodiscard]] std::size_t size() const { return points_.size(); }

 private:
  static constexpr std::uint32_t kFree = ~0U;
  [[nodiscard]] std::size_t find(Point point) const;

  SmallVector<std::uint32_t, 64> slots_;
  SmallVector<Point, 32> points_;
  int shift_ = 0;
};

/// Both lists follow the order of the paths, the first operand's before the second's.
struct ResultGraph {
  /// Directed so that the result is on their right.
  SmallVector<ResultEdge, 16> boundary;
  /// Directed as their paths are.
  SmallVector<ResultEdge, 16> lines;
  NodeTable nodes;
};

void select_edges(OverlayOp op, const Noding& noding, ResultGraph& graph, Work& work);

/// Writes the polygons. False if the edges do not close into rings, which exact input rules out.
bool build_polygons(const ResultGraph& graph, const OverlayOptions& options, OverlayResult& result,
                    Work& work);

void build_lines(const ResultGraph& graph, const OverlayOptions& options, OverlayResult& result,
                 Work& work);

}  // namespace geos_turbo
