// Links directed edges into rings.
#pragma once

#include "src/base/work.h"
#include "src/graph/edge.h"

namespace geos_turbo {

struct TracedRing {
  std::uint32_t first;  ///< in PathList::vertices
  std::uint32_t count;
  /// The edge at which its walk began. The rings of one walk touch one another, and come together.
  std::uint32_t group;
};

using TracedRings = SmallVector<TracedRing, 8>;

/// Writes the rings' vertices, and the points at which they touch, to `result`. A ring starts at
/// the first vertex of its first edge if `start_at_node`, and else at the second. The edges' nodes
/// are numbered below `node_count`. False unless edges arrive and leave by turns round every node.
bool trace_rings(std::span<const Edge> edges, std::size_t node_count, bool start_at_node,
                 TracedRings& rings, PathList& result, Work& work);

}  // namespace geos_turbo
