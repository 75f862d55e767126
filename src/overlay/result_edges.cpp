#include "src/overlay/result_edges.h"

#include "src/graph/lines.h"
#include "src/graph/polygons.h"
#include "src/overlay/points.h"

namespace geos_turbo {
namespace {

/// Where 0 meets -0 at a node, either could stand for it.
bool has_zero_at_node(const ResultEdges& kept) {
  for (const auto* edges : {&kept.boundary, &kept.lines}) {
    for (const Edge& edge : *edges) {
      if (has_zero(edge.from) || has_zero(edge.to) ||
          (edge.shared && std::any_of(edge.inner, edge.inner + edge.inner_count, has_zero))) {
        return true;
      }
    }
  }
  return std::any_of(kept.points.begin(), kept.points.end(), has_zero);
}

}  // namespace

OverlayStatus write_result(const ResultEdges& edges, const OverlayOptions& options,
                           OverlayResult& result, Work& work) {
  if (result.may_have_negative_zero && !options.any_zero_sign && has_zero_at_node(edges)) {
    return OverlayStatus::rounding;
  }
  if (!edges.boundary.empty() &&
      !build_polygons(edges.boundary, edges.node_count,
                      {options.rings_start_at_node, edges.known_to_nest}, result, work)) {
    return OverlayStatus::rounding;
  }
  if (!options.merges_lines) {
    write_lines(edges.lines, result, work);
  } else if (!edges.lines.empty()) {
    merge_lines(edges.lines, edges.node_count, result, work);
  }
  for (const Point point : edges.points) append_point(point, result);
  return edges.points.size() < 2 || edges.points_are_in_order || options.any_point_order
             ? OverlayStatus::done
             : OverlayStatus::library_order;
}

}  // namespace geos_turbo
