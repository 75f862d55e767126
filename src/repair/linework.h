// Repair that keeps all of a polygon's linework: the area is what its noded rings enclose an odd
// number of times, and whatever bounds no area is left as lines and points.
#pragma once

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// Cuts rings wherever they meet, as their union with their own first vertex does. The rings are
/// in range and may repeat vertices. Nothing falls back. Lines that had to be
/// snapped are noded once more, without snapping, if `renodes_after_snapping`. `noded` must be new.
OverlayStatus node_rings(const PathList& rings, bool renodes_after_snapping,
                         const OverlayOptions& options, OverlayResult& noded, Work& work);

/// Whether noding lines again is sure to cut none. Snapping can leave some that cross.
bool are_fully_noded(const PathList& lines, const OverlayOptions& options, Work& work);

/// Any of the three may have no paths.
struct LineworkRepair {
  OverlayResult area;
  OverlayResult lines;
  OverlayResult points;  ///< the vertices that noding lost, by x and then y
};

/// `noded` is the lines that the rings were cut into, and is fully noded.
OverlayStatus repair_linework(const PathList& rings, const OverlayResult& noded,
                              const OverlayOptions& options, LineworkRepair& result, Work& work);

}  // namespace geos_turbo
