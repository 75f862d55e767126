#include "src/overlay/edges.h"

#include <tuple>

#include "src/base/node_table.h"
#include "src/overlay/area_locator.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

/// Picks the edges of one operand.
class EdgeSelector {
 public:
  EdgeSelector(OverlayOp op, const Noding& noding, bool first, ResultEdges& kept, Work& work)
      : op_(op),
        first_(first),
        own_(noding.sides[first ? 0 : 1]),
        other_(noding.sides[first ? 1 : 0]),
        shape_(own_.shape()),
        kept_(kept),
        work_(work),
        in_other_(other_.indexed, work),
        next_cut_(own_.cuts.begin()) {}

  void run() {
    if (in_result(true, false)) {
      kept_.boundary.reserve(kept_.boundary.size() + (own_.is_area() ? shape_.path_count() : 0));
      for (std::uint32_t path = 0; path < shape_.path_count(); ++path) add_path(path);
      return;
    }
    SmallVector<std::uint32_t, 32> near;
    each_path(shape_, rounded(other_.shape().bounds()), [&](std::uint32_t path) {
      near.push_back(path);
      return true;
    });
    std::sort(near.begin(), near.end());
    for (const std::uint32_t path : near) add_path(path);
  }

 private:
  [[nodiscard]] bool in_result(bool in_own, bool in_other) const {
    return first_ ? keeps(op_, in_own, in_other) : keeps(op_, in_other, in_own);
  }

  void add_path(std::uint32_t number) {
    work_.spend(2);
    const PathView path = shape_.path(number);
    const auto first_vertex = static_cast<std::uint32_t>(path.points - shape_.vertices());
    const Cut* cut = next_cut_;
    while (next_cut_ != own_.cuts.end() && next_cut_->path <= number) {
      if (next_cut_++->path < number) cut = next_cut_;
    }
    const bool is_cut = cut != next_cut_;
    PathPosition from{path.points[0], PathPosition::kAtVertex, first_vertex};
    const Cut* at_start = is_cut && !(from < cut->position) ? cut++ : nullptr;
    Placement placement = at_start != nullptr && !at_start->with_itself ? at_start->next
                          : is_cut && own_.is_area()                    ? next_cut_[-1].next
                                                                        : place(path);
    for (; cut != next_cut_; ++cut) {
      add_piece(number, from, cut->position, placement, false);
      from = cut->position;
      if (!cut->with_itself) placement = cut->next;
    }
    add_piece(number, from,
              {path.points[path.segments], PathPosition::kAtVertex, first_vertex + path.segments},
              placement, !is_cut);
  }

  /// For a path whose first vertex is not on the other operand's paths.
  Placement place(const PathView& path) {
    const bool inside = in_other_.locate(path.points[0]) == Location::inside;
    return {inside, inside, false};
  }

  void add_piece(std::uint32_t path, PathPosition from, const PathPosition& to, Placement placement,
                 bool whole_path) {
    if (placement.shared && !first_) return;
    const bool area = own_.is_area();
    const bool own_left = area && own_.profile->interior_on_left[path];
    const bool left = in_result(own_left, placement.left);
    const bool right = in_result(area && !own_left, placement.right);
    if (left == right) {
      const bool is_line =
          !area || (placement.shared && (!other_.is_area() || op_ == OverlayOp::intersection));
      if (left || !is_line || !in_result(true, placement.shared || placement.left)) return;
    }
    const auto add_edge = [&](const PathPosition& end, bool whole_ring) {
      const std::uint32_t inner_count = end.vertex - from.vertex - (end.at_vertex() ? 1 : 0);
      const Edge edge{from.at,
                      end.at,
                      shape_.vertices() + from.vertex + 1,
                      inner_count,
                      0,
                      0,
                      false,
                      placement.shared,
                      whole_ring};
      (left == right ? kept_.lines : kept_.boundary).push_back(left ? edge.backwards() : edge);
    };
    const std::span<const PathPosition> touches = own_.self_touches;
    auto touch = std::lower_bound(touches.begin(), touches.end(), from);
    for (; touch != touches.end() && *touch < to; ++touch) {
      whole_path = false;
      if (from < *touch) add_edge(*touch, false);
      from = *touch;
    }
    add_edge(to, area && whole_path);
  }

  const OverlayOp op_;
  const bool first_;
  const OverlaySide& own_;
  const OverlaySide& other_;
  const Shape& shape_;
  ResultEdges& kept_;
  Work& work_;
  const AreaLocator in_other_;
  const Cut* next_cut_;
};

void number_nodes(ResultEdges& kept, NodeTable& nodes, Work& work) {
  std::size_t ends = 2 * kept.lines.size();
  for (const Edge& edge : kept.boundary) ends += edge.whole_ring ? 0 : 2;
  nodes.reserve(ends);
  for (auto* edges : {&kept.boundary, &kept.lines}) {
    for (Edge& edge : *edges) {
      if (edge.whole_ring) continue;
      work.spend(4);
      edge.from_node = nodes.number(edge.from);
      edge.to_node = nodes.number(edge.to);
    }
  }
}

/// Where lines overlap themselves they are cut into single segments. Of equal ones the first stays.
void drop_repeated_lines(ResultEdges& kept, Work& work) {
  std::vector<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> segments;
  for (std::uint32_t i = 0; i < kept.lines.size(); ++i) {
    const Edge& edge = kept.lines[i];
    const auto [low, high] = std::minmax(edge.from_node, edge.to_node);
    if (edge.inner_count == 0) segments.emplace_back(low, high, i);
  }
  work.spend(8 * static_cast<std::int64_t>(segments.size()));
  std::sort(segments.begin(), segments.end());
  for (std::size_t i = 1; i < segments.size(); ++i) {
    const auto [low, high, edge] = segments[i];
    if (low == std::get<0>(segments[i - 1]) && high == std::get<1>(segments[i - 1])) {
      kept.lines[edge].inner = nullptr;
    }
  }
  kept.lines.truncate(std::remove_if(kept.lines.begin(), kept.lines.end(),
                                     [](const Edge& edge) { return edge.inner == nullptr; }));
}

}  // namespace

void select_edges(OverlayOp op, const Noding& noding, ResultEdges& kept, Work& work) {
  EdgeSelector(op, noding, true, kept, work).run();
  if (noding.present().size() == 2) EdgeSelector(op, noding, false, kept, work).run();
  NodeTable nodes;
  number_nodes(kept, nodes, work);
  kept.node_count = nodes.size();
  kept.known_to_nest = true;
  if (op == OverlayOp::intersection) {
    for (const Point contact : noding.contacts) {
      if (!nodes.has(contact)) kept.points.push_back(contact);
    }
  }
  if (noding.sides[0].may_self_intersect || noding.sides[1].may_self_intersect)
    drop_repeated_lines(kept, work);
}

}  // namespace geos_turbo
