#include "compat/functions/overlay.h"

#include <limits>

#include "compat/geos/writer.h"
#include "compat/operands/indexed_argument.h"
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
bool beats_shortcut(OverlayOp op, const Argument& a, const Argument& b) {
  const auto has_many_indexed_parts = [&](const Argument& argument) {
    if (!argument.has_many_parts()) return false;
    Work work;
    return IndexedArgument(argument, work).keeps_index();
  };
  return op == OverlayOp::intersection && (has_many_indexed_parts(a) || has_many_indexed_parts(b));
}

/// GEOS makes a result with an operand's factory, and copies a point with its own.
bool result_has_default_factory(const Argument& operand) {
  return operand.has_default_factory() &&
         (operand.type() != GeometryType::multi_point ||
          operand.each_path([](const View& point) { return point.has_default_factory(); }));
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

Answer<GeosGeometry*> answer_overlay(OverlayOp op, Argument& a, Argument& b) {
  const Call& call = a.call();
  if (const Status loaded = load_usable_envelopes(a, b); !loaded) return loaded.reason();
  const bool apart = takes_overlay_shortcut(call.geos.behaviour, op, a.envelope, b.envelope);
  if (apart && !beats_shortcut(op, a, b)) return Reason::faster;
  if (!result_has_default_factory(a) || !result_has_default_factory(b)) return Reason::precision;

  Work work;
  IndexedArgument first(a, work);
  IndexedArgument second(b, work);
  // GEOS polls for interrupts only while it nodes.
  if (std::min(a.dimension(), b.dimension()) != Dimension::point) call.allow_interrupts(work);
  for (IndexedArgument* operand : {&first, &second}) {
    if (const Status loaded = operand->load(); !loaded) return loaded.reason();
  }
  const auto z = common_z(first.extra_ordinates(), second.extra_ordinates());
  if (!z) return z.reason();
  if (apart && *z) return Reason::z_or_m;

  set_budget(work, kTopologyBudget, first.shape(), second.shape());
  OverlayResult result;
  const OverlayStatus status =
      overlay(op, first.indexed(), second.indexed(), overlay_options(call), result, work);
  if (status != OverlayStatus::done) return reason_for<Reason>(status);
  return write_overlay(call, result, *z, call.geos.GetSRID(call.context, a.geometry())).release();
}

}  // namespace geos_turbo::compat
