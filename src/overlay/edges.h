// The second step of an overlay: the pieces that are in the result, and the nodes between them.
#pragma once

#include "src/graph/edge.h"
#include "src/graph/node_table.h"
#include "src/overlay/noding.h"

namespace geos_turbo {

/// Both lists follow the order of the paths, the first operand's before the second's.
struct ResultGraph {
  /// Directed so that the result is on their right.
  SmallVector<Edge, 16> boundary;
  /// Directed as their paths are.
  SmallVector<Edge, 16> lines;
  NodeTable nodes;
};

void select_edges(OverlayOp op, const Noding& noding, ResultGraph& graph, Work& work);

}  // namespace geos_turbo
