// The last step of an overlay: its result, written from the edges that it keeps.
#pragma once

#include "src/graph/edge.h"
#include "src/overlay/overlay.h"

namespace geos_turbo {

/// The lists of edges follow the order of the paths, the first operand's before the second's.
struct ResultEdges {
  /// Directed so that the result is on their right.
  SmallVector<Edge, 16> boundary;
  /// Directed as their paths are.
  SmallVector<Edge, 16> lines;
  /// Where the operands of an intersection meet, and no edge of the result does.
  SmallVector<Point, 4> points;
  bool points_are_in_order = false;
  std::size_t node_count = 0;
  /// See PolygonRules.
  bool known_to_nest = false;
};

/// `result.may_have_negative_zero` must be set. With the status `library_order`, the result is
/// complete all the same.
OverlayStatus write_result(const ResultEdges& edges, const OverlayOptions& options,
                           OverlayResult& result, Work& work);

}  // namespace geos_turbo
