// Writes the lines of an overlay: one for each edge, or joined as far as they do not branch.
#include "src/overlay/edges.h"

namespace geos_turbo {
namespace {

void end_line(std::size_t first, OverlayResult& result, Work& work) {
  const auto count = static_cast<std::uint32_t>(result.vertices.size() - first);
  result.paths.push_back({static_cast<std::uint32_t>(first), count, OverlayResult::Role::line});
  work.spend(1 + count / 4);
}

void write_each_edge(const ResultGraph& graph, OverlayResult& result, Work& work) {
  for (const ResultEdge& edge : graph.lines) {
    const std::uint32_t stride = edge.shared ? 1 : edge.segments();
    for (std::uint32_t i = 0; i < edge.segments(); i += stride) {
      const std::size_t first = result.vertices.size();
      result.vertices.push_back(edge.vertex(i));
      edge.append(i, i + stride, result);
      end_line(first, result, work);
    }
  }
}

/// End 2i is the start of edge i, and end 2i + 1 its finish.
class LineMerger {
 public:
  LineMerger(const ResultGraph& graph, OverlayResult& result, Work& work)
      : edges_(graph.lines.data(), graph.lines.size()),
        result_(result),
        work_(work),
        nodes_(graph.nodes.size(), {}),
        used_(edges_.size(), false) {}

  void run() {
    const auto ends = static_cast<std::uint32_t>(2 * edges_.size());
    for (std::uint32_t end = 0; end < ends; ++end) {
      ++node_at(end).degree;
      node_at(end).ends ^= end;
    }
    for (std::uint32_t end = 0; end < ends; ++end) {
      if (node_at(end).degree != 2) write_from(end);
    }
    for (std::uint32_t end = 0; end < ends; end += 2) write_from(end);  // closed loops
  }

 private:
  struct Node {
    std::uint32_t degree;
    std::uint32_t ends;  ///< their exclusive or, which gives either of two from the other
  };

  Node& node_at(std::uint32_t end) {
    return nodes_[end % 2 == 0 ? edges_[end / 2].from_node : edges_[end / 2].to_node];
  }

  /// The line takes the direction of the edge at which it is begun.
  void write_from(std::uint32_t start) {
    if (used_[start / 2]) return;
    const std::size_t first = result_.vertices.size();
    for (std::uint32_t end = start; !used_[end / 2];) {
      used_[end / 2] = true;
      const ResultEdge edge = end % 2 == 0 ? edges_[end / 2] : edges_[end / 2].backwards();
      if (end == start) result_.vertices.push_back(edge.from);
      edge.append(0, edge.segments(), result_);
      const Node& reached = node_at(end ^ 1);
      if (reached.degree == 2) end = reached.ends ^ end ^ 1;
    }
    if (start % 2 != 0) std::reverse(result_.vertices.begin() + first, result_.vertices.end());
    end_line(first, result_, work_);
  }

  const std::span<const ResultEdge> edges_;
  OverlayResult& result_;
  Work& work_;
  SmallVector<Node, 32> nodes_;
  SmallVector<bool, 32> used_;
};

}  // namespace

void build_lines(const ResultGraph& graph, const OverlayOptions& options, OverlayResult& result,
                 Work& work) {
  if (options.merges_lines) {
    LineMerger(graph, result, work).run();
  } else {
    write_each_edge(graph, result, work);
  }
}

}  // namespace geos_turbo
