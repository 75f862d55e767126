// The pieces that are in the result of an overlay whose crossings are clear.
#pragma once

#include "src/overlay/noding.h"
#include "src/overlay/result_edges.h"

namespace geos_turbo {

void select_edges(OverlayOp op, const Noding& noding, ResultEdges& kept, Work& work);

}  // namespace geos_turbo
