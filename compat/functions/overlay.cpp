#include "compat/functions/overlay.h"

#include <limits>

#include "compat/geos/member_reader.h"
#include "compat/geos/writer.h"
#include "compat/operands/indexed_argument.h"
#include "compat/rules/overlay.h"
#include "compat/runtime/statistics.h"
#include "src/overlay/step.h"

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

/// GEOS passes over the lines that are far from its window sooner than we can index them, so they
/// have to earn their index first. Polygons do not, since GEOS sums the area of them all.
bool has_many_far_lines(const Argument& lines, const Box& window, IndexedArgument& indexed) {
  // With the window over less than this share of their box, too few are near to repay the rest.
  constexpr double kLeastShare = 0.125;
  if (lines.dimension() != Dimension::line || !lines.has_many_parts()) return false;
  const Box near = lines.envelope.clipped(window);
  if (std::max(near.width(), 0.0) * std::max(near.height(), 0.0) >=
          kLeastShare * lines.envelope.width() * lines.envelope.height() ||
      indexed.keeps_index()) {
    return false;
  }
  indexed.count_use();
  return true;
}

/// GEOS makes a result with an operand's factory, and copies a point with its own.
bool result_has_default_factory(const Argument& operand) {
  return operand.has_default_factory() &&
         (operand.type() != GeometryType::multi_point ||
          operand.each_path([](const View& point) { return point.has_default_factory(); }));
}

/// Null for nothing at all, which is an empty collection.
OwnedGeometry write_operand(const Call& call, const IndexedShape* operand) {
  Writer writer(call);
  if (operand != nullptr) {
    OverlayResult copy;
    copy_operand(*operand, copy);
    writer.add(copy);
  }
  return writer.finish(0);
}

/// With a grid of size 0 these are GEOS's overlays without the shortcuts of the public ones.
bool ask_for_step(const void* context, OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                  OverlayResult& result, Work& work) {
  const Call& call = *static_cast<const Call*>(context);
  const Geos& geos = call.geos;
  std::array<OwnedGeometry, 2> written{OwnedGeometry(nullptr, {&call}),
                                       OwnedGeometry(nullptr, {&call})};
  std::array<Geom, 2> operands{};
  for (const std::size_t i : {0, 1}) {
    const IndexedShape* operand = i == 0 ? &a : b;
    operands[i] = operand != nullptr ? static_cast<Geom>(operand->original) : nullptr;
    if (operands[i] != nullptr) continue;
    // The points that were dropped count in GEOS's sums.
    if (operand != nullptr && operand->shape.had_repeats()) return false;
    written[i] = write_operand(call, operand);
    operands[i] = written[i].get();
  }
  const auto overlay = op == OverlayOp::union_         ? geos.UnionPrec
                       : op == OverlayOp::intersection ? geos.IntersectionPrec
                       : op == OverlayOp::difference   ? geos.DifferencePrec
                                                       : geos.SymDifferencePrec;
  count_step_handed_on(call.function);
  const OwnedGeometry made(Call::checked(overlay(call.context, operands[0], operands[1], 0)),
                           {&call});
  return static_cast<bool>(read_result({call, made.get()}, std::nullopt, result, work));
}

}  // namespace

OverlayOptions overlay_options(const Call& call) {
  OverlayOptions options = overlay_options(call.geos.behaviour, ask_for_crossing, &call);
  options.confirm_library_order = [](const void* context) {
    return has_library_order(*static_cast<const Call*>(context));
  };
  options.fall_back = ask_for_step;
  return options;
}

bool is_mostly_points(const View& a, Dimension of_a, const View& b, Dimension of_b) {
  if (of_a != Dimension::point && of_b != Dimension::point) return false;
  if (of_a == of_b) return true;
  // Reading and indexing a point costs us about what GEOS spends on this many vertices of a path.
  constexpr std::size_t kVerticesPerPoint = 4;
  const std::size_t points = (of_a == Dimension::point ? a : b).vertex_count();
  const std::size_t enough = kVerticesPerPoint * points;
  return points >= kManyParts && (of_a == Dimension::point ? b : a).vertex_count(enough) < enough;
}

Status load_ordinates(const View& argument, const IndexedArgument& indexed, Work& work) {
  if (indexed.indexed().ordinates() != nullptr || indexed.is_xy_only()) return Done{};
  return read_ordinates(argument, argument.dimension(), indexed.indexed(), work);
}

Answer<GeosGeometry*> answer_overlay(OverlayOp op, Argument& a, Argument& b) {
  if (!is_simple_feature(a.type()) || !is_simple_feature(b.type())) {
    return answer_untidy_overlay(op, a, b);
  }
  const Call& call = a.call();
  if (const Status loaded = load_usable_envelopes(a, b); !loaded) {
    return loaded.reason() == Reason::empty ? answer_untidy_overlay(op, a, b) : loaded.reason();
  }
  const bool apart = takes_overlay_shortcut(call.geos.behaviour, op, a.envelope, b.envelope);
  if (apart && !beats_shortcut(op, a, b)) return Reason::faster;
  if (is_mostly_points(a, a.dimension(), b, b.dimension())) return Reason::faster;
  if (!result_has_default_factory(a) || !result_has_default_factory(b)) return Reason::precision;

  Work work;
  IndexedArgument first(a, work, PointRule::ring_by_ring, EmptyParts::skipped);
  IndexedArgument second(b, work, PointRule::ring_by_ring, EmptyParts::skipped);
  if ((op == OverlayOp::intersection && has_many_far_lines(a, b.envelope, first)) ||
      (!keeps(op, false, true) && has_many_far_lines(b, a.envelope, second))) {
    return Reason::faster;
  }
  // GEOS polls for interrupts only while it nodes.
  if (std::min(a.dimension(), b.dimension()) != Dimension::point) call.allow_interrupts(work);
  Status loaded = first.load();
  if (loaded) loaded = second.load();
  if (loaded) loaded = load_ordinates(a, first, work);
  if (loaded) loaded = load_ordinates(b, second, work);
  if (!loaded) return loaded.reason();
  if (apart && !(first.is_xy_only() && second.is_xy_only())) return Reason::z_or_m;

  set_topology_budget(work, first.shape().vertex_count() + second.shape().vertex_count());
  OverlayResult result;
  const OverlayStatus status =
      overlay(op, first.indexed(), second.indexed(), overlay_options(call), result, work);
  if (status != OverlayStatus::done) return reason_for(status);
  return write_overlay(call, result, call.geos.GetSRID(call.context, a.geometry())).release();
}

}  // namespace geos_turbo::compat
