// What GEOS would do in an overlay.
#pragma once

#include "compat/rules/behaviour.h"
#include "src/overlay/overlay.h"
#include "src/overlay/window.h"

namespace geos_turbo::compat {

/// When the envelopes are apart, GEOS returns an empty intersection at once, and copies the parts
/// for a union or a symmetric difference. It still nodes all that a difference keeps.
inline bool takes_overlay_shortcut(const Behaviour& geos, OverlayOp op, const Box& a,
                                   const Box& b) {
  if (a.meets(b) || op == OverlayOp::difference) return false;
  return op != OverlayOp::intersection || !geos.intersection_clips_when_apart ||
         !padded(a).meets(padded(b));
}

/// The options with which the engine writes what this GEOS would. `ask` gets a crossing from it.
inline OverlayOptions overlay_options(const Behaviour& geos, CrossingRule::Function ask,
                                      const void* context) {
  return {.rings_start_at_node = geos.overlay_rings_start_at_node,
          .merges_lines = geos.overlay_merges_lines,
          .clipping_keeps_short_lines = geos.clipping_keeps_short_lines,
          .replays_rounding = true,
          .crossing = {ask, context, geos.crossings_in_double_double}};
}

/// For any status but `done`. Each host has its own list of reasons.
template <class Reasons>
Reasons reason_for(OverlayStatus status) {
  return status == OverlayStatus::invalid       ? Reasons::invalid
         : status == OverlayStatus::point_order ? Reasons::quirk
                                                : Reasons::rounding;
}

}  // namespace geos_turbo::compat
