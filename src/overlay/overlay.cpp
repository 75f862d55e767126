#include "src/overlay/overlay.h"

#include "src/overlay/area_check.h"
#include "src/overlay/clearance.h"
#include "src/overlay/edges.h"
#include "src/overlay/interpolation.h"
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

/// Whether the short cut would only waste its time. Where rounding mattered in both halves of a
/// union it nearly always does again, and a replay need not check that they are valid. Lines alone
/// have nothing to skip, and the replay takes what they share in whole runs.
bool replays_at_once(OverlayOp op, const IndexedShape& a, const IndexedShape* b) {
  return b != nullptr ? op == OverlayOp::union_ && a.was_replayed() && b->was_replayed()
                      : a.shape.dimension() == Dimension::line;
}

/// For lines and areas. Without `b`, it nodes and rewrites `a`. Sets `window` if it clips.
OverlayStatus overlay_paths(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                            std::optional<Box>& window, const OverlayOptions& options,
                            OverlayResult& result, Work& work) {
  if (!keeps(op, false, true)) {
    if (op == OverlayOp::intersection &&
        !padded(a.shape.bounds()).meets(padded(b->shape.bounds()))) {
      return OverlayStatus::done;
    }
    window = clipping_window(op, a.shape, b->shape, work);
    if (!window) return OverlayStatus::rounding;
  }
  if (!options.replays_rounding || !replays_at_once(op, a, b)) {
    Noding noding;
    noding.window = window;
    OverlayStatus status = admit(a, window, noding.sides[0], work);
    if (status == OverlayStatus::done && b != nullptr)
      status = admit(*b, window, noding.sides[1], work);
    if (status != OverlayStatus::done) return status;
    result.may_have_negative_zero = noding.sides[0].profile->has_negative_zero ||
                                    noding.present().back().profile->has_negative_zero;
    status = overlay_clear_paths(op, noding, options, result, work);
    if (status == OverlayStatus::done || !options.replays_rounding || work.rounding_sensitive ||
        (status == OverlayStatus::library_order && !options.has_library_order())) {
      return status;
    }
  }
  return replay_overlay(op, a, b, window, options, result, work);
}

/// For when at least one operand is points.
OverlayStatus overlay_points(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                             const OverlayOptions& options, OverlayResult& result, Work& work) {
  const bool a_points = a.shape.dimension() == Dimension::point;
  const bool b_points = b.shape.dimension() == Dimension::point;
  if (result.dimension != Dimension::point) {
    const IndexedShape& paths = a_points ? b : a;
    // Lines that cross themselves are bent off, or onto, the points near them.
    if (op != OverlayOp::difference && paths.shape.dimension() == Dimension::line &&
        !paths.is_clearly_sound(work)) {
      return OverlayStatus::rounding;
    }
    // Beside points there is no snapped attempt.
    OverlayOptions unsnapped = options;
    unsnapped.replays_rounding = false;
    std::optional<Box> no_window;
    const OverlayStatus status =
        overlay_paths(OverlayOp::union_, paths, nullptr, no_window, unsnapped, result, work);
    if (status != OverlayStatus::done || op == OverlayOp::difference) return status;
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

OverlayStatus overlay_any(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                          const OverlayOptions& options, OverlayResult& result, Work& work) {
  const Dimension of_b = (b != nullptr ? *b : a).shape.dimension();
  const bool has_points = std::min(a.shape.dimension(), of_b) == Dimension::point;
  const bool is_flat = a.ordinates() == nullptr && (b == nullptr || b->ordinates() == nullptr);
  result.dimension = result_dimension(op, a.shape.dimension(), of_b);
  result.records_origins = !is_flat && !common_z(a, b);
  if (has_points && result.records_origins) return OverlayStatus::ordinates;

  std::optional<Box> window;
  OverlayStatus status = has_points && b != nullptr
                             ? overlay_points(op, a, *b, options, result, work)
                             : overlay_paths(op, a, b, window, options, result, work);
  if (status == OverlayStatus::done && !is_flat &&
      !find_ordinates(a, b, window, options, result, work)) {
    status = OverlayStatus::ordinates;
  }
  return status == OverlayStatus::done && work.rounding_sensitive ? OverlayStatus::rounding
                                                                  : status;
}

}  // namespace

OverlayStatus overlay(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                      const OverlayOptions& options, OverlayResult& result, Work& work) {
  return overlay_any(op, a, &b, options, result, work);
}

OverlayStatus overlay_alone(const IndexedShape& a, const OverlayOptions& options,
                            OverlayResult& result, Work& work) {
  return overlay_any(OverlayOp::union_, a, nullptr, options, result, work);
}

}  // namespace geos_turbo
