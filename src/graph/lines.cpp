#include "src/graph/lines.h"

namespace geos_turbo {
namespace {

void end_line(std::size_t first, PathList& result, Work& work) {
  const auto count = static_cast<std::uint32_t>(result.vertices.size() - first);
  result.paths.push_back({static_cast<std::uint32_t>(first), count, PathList::Role::line});
  work.spend(1 + count / 4);
}

/// End 2i is the start of edge i, and end 2i + 1 its finish.
class LineMerger {
 public:
  LineMerger(std::span<const Edge> edges, std::size_t node_count, PathList& result, Work& work)
      : edges_(edges),
        result_(result),
        work_(work),
        nodes_(node_count, {}),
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
      const Edge edge = end % 2 == 0 ? edges_[end / 2] : edges_[end / 2].backwards();
      if (end == start) edge.begin_path(0, result_);
      edge.append(0, edge.segments(), result_);
      const Node& reached = node_at(end ^ 1);
      if (reached.degree == 2) end = reached.ends ^ end ^ 1;
    }
    if (start % 2 != 0) {
      std::reverse(result_.vertices.begin() + first, result_.vertices.end());
      if (result_.records_origins) {
        std::reverse(result_.origins.begin() + first, result_.origins.end());
      }
    }
    end_line(first, result_, work_);
  }

  const std::span<const Edge> edges_;
  PathList& result_;
  Work& work_;
  SmallVector<Node, 32> nodes_;
  SmallVector<bool, 32> used_;
};

}  // namespace

void write_lines(std::span<const Edge> edges, PathList& result, Work& work) {
  for (const Edge& edge : edges) {
    const std::uint32_t stride = edge.shared ? 1 : edge.segments();
    for (std::uint32_t i = 0; i < edge.segments(); i += stride) {
      const std::size_t first = result.vertices.size();
      edge.begin_path(i, result);
      edge.append(i, i + stride, result);
      end_line(first, result, work);
    }
  }
}

void merge_lines(std::span<const Edge> edges, std::size_t node_count, PathList& result,
                 Work& work) {
  LineMerger(edges, node_count, result, work).run();
}

}  // namespace geos_turbo
