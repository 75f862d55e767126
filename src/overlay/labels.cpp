#include "src/overlay/labels.h"

#include "src/overlay/area_locator.h"

namespace geos_turbo {

OverlayLabels::OverlayLabels(const PlanarGraph& graph, const IndexedShape& a, const IndexedShape& b,
                             Work& work)
    : graph_(graph), operands_{&a, &b}, work_(work), labels_(graph.edges().size(), {}) {}

void OverlayLabels::add_source(std::uint32_t edge, std::uint32_t operand, std::uint32_t path) {
  const HalfEdge half = graph_.merged_into(edge);
  Label& label = labels_[edge_of(half)][operand];
  label.present = has_edges_[operand] = true;
  if (!is_area(operand)) return;
  const IndexedShape& area = *operands_[operand];
  label.depth_change += area.profile(work_).interior_on_left[path] == is_forward(half) ? -1 : 1;
  label.in_shell |= !area.shape.is_hole(path);
}

OverlayLabels::Outcome OverlayLabels::locate_edges() {
  for (const std::uint32_t operand : {0U, 1U}) {
    if (!is_area(operand) || !has_edges_[operand]) continue;
    if (!place_around_nodes(operand)) return Outcome::side_conflict;
    collapsed_.clear();
    for (std::uint32_t edge = 0; edge < labels_.size(); ++edge) {
      if (is_collapsed(labels_[edge], operand)) collapsed_.push_back(edge);
    }
    spread_from_collapsed_edges(operand);
    // A collapsed hole has left the area around it, and a collapsed shell nothing.
    for (const std::uint32_t edge : collapsed_) {
      Label& label = labels_[edge][operand];
      if (label.place != Place::unknown) continue;
      label.place = label.in_shell ? Place::outside : Place::inside;
    }
    spread_from_collapsed_edges(operand);
    place_by_location(operand);
  }
  return order_matters_ ? Outcome::order_matters : Outcome::labelled;
}

bool OverlayLabels::place_around_nodes(std::uint32_t operand) {
  const auto change = [&](HalfEdge half) {
    const std::int32_t forwards = labels_[edge_of(half)][operand].depth_change;
    return is_forward(half) ? forwards : -forwards;
  };
  for (std::uint32_t node = 0; node < graph_.nodes().size(); ++node) {
    const std::span<const HalfEdge> around = graph_.around(node);
    work_.spend(1);
    const auto last = std::find_if(around.rbegin(), around.rend(),
                                   [&](HalfEdge half) { return change(half) != 0; });
    if (last == around.rend()) continue;
    bool inside = change(*last) < 0;
    for (const HalfEdge half : around) {
      if (change(half) != 0) {
        if ((change(half) > 0) != inside) return false;
        inside = !inside;
        continue;
      }
      Label& label = labels_[edge_of(half)][operand];
      const Place place = inside ? Place::inside : Place::outside;
      order_matters_ |= label.place != Place::unknown && label.place != place;
      label.place = place;
    }
  }
  return true;
}

/// A collapsed edge passes its place on, through nodes, to every edge that has none.
void OverlayLabels::spread_from_collapsed_edges(std::uint32_t operand) {
  SmallVector<std::uint32_t, 16> reached;
  for (const std::uint32_t edge : collapsed_) {
    if (labels_[edge][operand].place != Place::unknown) reached.push_back(edge);
  }
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const Edge& edge = graph_.edges()[reached[i]];
    const Place place = labels_[reached[i]][operand].place;
    for (const std::uint32_t node : {edge.from_node, edge.to_node}) {
      for (const HalfEdge half : graph_.around(node)) {
        work_.spend(1);
        Label& label = labels_[edge_of(half)][operand];
        order_matters_ |= label.was_spread && label.place != place;
        if (label.depth_change != 0 || label.place != Place::unknown) continue;
        label.place = place;
        label.was_spread = true;
        reached.push_back(edge_of(half));
      }
    }
  }
  for (const std::uint32_t edge : reached) labels_[edge][operand].was_spread = false;
}

