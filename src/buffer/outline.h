// Two ways from offset curves to the rings of their buffer, which give the same rings.
//
// The curves are cut at their contacts and at their first vertices. The depth of a face is how
// often they wind around it, and the outline has depth 1 or more on its right and 0 or less on its
// left. Each component is walked depth first from its least node. A ring starts with the first of
// its edges that leaves a node of that walk.
#pragma once

#include "src/buffer/offset_curves.h"
#include "src/graph/rings.h"

namespace geos_turbo {

/// For curves whose only contacts are crossings, each so far from the next and from its segments'
/// ends that rounding can change no order. It rounds only the crossings that it needs. False for
/// other curves, and then `rings` and `result` must be cleared.
bool trace_clear_outline(const OffsetCurves& curves, TracedRings& rings, PathList& result,
                         Work& work);

/// For any curves. It rounds every crossing, and builds the whole graph.
BufferStatus trace_noded_outline(const OffsetCurves& curves, TracedRings& rings, PathList& result,
                                 Work& work);

}  // namespace geos_turbo
