#include "src/overlay/overlay.h"

#include "src/overlay/area_check.h"
#include "src/overlay/clearance.h"
#include "src/overlay/edges.h"
#include "src/overlay/local_validity.h"
#include "src/overlay/points.h"
#include "src/overlay/replay.h"
#include "src/overlay/window.h"

namespace geos_turbo {
namespace {

/// Checks an operand, and finds how it meets itself. A big one is first looked at only through the
/// window; if it comes again, it is checked whole, once and for all.
OverlayStatus admit(const IndexedShape& operand, const std::optional<Box>& window,
                    OverlaySide& side, Work& work) {
  const Shape& shape = operand.shape;
  const std::optional<bool> sound = operand.known_sound();
  const bool partly =
      window && (sound ? !*sound : !operand.has_profile()) && repays_local_check(shape, *window);
  side.indexed = &operand;
  side.profile = &operand.profile(work);
  if (!side.is_area()) {
    side.may_self_intersect = partly || !operand.is_clearly_sound(work);
    return OverlayStatus::done;
  }
  if (partly && is_locally_valid(shape, *side.profile, *window, work)) return OverlayStatus::done;
  if (shape.path_count() == 1) {
    return operand.is_clearly_sound(work) ? OverlayStatus::done : OverlayStatus::invalid;
  }
  const SelfTouches* touches = operand.self_touches(work);
  if (touches == nullptr) return OverlayStatus::invalid;
  side.self_touches = touches->positions;
  side.has_ambiguous_touch = touches->ambiguous_order;
  return OverlayStatus::done;
}

/// The short cut. The status is `rounding` unless it can prove that rounding changes nothing.
OverlayStatus overlay_clear_paths(OverlayOp op, Noding& noding, const OverlayOptions& options,
                                  OverlayResult& result, Work& work) {
  for (const OverlaySide& side : noding.present()) {
    if (side.has_ambiguous_touch ||
        (noding.window && side.is_area() && !clips_cleanly(side.shape(), *noding.window, work))) {
      return OverlayStatus::rounding;
    }
  }
  if (const OverlayStatus found = find_cuts(op, noding, options, work);
      found != OverlayStatus::done) {
    return found;
  }
  if (!crossings_are_clear(noding, work)) return OverlayStatus::rounding;
  ResultEdges kept;
  select_edges(op, noding, kept, work);
  const OverlayStatus status = write_result(kept, options, result, work);
  return has_plausible_area(op, noding.sides[0].profile->area,
                            noding.present().back().profile->area, result.area)
             ? status
             : OverlayStatus::rounding;
}

/// For lines and areas. Without `b`, it nodes and rewrites `a`.
OverlayStatus overlay_paths(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                            const OverlayOptions& options, OverlayResult& result, Work& work) {
  std::optional<Box> window;
  if (!keeps(op, false, true)) {
    if (op == OverlayOp::intersection &&
        !padded(a.shape.bounds()).meets(padded(b->shape.bounds()))) {
      return OverlayStatus::done;
    }
    window = clipping_window(op, a.shape, b->shape, work);
    if (!window) return OverlayStatus::rounding;
  }
  Noding noding;
  noding.window = window;
  OverlayStatus status = admit(a, window, noding.sides[0], work);
  if (status == OverlayStatus::done && b != nullptr)
    status = admit(*b, window, noding.sides[1], work);
  if (status != OverlayStatus::done) return status;
  result.may_have_negative_zero = noding.sides[0].profile->has_negative_zero ||
                                  noding.present().back().profile->has_negative_zero;
  status = overlay_clear_paths(op, noding, options, result, work);
  if (status != OverlayStatus::rounding || !options.replays_rounding || b == nullptr ||
      work.rounding_sensitive) {
    return status;
  }
  return replay_overlay(op, a, *b, window, options, result, work);
}

/// For when at least one operand is points.
OverlayStatus overlay_points(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                             const OverlayOptions& options, OverlayResult& result, Work& work) {
  const bool a_points = a.shape.dimension() == Dimension::point;
  const bool b_points = b.shape.dimension() == Dimension::point;
  if (result.dimension != Dimension::point) {
    const IndexedShape& paths = a_points ? b : a;
    const OverlayStatus status =
        overlay_paths(OverlayOp::union_, paths, nullptr, options, result, work);
    if (status != OverlayStatus::done || op == OverlayOp::difference) return status;
    // Lines that cross themselves are bent off, or onto, the points near them.
    if (!paths.is_clearly_sound(work)) return OverlayStatus::rounding;
  }
  const std::size_t before = result.vertices.size();
  if (a_points) {
    append_points(a.shape, b, keeps(op, true, true) && result.dimension == Dimension::point,
                  keeps(op, true, false), result, work);
  }
  if (b_points) {
    append_points(b.shape, a, !a_points && op == OverlayOp::intersection, keeps(op, false, true),
                  result, work);
  }
  const auto has_signed_zero = [&](const IndexedShape& operand) {
    return operand.shape.dimension() == Dimension::point && operand.profile(work).has_negative_zero;
  };
  const bool unsure =
      !options.any_zero_sign &&
      std::any_of(result.vertices.begin() + before, result.vertices.end(), has_zero) &&
      (has_signed_zero(a) || has_signed_zero(b));
  return unsure ? OverlayStatus::rounding : OverlayStatus::done;
}

}  // namespace

OverlayStatus overlay(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                      const OverlayOptions& options, OverlayResult& result, Work& work) {
  result.dimension = result_dimension(op, a.shape.dimension(), b.shape.dimension());
  const OverlayStatus status =
      std::min(a.shape.dimension(), b.shape.dimension()) == Dimension::point
          ? overlay_points(op, a, b, options, result, work)
          : overlay_paths(op, a, &b, options, result, work);
  return status == OverlayStatus::done && work.rounding_sensitive ? OverlayStatus::rounding
                                                                  : status;
}

}  // namespace geos_turbo
