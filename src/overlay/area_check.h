// The check of a result's area that an overlay in floating point makes before it accepts it.
#pragma once

#include <optional>

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// Whether the areas, however they are summed, obey the operation to within a twentieth. Only
/// slivers fail.
bool has_plausible_area(OverlayOp op, Interval a, Interval b, Interval result);

/// Whether the areas, summed as that overlay sums them, obey the operation to within a tenth. Gives
/// nothing if the repeated points that an operand had could decide it.
std::optional<bool> passes_area_check(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                                      const PathList& result, Work& work);

}  // namespace geos_turbo
