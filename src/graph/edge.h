// An edge of a planar graph.
#pragma once

#include "src/graph/path_list.h"

namespace geos_turbo {

/// A piece of a path, from one node to the next. Its inner vertices stay in the path.
struct Edge {
  Point from, to;
  const Point* inner;
  std::uint32_t inner_count;
  std::uint32_t from_node, to_node;  ///< not set for a whole ring
  /// Whether it runs against its path, so that `inner` is to be read backwards.
  bool reversed;
  /// Whether several paths have it. Then every vertex counts as a node, and the piece as many
  /// edges.
  bool shared;
  /// Whether it is a whole ring that nothing touches.
  bool whole_ring;

  [[nodiscard]] std::uint32_t segments() const { return inner_count + 1; }
  [[nodiscard]] Point vertex(std::uint32_t i) const {
    if (i == 0) return from;
    return i == segments() ? to : inner[reversed ? inner_count - i : i - 1];
  }
  [[nodiscard]] Edge backwards() const {
    return {to, from, inner, inner_count, to_node, from_node, !reversed, shared, whole_ring};
  }
  /// Begins a path with the vertex by which it leaves along this edge.
  void begin_path(std::uint32_t first, PathList& result) const {
    result.vertices.push_back(vertex(first));
    if (result.records_origins) result.origins.push_back(origin(first, first));
  }
  /// For vertex `i`, as an end of the edge's segment `piece`.
  [[nodiscard]] VertexOrigin origin(std::uint32_t i, std::uint32_t piece) const {
    return {inner - 1 + (reversed ? inner_count - piece : piece), (i > piece) != reversed,
            shared || i == 0 || i == segments()};
  }
  /// Appends the vertices after vertex `after`, up to and including vertex `last`.
  void append(std::uint32_t after, std::uint32_t last, PathList& result) const;
};

}  // namespace geos_turbo
