// An overlay in which rounding matters, computed as one in floating point is: a plain attempt, and
// if that fails its checks, one with snapping.
#pragma once

#include <optional>

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// For lines and areas whose profiles give each ring's direction. `b` may be null in a union.
/// The paths that `result` held are dropped. The status is `rounding` if a step is in doubt, or
/// both attempts fail.
OverlayStatus replay_overlay(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                             const std::optional<Box>& window, const OverlayOptions& options,
                             OverlayResult& result, Work& work);

}  // namespace geos_turbo
