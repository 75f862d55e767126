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

/// As dissolve(), but the members stay as they are. False if the engine does not take one.
bool sort_by_dimension(const PathList& members, Dissolved& sorted, Work& work);

/// The intersection of lines or an area with a collection's polygons, as an older kind of overlay
/// writes it. The status is `done` only in the clear case: both are valid, they meet only at
/// crossings, and the collection's lines and points are away from the other's box.
OverlayStatus clip_by_polygons(const Dissolved& mask, const IndexedShape& other, bool mask_is_first,
                               OverlayOptions options, OverlayResult& result, Work& work);

}  // namespace geos_turbo
