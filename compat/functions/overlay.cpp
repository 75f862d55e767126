#include "compat/functions/overlay.h"

#include <limits>

#include "compat/geos/writer.h"
#include "compat/operands/acquired.h"
#include "src/overlay/window.h"

namespace geos_turbo::compat {
namespace {

/// Gives NaN if GEOS finds no crossing, and the engine then gives up.
Point ask_for_crossing(const void* context, const Point* a, const Point* b) {
  const Call& call = *static_cast<const Call*>(context);
  Point at{std::numeric_limits<double>::quiet_NaN(), 0};
  Call::checked(call.geos.SegmentIntersection(call.context, a[0].x, a[0].y, a[1].x, a[1].y, b[0].x,
                                              b[0].y, b[1].x, b[1].y, &at.x, &at.y));
  return at;
}

/// When the envelopes are apart, GEOS returns an empty intersection at once, and copies the parts
/// for a union or a symmetric difference. It still nodes all that a difference keeps.
bool geos_takes_shortcut(const Call& call, OverlayOp op, const Box& a, const Box& b) {
  if (a.meets(b) || op == OverlayOp::difference) return false;
  return op != OverlayOp::intersection || !call.geos.behaviour.intersection_clips_when_apart ||
         !padded(a).meets(padded(b));
}

/// Even for an empty intersection, GEOS first goes through every part several times.
bool has_many_indexed_parts(const Call& call, const Argument& argument, Acquired& acquired) {
  return argument.has_many_parts(call) && acquired.is_lasting();
}

/// The Z of every vertex of the result, if the operands leave only one that it can be.
Answer<std::optional<double>> common_z(ExtraOrdinates a, ExtraOrdinates b) {
  if (a.form == ExtraOrdinates::other || b.form == ExtraOrdinates::other) return Reason::z_or_m;
  if (a.form == ExtraOrdinates::none) std::swap(a, b);
  if (a.form == ExtraOrdinates::none) return std::optional<double>();
  const bool known = b.form == ExtraOrdinates::none
                         ? averages_exactly(a.z)
                         : std::bit_cast<std::uint64_t>(a.z) == std::bit_cast<std::uint64_t>(b.z) &&
                               (a.z != 0 || !std::signbit(a.z));
  if (!known) return Reason::z_or_m;
  return std::optional(a.z);
}

}  // namespace

OverlayOptions overlay_options(const Call& call) {
  const Behaviour& behaviour = call.geos.behaviour;
  return {.rings_start_at_node = behaviour.overlay_rings_start_at_node,
          .merges_lines = behaviour.overlay_merges_lines,
          .crossing = ask_for_crossing,
          .context = &call,
          .crossing_is_double_double = behaviour.crossings_in_double_double};
}

Reason reason_for(OverlayStatus status) {
  return status == OverlayStatus::invalid       ? Reason::invalid
         : status == OverlayStatus::point_order ? Reason::quirk
                                                : Reason::rounding;
}

bool averages_exactly(double z) {
  // Two operands have at most 2^27 vertices, so 26 significant bits leave room for every sum.
  const auto bits = std::bit_cast<std::uint64_t>(z);
  return z == 0 ? bits == 0 : std::countr_zero(bits) >= 27;
}

Answer<GeosGeometry*> answer_overlay(const Call& call, OverlayOp op, Argument& a, Argument& b) {
  if (!is_simple_feature(a.type) || !is_simple_feature(b.type)) return Reason::collection;
  if (a.is_point() && b.is_point()) return Reason::faster;
  if (const Status read = read_usable_envelopes(call, a, b); !read) return read.reason();
  Work work;
  Acquired first(call, a, work);
  Acquired second(call, b, work);
  const bool apart = geos_takes_shortcut(call, op, a.envelope, b.envelope);
  if (apart && (op != OverlayOp::intersection || !(has_many_indexed_parts(call, a, first) ||
                                                   has_many_indexed_parts(call, b, second)))) {
    return Reason::faster;
  }
  for (const Argument* argument : {&a, &b}) {
    if (call.geos.Geom_getPrecision(call.context, argument->geometry) != 0)
      return Reason::precision;
  }

  // GEOS polls for interrupts only while it nodes.
  if (std::min(a.dimension(), b.dimension()) != Dimension::point) call.allow_interrupts(work);
  for (Acquired* operand : {&first, &second}) {
    const Status acquired = operand->acquire({.with_extra_ordinates = true});
    if (!acquired) return acquired.reason();
  }
  const auto z = common_z(first.extra_ordinates(), second.extra_ordinates());
  if (!z) return z.reason();
  if (apart && *z) return Reason::z_or_m;

  OverlayResult result;
  const OverlayStatus status =
      overlay(op, first.indexed(), second.indexed(), overlay_options(call), result, work);
  if (status != OverlayStatus::done) return reason_for(status);
  return write_overlay(call, result, *z, call.geos.GetSRID(call.context, a.geometry)).release();
}

}  // namespace geos_turbo::compat
