#include "src/graph/planar_graph.h"

#include <numeric>

#include "src/exact/orientation.h"

namespace geos_turbo {

bool PlanarGraph::build(std::span<Edge> edges, Work& work) {
  edges_ = edges;
  const auto count = static_cast<std::uint32_t>(edges.size());
  nodes_.reserve(2 * edges.size());
  for (std::uint32_t i = 0; i < count; ++i) {
    work.spend(4);
    Edge& edge = edges[i];
    const bool follows = i > 0 && edges[i - 1].to == edge.from;
    edge.from_node = follows ? edges[i - 1].to_node : nodes_.number(edge.from);
    edge.to_node = nodes_.number(edge.to);
    merged_into_.push_back(2 * i);
  }

  // A counting sort, after which each node's arms end where `places` says.
  SmallVector<std::uint32_t, 34> places(nodes_.size() + 1, 0);
  for (const Edge& edge : edges) {
    ++places[edge.from_node + 1];
    ++places[edge.to_node + 1];
  }
  std::partial_sum(places.begin(), places.end(), places.begin());
  SmallVector<Arm, 64> arms;
  arms.extend(2 * edges.size());
  for (std::uint32_t i = 0; i < count; ++i) {
    const Edge& edge = edges[i];
    arms[places[edge.from_node]++] = {edge.vertex(1), 2 * i};
    arms[places[edge.to_node]++] = {edge.vertex(edge.inner_count), 2 * i + 1};
  }

  leaving_.reserve(arms.size());
  starts_.reserve(places.size());
  starts_.push_back(0);
  for (std::uint32_t node = 0, first = 0; node < nodes_.size(); first = places[node++]) {
    if (!add_node(nodes_.point(node), {arms.data() + first, arms.data() + places[node]}, work)) {
      return false;
    }
    starts_.push_back(static_cast<std::uint32_t>(leaving_.size()));
  }
  return true;
}

bool PlanarGraph::add_node(Point centre, std::span<Arm> arms, Work& work) {
  // A sort compares every two items that end up side by side, so it sees any tie.
  bool tied = false;
  const auto comes_before = [&](const Arm& a, const Arm& b) {
    work.spend(1);
    if (a.towards == b.towards) return a.half < b.half;
    const bool a_above = precedes(centre, a.towards);
    if (a_above != precedes(centre, b.towards)) return a_above;
    const int turn = orientation(centre, a.towards, b.towards, work);
    tied |= turn == 0;
    return turn != 0 ? turn > 0 : a.half < b.half;
  };
  // Up to here it costs less to look through all the arms for an equal one, and to sort by
  // insertion.
  constexpr std::size_t kFewArms = 8;
  const bool few = arms.size() <= kFewArms;
  if (!few) std::sort(arms.begin(), arms.end(), comes_before);
  Arm* const first = arms.data();
  Arm* end = first + 1;
  for (const Arm arm : arms.subspan(1)) {
    const Arm* equal = few ? first : end - 1;
    while (equal != end && equal->towards != arm.towards) ++equal;
    if (equal != end) {
      if (!are_equal(equal->half, arm.half, work)) return false;
      merged_into_[edge_of(arm.half)] = equal->half ^ arm.half % 2;
      continue;
    }
    Arm* place = end++;
    for (; few && place != first && comes_before(arm, place[-1]); --place) *place = place[-1];
    *place = arm;
  }

  const auto offset = [&](const Arm* arm) {
    return Point{arm->towards.x - centre.x, arm->towards.y - centre.y};
  };
  for (const Arm* arm = first; arm != end; ++arm) {
    leaving_.push_back(arm->half);
    const Point u = offset(arm);
    for (const Arm* next = arm + 1; next != end; ++next) {
      const Point v = offset(next);
      if (std::abs(u.x * v.y - u.y * v.x) >= 0x1p-48 * (u.x * v.x + u.y * v.y)) break;
      work.spend(1);
      tied |= u == v;
    }
  }
  return !tied;
}

inline bool PlanarGraph::are_equal(HalfEdge a, HalfEdge b, Work& work) const {
  const std::uint32_t inner_count = edges_[edge_of(a)].inner_count;
  if (edge_of(a) == edge_of(b) || inner_count != edges_[edge_of(b)].inner_count) return false;
  // The edges may have been compared from their other ends.
  if (inner_count == 0 || merged_into_[edge_of(b)] == (a ^ b % 2)) return true;
  work.spend(inner_count / 4);
  const Edge one = directed(a);
  const Edge other = directed(b);
  for (std::uint32_t i = 2; i <= one.segments(); ++i) {
    if (one.vertex(i) != other.vertex(i)) return false;
  }
  return true;
}

}  // namespace geos_turbo
