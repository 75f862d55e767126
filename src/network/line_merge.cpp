#include "src/network/line_merge.h"

#include "src/network/line_network.h"

namespace geos_turbo {
namespace {

class ChainBuilder {
 public:
  ChainBuilder(const PathList& lines, bool directed, VertexSelection& result, Work& work)
      : network_(lines, work),
        directed_(directed),
        result_(result),
        used_(lines.paths.size(), false) {
    result.vertices.reserve(lines.vertices.size());
  }

  bool run() {
    return start_from([&](std::uint32_t node) { return !passes_through(node); }) &&
           start_from(
               [&](std::uint32_t node) { return !used_[edge_of(network_.around(node)[0])]; });
  }

 private:
  [[nodiscard]] bool passes_through(std::uint32_t node) const {
    const std::span<const HalfEdge> halves = network_.around(node);
    return halves.size() == 2 && !(directed_ && is_forward(halves[0]) == is_forward(halves[1]));
  }

  template <class Chosen>
  bool start_from(Chosen chosen) {
    struct Start {
      Point point;
      std::uint32_t node;
    };
    SmallVector<Start, 32> starts;
    for (std::uint32_t node = 0; node < network_.node_count(); ++node) {
      if (!chosen(node)) continue;
      if (!network_.sort_around(node)) return false;
      starts.push_back({network_.point(node), node});
    }
    std::sort(starts.begin(), starts.end(), [](const Start& a, const Start& b) {
      return a.point.x < b.point.x || (a.point.x == b.point.x && a.point.y < b.point.y);
    });
    for (const Start& start : starts) {
      for (const HalfEdge half : network_.around(start.node)) {
        if (!used_[edge_of(half)] && (!directed_ || is_forward(half))) write_chain(half);
      }
    }
    return true;
  }

  void write_chain(HalfEdge half) {
    const std::size_t first = result_.vertices.size();
    std::int64_t forwards_less_backwards = 0;
    do {
      used_[edge_of(half)] = true;
      network_.append(half, first, result_);
      forwards_less_backwards += is_forward(half) ? 1 : -1;
      const HalfEdge back = half ^ 1;
      const std::uint32_t node = network_.origin(back);
      if (passes_through(node)) half = network_.around(node)[0] ^ network_.around(node)[1] ^ back;
    } while (!used_[edge_of(half)]);
    if (forwards_less_backwards < 0) {
      std::reverse(result_.vertices.begin() + first, result_.vertices.end());
    }
    result_.end_path(first, PathList::Role::line);
  }

  LineNetwork network_;
  const bool directed_;
  VertexSelection& result_;
  SmallVector<bool, 64> used_;
};

}  // namespace

bool line_merge(const PathList& lines, bool directed, VertexSelection& result, Work& work) {
  return ChainBuilder(lines, directed, result, work).run();
}

bool repeats_or_doubles_back(const PathList& lines) {
  return std::any_of(lines.paths.begin(), lines.paths.end(), [&](const PathList::Path& path) {
    const std::span<const Point> line = lines.points(path);
    return std::adjacent_find(line.begin(), line.end()) != line.end() ||
           (line.size() > 2 && (line[0] == line[2] || line.back() == line[line.size() - 3]));
  });
}

}  // namespace geos_turbo
