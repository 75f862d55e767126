// Nothing checks that the rounded edges stay apart. It is enough that their depths agree all round.
#include <climits>
#include <utility>

#include "src/buffer/components.h"
#include "src/buffer/intersection.h"
#include "src/buffer/outline.h"
#include "src/graph/noder.h"
#include "src/graph/planar_graph.h"

namespace geos_turbo {
namespace {

/// The noder leaves a stretch that two curves share in one piece, but the walk must see its nodes.
void split_shared_edges(const NodedEdges& noded, const OffsetCurves& curves,
                        SmallVector<Edge, 32>& edges, SmallVector<int, 32>& rises) {
  edges.reserve(noded.edges.size());
  for (std::size_t i = 0; i < noded.edges.size(); ++i) {
    const Edge& edge = noded.edges[i];
    const std::uint32_t pieces = edge.shared ? edge.segments() : 1;
    std::fill_n(rises.extend(pieces), pieces, curves.curves()[noded.paths[i]].rise);
    for (std::uint32_t k = 0; k < pieces; ++k) {
      edges.push_back(edge);
      if (!edge.shared) continue;
      edges.back().from = edge.vertex(k);
      edges.back().to = edge.vertex(k + 1);
      edges.back().inner_count = 0;
      edges.back().shared = false;
    }
  }
}

class NodedOutline {
 public:
  NodedOutline(const PlanarGraph& graph, std::span<const int> rises, const BufferRules& rules,
               Work& work)
      : graph_(graph),
        rules_(rules),
        work_(work),
        rises_(rises.size(), 0),
        depths_(2 * rises.size(), kUnknown),
        component_of_node_(graph.nodes().size(), kNone) {
    for (std::uint32_t edge = 0; edge < rises.size(); ++edge) {
      const HalfEdge merged = graph.merged_into(edge);
      rises_[edge_of(merged)] += is_forward(merged) ? rises[edge] : -rises[edge];
    }
  }

