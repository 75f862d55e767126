// Where each edge of a planar graph lies in the operands of an overlay, and which edges it keeps.
// The labels follow the edges as rounding has left them, and not the operands' own segments.
#pragma once

#include <array>

#include "src/graph/planar_graph.h"
#include "src/overlay/result_edges.h"

namespace geos_turbo {

class OverlayLabels {
 public:
  enum class Outcome : std::uint8_t {
    labelled,
    side_conflict,  ///< an area's edges do not go in and out by turns round a node
    order_matters,  ///< an edge is inside by way of one end, and outside by the other
  };

  OverlayLabels(const PlanarGraph& graph, const IndexedShape& a, const IndexedShape& b, Work& work);

  /// Says which path of which operand an edge came from. To be called for each edge.
  void add_source(std::uint32_t edge, std::uint32_t operand, std::uint32_t path);
  /// Finds which edges are inside the areas that they do not bound.
  Outcome locate_edges();
  void select(OverlayOp op, ResultEdges& kept) const;

 private:
  enum class Place : std::uint8_t { unknown, outside, inside };

  /// Of one edge, for one operand.
  struct Label {
    /// The rings with the interior on its right, less those with it on its left.
    std::int32_t depth_change;
    bool present;
    bool in_shell;
    Place place;  ///< for an edge with no change of depth
    bool was_spread;

    [[nodiscard]] bool is_inside() const { return place == Place::inside; }
  };
  using Labels = std::array<Label, 2>;

  [[nodiscard]] bool is_area(std::uint32_t operand) const {
    return operands_[operand]->shape.dimension() == Dimension::area;
  }
  /// Whether rings of an area cancel along an edge: a sliver that has lost its width.
  [[nodiscard]] bool is_collapsed(const Labels& labels, std::uint32_t operand) const {
    return is_area(operand) && labels[operand].present && labels[operand].depth_change == 0;
  }
  bool place_around_nodes(std::uint32_t operand);
  void spread_from_collapsed_edges(std::uint32_t operand);
  void place_by_location(std::uint32_t operand);
  [[nodiscard]] bool is_result_line(OverlayOp op, const Labels& labels, bool has_polygons) const;
  void select_points(ResultEdges& kept) const;

  const PlanarGraph& graph_;
  const std::array<const IndexedShape*, 2> operands_;
  Work& work_;
  SmallVector<Labels, 32> labels_;
  std::array<bool, 2> has_edges_{};
  SmallVector<std::uint32_t, 16> collapsed_;  // of the operand being labelled
  bool order_matters_ = false;
};

}  // namespace geos_turbo
