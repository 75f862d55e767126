// Links the boundary of an overlay into rings.
#pragma once

#include "src/overlay/edges.h"

namespace geos_turbo {

struct ResultRing {
  std::uint32_t first;  ///< in OverlayResult::vertices
  std::uint32_t count;
  /// The same for the rings of one polygon that touch one another, which come together.
  std::uint32_t group;
};

using ResultRings = SmallVector<ResultRing, 8>;

/// Writes the rings' vertices, and the points at which they touch, to `result`. False if the edges
/// do not close.
bool trace_rings(const ResultGraph& graph, const OverlayOptions& options, ResultRings& rings,
                 OverlayResult& result, Work& work);

}  // namespace geos_turbo
