// What follows from a GEOS's Behaviour, for the drop-in and the PostgreSQL module alike.
#pragma once

#include "compat/geos/behaviour.h"
#include "src/overlay/overlay.h"
#include "src/overlay/window.h"
#include "src/relate/relate.h"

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
inline OverlayOptions overlay_options(const Behaviour& geos, decltype(OverlayOptions::crossing) ask,
                                      const void* context) {
  return {.rings_start_at_node = geos.overlay_rings_start_at_node,
          .merges_lines = geos.overlay_merges_lines,
          .crossing = ask,
          .context = context,
          .crossing_is_double_double = geos.crossings_in_double_double};
}

/// For any status but `done`. Each host has its own list of reasons.
template <class Reasons>
Reasons reason_for(OverlayStatus status) {
  return status == OverlayStatus::invalid       ? Reasons::invalid
         : status == OverlayStatus::point_order ? Reasons::quirk
                                                : Reasons::rounding;
}

/// RelateNG's matrix is not the true one for two kinds of valid input.
///
/// Where the operands run together, and a third ring touches both in mid-segment, it leaves the
/// shared stretch out of that node.
///
/// Once it has seen one line end outside the other operand, it skips the lines that are far from
/// that operand, even if the end that it saw was not boundary. So it misses the boundary of
/// MULTILINESTRING ((10 9, 2 5, 2 10, 10 9), (2 1, 0 0)) against POINT (5 9). That shows in a
/// pattern or the whole matrix, and in no named relation.
inline bool misleads_relate_ng(const Related& related, const Shape& a, const Shape& b, bool by_name,
                               BoundaryRule rule) {
  return related.node_in_mid_overlap ||
         (!by_name && (has_far_line_and_inner_end(a, b.bounds(), rule) ||
                       has_far_line_and_inner_end(b, a.bounds(), rule)));
}

}  // namespace geos_turbo::compat
