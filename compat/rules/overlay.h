// What GEOS would do in an overlay.
#pragma once

#include "compat/operands/thresholds.h"
#include "compat/rules/answer.h"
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

/// A bit for each dimension.
using DimensionSet = unsigned;
constexpr DimensionSet set_of(Dimension dimension) { return 1U << static_cast<int>(dimension); }

/// What an operand is made of, with all nesting flattened.
struct Composition {
  [[nodiscard]] bool is_empty() const { return of_filled == 0; }
  /// For one that is not empty.
  [[nodiscard]] Dimension dimension() const {
    return static_cast<Dimension>(std::bit_width(of_filled) - 1);
  }

  DimensionSet of_filled = 0;   ///< its points, lines and polygons that are not empty
  DimensionSet of_members = 0;  ///< the empty ones too
  DimensionSet of_types = 0;    ///< and the multi-geometries that have no parts
  bool is_collection = false;
  bool has_nested_collection = false;
  bool has_empty_member = false;
  bool has_linear_ring = false;
  /// Whether it is or holds a collection with no members.
  bool has_empty_collection = false;
  /// Whether it comes down to one member that is not empty. A multi-geometry counts as one.
  bool is_single = false;
};

enum class OverlayPlan : std::uint8_t {
  flattened,     ///< one overlay, with each operand taken for a multi-geometry
  alone,         ///< one operand is empty, and the other is noded alone
  by_dimension,  ///< see overlay_collections()
  by_polygons,   ///< see clip_by_polygons()
};

/// How GEOS goes about an overlay. An empty operand's envelope is not read.
Answer<OverlayPlan> plan_overlay(const Behaviour& geos, OverlayOp op, const Composition& a,
                                 const Composition& b, const Box& a_envelope,
                                 const Box& b_envelope);

/// The options with which the engine writes what this GEOS would. `ask` gets a crossing from it.
inline OverlayOptions overlay_options(const Behaviour& geos, CrossingRule::Function ask,
                                      const void* context) {
  return {.rings_start_at_node = geos.overlay_rings_start_at_node,
          .merges_lines = geos.overlay_merges_lines,
          .clipping_keeps_short_lines = geos.clipping_keeps_short_lines,
          .replays_rounding = true,
          .crossing = {ask, context, geos.crossings_in_double_double},
          .ordinates = {.loses_m = geos.overlay_loses_m,
                        .nodes_lend = geos.overlay_nodes_lend_ordinates,
                        .z_may_be_missing = geos.sequences_declare_ordinates,
                        .empty_keeps_ordinates = geos.empty_overlay_keeps_ordinates,
                        .empty_point_has_z = geos.empty_overlay_point_has_z},
          .step_budget = {kFixedBudget, kTopologyBudget},
          .context = context};
}

/// For any status but `done`.
template <class Reasons = Reason>
Reasons reason_for(OverlayStatus status) {
  return status == OverlayStatus::invalid         ? Reasons::invalid
         : status == OverlayStatus::library_order ? Reasons::quirk
         : status == OverlayStatus::ordinates     ? Reasons::z_or_m
                                                  : Reasons::rounding;
}

inline Status status_of(OverlayStatus status) {
  return status == OverlayStatus::done ? Status(Done{}) : reason_for(status);
}

}  // namespace geos_turbo::compat
