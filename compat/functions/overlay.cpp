#include "compat/functions/overlay.h"

#include <limits>

#include "compat/geos/writer.h"
#include "compat/operands/acquired.h"
#include "compat/rules/overlay.h"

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

/// Even for an empty intersection, GEOS first goes through every part several times.
bool beats_shortcut(const Call& call, OverlayOp op, const Argument& a, const Argument& b) {
  const auto has_many_indexed_parts = [&](const Argument& argument) {
    if (!argument.has_many_parts(call)) return false;
    Work work;
    return Acquired(call, argument, work).is_lasting();
  };
  return op == OverlayOp::intersection && (has_many_indexed_parts(a) || has_many_indexed_parts(b));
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
  return overlay_options(call.geos.behaviour, ask_for_crossing, &call);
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
  const bool apart = takes_overlay_shortcut(call.geos.behaviour, op, a.envelope, b.envelope);
  if (apart && !beats_shortcut(call, op, a, b)) return Reason::faster;
  for (const Argument* argument : {&a, &b}) {
    if (call.geos.Geom_getPrecision(call.context, argument->geometry) != 0)
      return Reason::precision;
  }

  Work work;
  Acquired first(call, a, work);
  Acquired second(call, b, work);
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
  if (status != OverlayStatus::done) return reason_for<Reason>(status);
  return write_overlay(call, result, *z, call.geos.GetSRID(call.context, a.geometry)).release();
}

}  // namespace geos_turbo::compat