  bool trace(TracedRings& rings, PathList& result) {
    find_components();
    const std::span<Component> components(components_.data(), components_.size());
    sort_components(components, work_);
    if (components.size() > 1 && !index_edges()) return false;
    SmallVector<Edge, 32> outline;
    SmallVector<std::uint32_t, 8> ends;
    for (Component& component : components) {
      if (!set_depths(component)) return false;
      for (const std::uint32_t node : nodes_of(component)) {
        for (const HalfEdge half : graph_.around(node)) {
          if (depths_[half] < 1 || depths_[half ^ 1] > 0) continue;
          outline.push_back(graph_.directed(half));
          component.has_outline = true;
        }
      }
      ends.push_back(static_cast<std::uint32_t>(outline.size()));
    }
    if (!order_is_certain(components, rules_) ||
        !trace_rings({outline.data(), outline.size()}, graph_.nodes().size(), true, rings, result,
                     work_)) {
      return false;
    }
    put_split_rings_first(rings, {ends.data(), ends.size()});
    return true;
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;
  static constexpr int kUnknown = INT_MIN;

  [[nodiscard]] std::uint32_t end_of(HalfEdge half) const {
    const Edge& edge = graph_.edges()[edge_of(half)];
    return is_forward(half) ? edge.to_node : edge.from_node;
  }
  [[nodiscard]] int rise(HalfEdge half) const {
    return is_forward(half) ? rises_[edge_of(half)] : -rises_[edge_of(half)];
  }
  [[nodiscard]] std::span<const std::uint32_t> nodes_of(const Component& component) const {
    return {walked_.data() + walk_starts_[component.number],
            walked_.data() + walk_starts_[component.number + 1]};
  }

  /// Appends the nodes that can be reached from `start` to `walked_`, depth first, and marks them.
  void walk(std::uint32_t start, std::uint32_t mark) {
    SmallVector<std::uint32_t, 64> stack(1, start);
    while (!stack.empty()) {
      const std::uint32_t node = stack.back();
      stack.truncate(stack.end() - 1);
      if (std::exchange(component_of_node_[node], mark) == mark) continue;
      work_.spend(4);
      walked_.push_back(node);
      for (const HalfEdge half : graph_.around(node)) {
        if (component_of_node_[end_of(half)] != mark) stack.push_back(end_of(half));
      }
    }
  }

  /// One walk finds a component's least node, and a second starts there.
  void find_components() {
    const NodeTable& nodes = graph_.nodes();
    walked_.reserve(nodes.size());
    walk_starts_.push_back(0);
    for (std::uint32_t node = 0; node < nodes.size(); ++node) {
      if (component_of_node_[node] != kNone) continue;
      walk(node, kNone - 1);
      std::uint32_t* first = walked_.data() + walk_starts_.back();
      const std::uint32_t least =
          *std::min_element(first, walked_.end(), [&](std::uint32_t a, std::uint32_t b) {
            return is_west_of(nodes.point(a), nodes.point(b));
          });
      walked_.truncate(first);
      const auto number = static_cast<std::uint32_t>(components_.size());
      walk(least, number);
      walk_starts_.push_back(static_cast<std::uint32_t>(walked_.size()));
      const Point at = nodes.point(least);
      components_.push_back({at, at.x, at.x, number});
    }
    for (const Edge& edge : graph_.edges()) {
      work_.spend(1 + edge.inner_count / 4);
      Component& component = components_[component_of_node_[edge.from_node]];
      for (std::uint32_t i = 0; i < edge.segments(); ++i) {
        component.west = std::min(component.west, edge.vertex(i).x);
        component.east = std::max(component.east, edge.vertex(i).x);
      }
    }
  }

  /// Makes a path of each edge that stays, for the rays.
  bool index_edges() {
    std::uint32_t* places = place_of_component_.extend(components_.size());
    for (std::uint32_t i = 0; i < components_.size(); ++i) places[components_[i].number] = i;
    ShapePlan plan;
    for (std::uint32_t edge = 0; edge < graph_.edges().size(); ++edge) {
      if (!graph_.stays(edge)) continue;
      edge_of_path_.push_back(edge);
      plan.add_path(graph_.edges()[edge].segments() + 1);
    }
    if (plan.vertices > kMaxVertices) return false;
    index_.start(Dimension::line, plan);
    for (const std::uint32_t number : edge_of_path_) {
      const Edge& edge = graph_.edges()[number];
      work_.spend(4 + edge.inner_count / 4);
      Point* out = index_.next_path();
      for (std::uint32_t i = 0; i <= edge.segments(); ++i) out[i] = edge.vertex(i);
      if (index_.end_path(edge.segments() + 1, false) != Defect::none) return false;
    }
    index_.finish(work_);
    return true;
  }

  std::optional<int> depth_around(const Component& own, Point tip) {
    if (own.east == components_[0].east) return 0;
    const auto component_of = [&](std::uint32_t path) -> const Component& {
      const std::uint32_t node = graph_.edges()[edge_of_path_[path]].from_node;
      return components_[place_of_component_[component_of_node_[node]]];
    };
    const auto piece_of = [&](std::uint32_t path, std::uint32_t segment) {
      const Point* ends = index_.path(path).points + segment;
      const int up = ends[0].y < ends[1].y ? 1 : 0;
      return std::optional<RisingPiece>(
          {ends[1 - up], ends[up], depths_[2 * edge_of_path_[path] + up]});
    };
    return EastwardRay(index_, 0, rules_, work_).depth_at(tip, own, component_of, piece_of);
  }

  /// Starts from every eastmost vertex, so that it cannot matter which of them is taken.
  bool set_depths(const Component& component) {
    const auto start_from = [&](Point tip, HalfEdge outside_on_right) {
      const std::optional<int> depth = depth_around(component, tip);
      return depth && spread(outside_on_right, *depth);
    };
    for (const std::uint32_t node : nodes_of(component)) {
      const std::span<const HalfEdge> halves = graph_.around(node);
      if (const Point at = graph_.nodes().point(node); at.x == component.east) {
        // Where spikes end, every edge that stays may arrive, and a search of their starts miss it.
        const bool ends_spikes =
            halves.size() == 1 || std::none_of(halves.begin(), halves.end(), is_forward);
        if (ends_spikes || !start_from(at, halves[0])) return false;
      }
      for (const HalfEdge half : halves) {
        if (!is_forward(half)) continue;
        const Edge& edge = graph_.edges()[edge_of(half)];
        for (std::uint32_t i = 1; i <= edge.inner_count; ++i) {
          const Point tip = edge.vertex(i);
          if (tip.x != component.east) continue;
          const Point before = edge.vertex(i - 1);
          const Point after = edge.vertex(i + 1);
          const int turn = orientation(before, tip, after, work_);
          if (turn == 0 && precedes(before, tip) != precedes(tip, after)) return false;
          const bool anticlockwise = turn != 0 ? turn > 0 : before.y < after.y;
          if (!start_from(tip, anticlockwise ? half : half ^ 1)) return false;
        }
      }
    }
    return true;
  }

  /// Gives a depth to the right of a half-edge, and from that all the depths of its component.
  /// False if two of them disagree.
  bool spread(HalfEdge first, int first_depth) {
    if (depths_[first] != kUnknown) return depths_[first] == first_depth;
    depths_[first] = first_depth;
    SmallVector<HalfEdge, 64> pending(1, first);
    while (!pending.empty()) {
      const HalfEdge known = pending.back();
      pending.truncate(pending.end() - 1);
      const std::uint32_t node = end_of(known ^ 1);
      if (std::exchange(is_spread_[node], 1) != 0) continue;
      const std::span<const HalfEdge> halves = graph_.around(node);
      work_.spend(static_cast<std::int64_t>(halves.size()));
      std::size_t at = std::find(halves.begin(), halves.end(), known) - halves.begin();
      int depth = depths_[known];
      for (std::size_t left = halves.size(); left > 0; --left) {
        const HalfEdge half = halves[at];
        at = at + 1 < halves.size() ? at + 1 : 0;
        if (depths_[half] != kUnknown && depths_[half] != depth) return false;
        depths_[half] = depth;
        depth -= rise(half);
        depths_[half ^ 1] = depth;
        if (is_spread_[end_of(half)] == 0) pending.push_back(half ^ 1);
      }
      if (depth != depths_[known]) return false;
    }
    return true;
  }

  /// Within each component, the rings that were split from one walk come before the rest. Component
  /// i has the outline's edges up to `ends[i]`.
  void put_split_rings_first(TracedRings& rings, std::span<const std::uint32_t> ends) {
    SmallVector<TracedRing, 8> whole;
    TracedRing* out = rings.begin();
    const TracedRing* ring = rings.begin();
    for (const std::uint32_t end : ends) {
      whole.clear();
      while (ring != rings.end() && ring->group < end) {
        const TracedRing* first = ring;
        while (ring != rings.end() && ring->group == first->group) ++ring;
        if (ring == first + 1) {
          whole.push_back(*first);
        } else {
          for (; first != ring; ++first) *out++ = *first;
        }
      }
      out = std::copy(whole.begin(), whole.end(), out);
    }
  }

  const PlanarGraph& graph_;
  const BufferRules& rules_;
  Work& work_;
  SmallVector<int, 32> rises_;   // of the edges that stay, with those of their equals added
  SmallVector<int, 64> depths_;  // to the right of each half-edge
  SmallVector<std::uint32_t, 32> component_of_node_;
  SmallVector<std::uint8_t, 32> is_spread_{graph_.nodes().size(), 0};
  SmallVector<Component, 4> components_;
  SmallVector<std::uint32_t, 32> walked_;
  SmallVector<std::uint32_t, 8> walk_starts_;
  SmallVector<std::uint32_t, 4> place_of_component_;
  SmallVector<std::uint32_t, 32> edge_of_path_;
  Shape index_;
};

/// Rounding may have twisted a sliver, so that its area and its highest corner disagree on which
/// way it runs.
bool has_one_direction(std::span<const Point> ring, Work& work) {
  const auto top = std::max_element(ring.begin(), ring.end(), precedes) - ring.begin();
  const PathView path{ring.data(), nullptr, static_cast<std::uint32_t>(ring.size() - 1), {}};
  const Interval area = measure_ring(ring).area;
  return is_anticlockwise_at(path, static_cast<std::uint32_t>(top), work) ? area.high > 0
                                                                          : area.low < 0;
}

}  // namespace

BufferStatus trace_noded_outline(const OffsetCurves& curves, TracedRings& rings, PathList& result,
                                 Work& work) {
  ShapePlan plan;
  for (const OffsetCurves::Curve& curve : curves.curves()) plan.add_path(curve.count);
  Shape paths;
  paths.start(Dimension::line, plan);
  for (const OffsetCurves::Curve& curve : curves.curves()) {
    work.spend(2 + curve.count / 4);
    std::copy_n(curves.points(curve).begin(), curve.count, paths.next_path());
    if (paths.end_path(curve.count, false) != Defect::none) return BufferStatus::out_of_range;
  }
  paths.finish(work);

  const CrossingRule& given = curves.rules().crossing;
  const CrossingRule rule{[](const void* context, const Point* a, const Point* b) {
                            return segment_crossing(a, b,
                                                    *static_cast<const CrossingRule*>(context));
                          },
                          &given, given.is_double_double};
  // Only a crossing that its formula has put far from its segments is further off than this.
  Noder noder(paths, 0x1p-40 * paths.bounds().magnitude(), rule, work);
  if (!noder.cut_plain()) return BufferStatus::rounding;
  SmallVector<Edge, 32> edges;
  SmallVector<int, 32> rises;
  {
    NodedEdges noded;
    noder.write_edges(noded);
    split_shared_edges(noded, curves, edges, rises);
  }
  PlanarGraph graph;
  const bool traced =
      graph.build({edges.data(), edges.size()}, work) &&
      NodedOutline(graph, {rises.data(), rises.size()}, curves.rules(), work)
          .trace(rings, result) &&
      std::all_of(rings.begin(), rings.end(), [&](const TracedRing& ring) {
        return has_one_direction({result.vertices.data() + ring.first, ring.count}, work);
      });
  return traced ? BufferStatus::done : BufferStatus::rounding;
}

}  // namespace geos_turbo
