#include "compat/rules/overlay.h"

namespace geos_turbo::compat {
namespace {

bool goes_by_dimension(const Behaviour& geos, const Composition& operand) {
  return (!operand.is_empty() && std::popcount(operand.of_members) > 1) ||
         (geos.overlay_dissolves_collections && operand.is_collection &&
          (operand.of_types & set_of(Dimension::area)) != 0);
}

/// Whether GEOS takes it for a multi-geometry. It refuses a collection that has a member of another
/// dimension than its own, even an empty one.
bool is_uniform(const Composition& operand) {
  return std::popcount(operand.of_types) == 1 && !operand.has_empty_collection;
}

/// Whether they are plain lines or polygons, and a flat collection with polygons.
bool is_clipped_by(const Composition& other, const Composition& mask) {
  const auto is_plain = [](const Composition& operand) {
    return !operand.has_nested_collection && !operand.has_empty_member &&
           !operand.has_linear_ring && operand.of_types == operand.of_filled;
  };
  return is_plain(other) && is_plain(mask) && !other.is_collection &&
         other.dimension() != Dimension::point && mask.dimension() == Dimension::area;
}

Answer<OverlayPlan> plan_with_empty(const Behaviour& geos, OverlayOp op, const Composition& a,
                                    const Composition& b) {
  if (geos.empty_operand_gives_copy || !keeps(op, !a.is_empty(), !b.is_empty()) ||
      (geos.empty_operand_counts_as_apart && op != OverlayOp::difference)) {
    return Reason::faster;
  }
  const Composition& empty = a.is_empty() ? a : b;
  const Composition& other = a.is_empty() ? b : a;
  const bool has_points = ((a.of_types | b.of_types) & set_of(Dimension::point)) != 0;
  if (has_points || goes_by_dimension(geos, a) || goes_by_dimension(geos, b) ||
      !is_uniform(other) || std::popcount(empty.of_types) > 1) {
    return Reason::empty;
  }
  return OverlayPlan::alone;
}

}  // namespace

Answer<OverlayPlan> plan_overlay(const Behaviour& geos, OverlayOp op, const Composition& a,
                                 const Composition& b, const Box& a_envelope,
                                 const Box& b_envelope) {
  if (a.is_empty() || b.is_empty()) return plan_with_empty(geos, op, a, b);
  const bool apart = takes_overlay_shortcut(geos, op, a_envelope, b_envelope);
  if (apart && op != OverlayOp::intersection &&
      (!geos.overlay_dissolves_collections || (a.is_single && b.is_single))) {
    return Reason::faster;
  }
  if (goes_by_dimension(geos, a) || goes_by_dimension(geos, b)) {
    if (geos.overlay_takes_mixed_collections) return OverlayPlan::by_dimension;
    if (op != OverlayOp::intersection || !(is_clipped_by(a, b) || is_clipped_by(b, a))) {
      return Reason::collection;
    }
    if (!a_envelope.meets(b_envelope)) return Reason::faster;
    return OverlayPlan::by_polygons;
  }
  if (apart && op == OverlayOp::intersection) return Reason::faster;
  if (!is_uniform(a) || !is_uniform(b)) return Reason::collection;
  return OverlayPlan::flattened;
}

}  // namespace geos_turbo::compat
