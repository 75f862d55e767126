#include "src/network/line_network.h"

#include <numeric>

#include "src/exact/orientation.h"

namespace geos_turbo {

LineNetwork::LineNetwork(const PathList& lines, Work& work) : lines_(lines), work_(work) {
  const std::size_t halves = 2 * lines.paths.size();
  nodes_.reserve(halves);
  std::uint32_t* origins = origins_.extend(halves);
  Point* towards = towards_.extend(halves);
  for (const PathList::Path& path : lines.paths) {
    work.spend(8);
    const std::span<const Point> line = lines.points(path);
    const auto second =
        std::find_if(line.begin(), line.end(), [&](Point p) { return p != line.front(); });
    origins[0] = origins[1] = NodeTable::kAbsent;
    if (second != line.end()) {
      origins[0] = nodes_.number(line.front());
      origins[1] = nodes_.number(line.back());
      towards[0] = *second;
      towards[1] =
          *std::find_if(line.rbegin(), line.rend(), [&](Point p) { return p != line.back(); });
    }
    origins += 2;
    towards += 2;
  }

  // A counting sort, which fills each node's range from its end.
  std::fill_n(starts_.extend(nodes_.size() + 1), nodes_.size() + 1, 0);
  for (const std::uint32_t node : origins_) {
    if (node != NodeTable::kAbsent) ++starts_[node];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  leaving_.extend(starts_.back());
  for (auto half = static_cast<HalfEdge>(halves); half-- > 0;) {
    if (origins_[half] != NodeTable::kAbsent) leaving_[--starts_[origins_[half]]] = half;
  }
}

bool LineNetwork::sort_around(std::uint32_t node) {
  constexpr std::size_t kMostSortedStably = 16;
  const Point centre = point(node);
  const std::span halves(leaving_.data() + starts_[node], leaving_.data() + starts_[node + 1]);
  // A sort compares every two items that end up side by side, so it sees any tie.
  bool tied = false;
  std::sort(halves.begin(), halves.end(), [&](HalfEdge a, HalfEdge b) {
    work_.spend(1);
    const bool a_above = precedes(centre, towards_[a]);
    if (a_above != precedes(centre, towards_[b])) return a_above;
    const int turn = orientation(towards_[a], towards_[b], centre, work_);
    tied |= turn == 0;
    return turn != 0 ? turn > 0 : a < b;
  });
  return !tied || halves.size() <= kMostSortedStably;
}

void LineNetwork::append(HalfEdge half, std::size_t first, VertexSelection& result) const {
  const PathList::Path& path = lines_.paths[edge_of(half)];
  const std::uint32_t step = is_forward(half) ? 1 : ~0U;
  std::uint32_t vertex = is_forward(half) ? path.first : path.first + path.count - 1;
  if (result.vertices.size() == first) result.vertices.push_back(vertex);
  std::uint32_t* out = result.vertices.extend(path.count - 1);
  for (std::uint32_t i = 1; i < path.count; ++i, vertex += step) {
    *out = vertex + step;
    out += lines_.vertices[vertex + step] != lines_.vertices[vertex] ? 1 : 0;
  }
  result.vertices.truncate(out);
  work_.spend(1 + path.count / 4);
}

}  // namespace geos_turbo
