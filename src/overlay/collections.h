// Overlays of collections, one dimension at a time. They have no Z or M.
#pragma once

#include "src/overlay/step.h"

namespace geos_turbo {

/// Takes the unary union of a list's points, of its lines and of its polygons. The vertices are in
/// range. `dissolved` must be new.
OverlayStatus dissolve(const PathList& members, const OverlayOptions& options, Dissolved& dissolved,
                       Work& work);

/// The result has its points first, then its lines, then its polygons.
OverlayStatus overlay_collections(OverlayOp op, const Dissolved& a, const Dissolved& b,
                                  const OverlayOptions& options, OverlayResult& result, Work& work);

}  // namespace geos_turbo
