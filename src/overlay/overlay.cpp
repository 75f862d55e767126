#include "src/overlay/overlay.h"

#include "src/graph/lines.h"
#include "src/graph/polygons.h"
#include "src/overlay/clearance.h"
#include "src/overlay/edges.h"
#include "src/overlay/local_validity.h"
#include "src/overlay/points.h"
#include "src/overlay/window.h"

namespace geos_turbo {
namespace {

Dimension result_dimension(OverlayOp op, Dimension a, Dimension b) {
  if (op == OverlayOp::difference) return a;
  return op == OverlayOp::intersection ? std::min(a, b) : std::max(a, b);
}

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
  if (window && !clips_cleanly(shape, *window, work)) return OverlayStatus::rounding;
  if (partly && is_locally_valid(shape, *side.profile, *window, work)) return OverlayStatus::done;
  if (shape.path_count() == 1) {
    return operand.is_clearly_sound(work) ? OverlayStatus::done : OverlayStatus::invalid;
  }
  const SelfTouches* touches = operand.self_touches(work);
  if (touches == nullptr) return OverlayStatus::invalid;
  side.self_touches = touches->positions;
  return touches->ambiguous_order ? OverlayStatus::rounding : OverlayStatus::done;
}

/// Whether the areas, however they are summed, obey the operation to within a twentieth. Only
/// slivers fail, and with them the overlays that check their results in this way.
bool has_plausible_area(OverlayOp op, Interval a, Interval b, Interval result) {
  const auto at_most = [](Interval x, Interval y) { return x.high <= 1.05 * y.low; };
  switch (op) {
    case OverlayOp::intersection:
      return at_most(result, a) && at_most(result, b);
    case OverlayOp::union_:
      return at_most(a, result) && at_most(b, result);
    case OverlayOp::difference:
      return at_most(result, a) && at_most(a + -b, result);
    case OverlayOp::symmetric_difference:
      return at_most(result, a + b);
  }
  return false;
}

bool has_zero(Point point) { return point.x == 0 || point.y == 0; }

/// Where 0 meets -0 at a node, either could stand for it.
bool has_zero_at_node(const ResultGraph& graph) {
  for (const auto* edges : {&graph.boundary, &graph.lines}) {
    for (const Edge& edge : *edges) {
      if (has_zero(edge.from) || has_zero(edge.to) ||
          (edge.shared && std::any_of(edge.inner, edge.inner + edge.inner_count, has_zero))) {
        return true;
      }
    }
  }
  return false;
}

OverlayStatus add_isolated_points(const Noding& noding, const ResultGraph& graph,
                                  const OverlayOptions& options, bool signed_zeros,
                                  OverlayResult& result) {
  std::size_t count = 0;
  for (const Point contact : noding.contacts) {
    if (graph.nodes.has(contact)) continue;
    if (++count > 1 && !options.any_point_order) return OverlayStatus::point_order;
    if (signed_zeros && has_zero(contact)) return OverlayStatus::rounding;
    append_point(contact, result);
  }
  return OverlayStatus::done;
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
  if (!find_cuts(noding, options, work) || !crossings_are_clear(noding, work)) {
    return OverlayStatus::rounding;
  }

  ResultGraph graph;
  select_edges(op, noding, graph, work);
  const Profile& first = *noding.sides[0].profile;
  const Profile& second = *noding.present().back().profile;
  result.may_have_negative_zero = first.has_negative_zero || second.has_negative_zero;
  const bool signed_zeros = result.may_have_negative_zero && !options.any_zero_sign;
  if (signed_zeros && has_zero_at_node(graph)) return OverlayStatus::rounding;
  if (!graph.boundary.empty() &&
      !build_polygons(graph.boundary, graph.nodes.size(),
                      {.start_at_node = options.rings_start_at_node, .known_to_nest = true}, result,
                      work)) {
    return OverlayStatus::rounding;
  }
  if (!has_plausible_area(op, first.area, second.area, result.area)) return OverlayStatus::rounding;
  if (!options.merges_lines) {
    write_lines(graph.lines, result, work);
  } else if (!graph.lines.empty()) {
    merge_lines(graph.lines, graph.nodes.size(), result, work);
  }
  return op == OverlayOp::intersection
             ? add_isolated_points(noding, graph, options, signed_zeros, result)
             : OverlayStatus::done;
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