/// An edge that is still left is inside if the operand, as it was given, covers both its ends.
void OverlayLabels::place_by_location(std::uint32_t operand) {
  const AreaLocator locator(operands_[operand], work_);
  SmallVector<Place, 64> of_node(graph_.nodes().size(), Place::unknown);
  const auto is_covered = [&](std::uint32_t node) {
    if (of_node[node] == Place::unknown) {
      of_node[node] = locator.locate(graph_.nodes().point(node)) == Location::outside
                          ? Place::outside
                          : Place::inside;
    }
    return of_node[node] == Place::inside;
  };
  for (std::uint32_t i = 0; i < labels_.size(); ++i) {
    Label& label = labels_[i][operand];
    if (label.depth_change != 0 || label.place != Place::unknown || !graph_.stays(i)) continue;
    const Edge& edge = graph_.edges()[i];
    label.place =
        is_covered(edge.from_node) && is_covered(edge.to_node) ? Place::inside : Place::outside;
  }
}

void OverlayLabels::select(OverlayOp op, ResultEdges& kept) const {
  kept.node_count = graph_.nodes().size();
  SmallVector<std::uint32_t, 32> others;
  for (std::uint32_t i = 0; i < labels_.size(); ++i) {
    if (!graph_.stays(i)) continue;
    work_.spend(2);
    const auto is_in = [&](std::uint32_t operand, int side) {
      const Label& label = labels_[i][operand];
      return label.depth_change != 0 ? side * label.depth_change > 0 : label.is_inside();
    };
    const bool right = keeps(op, is_in(0, 1), is_in(1, 1));
    if (right == keeps(op, is_in(0, -1), is_in(1, -1))) {
      others.push_back(i);
    } else {
      kept.boundary.push_back(graph_.directed(right ? 2 * i : 2 * i + 1));
    }
  }
  for (const std::uint32_t i : others) {
    if (is_result_line(op, labels_[i], !kept.boundary.empty())) {
      kept.lines.push_back(graph_.edges()[i]);
    }
  }
  if (op == OverlayOp::intersection) select_points(kept);
}

/// For an edge that does not bound the result. A collapsed one outside its own area counts as a
/// line.
bool OverlayLabels::is_result_line(OverlayOp op, const Labels& labels, bool has_polygons) const {
  const auto& [a, b] = labels;
  if ((a.depth_change != 0 || b.depth_change != 0) && !(a.present && b.present)) return false;
  const bool a_collapsed = is_collapsed(labels, 0);
  const bool b_collapsed = is_collapsed(labels, 1);
  if ((a_collapsed && a.is_inside()) || (b_collapsed && b.is_inside())) return false;
  if (op != OverlayOp::intersection) {
    if ((a_collapsed || b_collapsed) && (a.is_inside() || b.is_inside())) return false;
    const Label& area = is_area(0) ? a : b;
    if (has_polygons && (area.depth_change != 0 || area.is_inside())) return false;
  }
  return keeps(op, a.present || a.is_inside(), b.present || b.is_inside());
}

void OverlayLabels::select_points(ResultEdges& kept) const {
  SmallVector<bool, 64> taken(kept.node_count, false);
  for (const auto* edges : {&kept.boundary, &kept.lines}) {
    for (const Edge& edge : *edges) taken[edge.from_node] = taken[edge.to_node] = true;
  }
  for (std::uint32_t node = 0; node < kept.node_count; ++node) {
    const std::span<const HalfEdge> around = graph_.around(node);
    const auto meets = [&](std::uint32_t operand) {
      return std::any_of(around.begin(), around.end(), [&](HalfEdge half) {
        const Labels& labels = labels_[edge_of(half)];
        return labels[operand].present && !is_collapsed(labels, operand);
      });
    };
    if (!taken[node] && meets(0) && meets(1)) kept.points.push_back(graph_.nodes().point(node));
  }
}

}  // namespace geos_turbo
