#include "src/overlay/library_order.h"

#include <functional>
#include <utility>

namespace geos_turbo {
namespace {

/// The table has these numbers of buckets in turn. It grows when it has one node for each.
constexpr std::uint32_t kBucketCounts[] = {13,    29,     59,     127,    257,     541,
                                           1109,  2357,   5087,   10273,  20753,   42043,
                                           85229, 172933, 351061, 712697, 1447153, 2938679};

struct HashedNode {
  std::size_t hash;
  std::uint32_t node;  ///< in the graph, or NodeTable::kAbsent inside a shared edge
  std::uint32_t bucket;
};

using HashedNodes = SmallVector<HashedNode, 64>;

/// In the order of their first appearance.
void list_nodes(const PlanarGraph& graph, HashedNodes& nodes) {
  const auto add = [&](Point point, std::uint32_t node) {
    const std::hash<double> hash;
    nodes.push_back({hash(point.x) ^ hash(point.y) << 1, node, 0});
  };
  std::uint32_t next = 0;
  for (std::uint32_t i = 0; i < graph.edges().size(); ++i) {
    const Edge& edge = graph.edges()[i];
    if (edge.from_node == next) add(edge.from, next++);
    if (edge.shared && graph.stays(i)) {
      for (const Point point : std::span(edge.inner, edge.inner_count)) {
        add(point, NodeTable::kAbsent);
      }
    }
    if (edge.to_node == next) add(edge.to, next++);
  }
}

/// A node goes to the front of its bucket, and a new bucket to the front of the list.
void insert_in_turn(std::span<HashedNode> nodes, std::uint32_t buckets) {
  SmallVector<std::uint32_t, 128> sizes(buckets, 0);
  SmallVector<std::uint32_t, 128> places(buckets, 0);
  HashedNodes inserted;
  for (HashedNode& node : nodes) {
    node.bucket = node.hash % buckets;
    ++sizes[node.bucket];
    inserted.push_back(node);
  }
  auto front = static_cast<std::uint32_t>(nodes.size());
  for (const HashedNode& node : inserted) {
    if (sizes[node.bucket] != 0) {
      places[node.bucket] = front;
      front -= std::exchange(sizes[node.bucket], 0);
    }
    nodes[--places[node.bucket]] = node;
  }
}

}  // namespace

bool sort_as_hash_table(const PlanarGraph& graph, std::span<Point> points, Work& work) {
  HashedNodes nodes;
  list_nodes(graph, nodes);
  if (nodes.size() > std::end(kBucketCounts)[-1]) return false;
  work.spend(8 * static_cast<std::int64_t>(nodes.size()));
  for (const std::uint32_t buckets : kBucketCounts) {
    insert_in_turn({nodes.data(), std::min<std::size_t>(nodes.size(), buckets)}, buckets);
    if (nodes.size() <= buckets) break;
  }
  SmallVector<bool, 64> wanted(graph.nodes().size(), false);
  for (const Point point : points) wanted[graph.nodes().look_up(point)] = true;
  Point* next = points.data();
  for (const HashedNode& listed : nodes) {
    if (listed.node != NodeTable::kAbsent && wanted[listed.node]) {
      *next++ = graph.nodes().point(listed.node);
    }
  }
  return true;
}

std::optional<std::vector<std::uint32_t>> str_order(std::span<const Box> boxes,
                                                    const OverlayOptions& options, Work& work) {
  struct Leaf {
    Point twice_centre;
    std::uint32_t box;
  };
  std::vector<Leaf> leaves;
  leaves.reserve(boxes.size());
  for (const Box& box : boxes) {
    leaves.push_back({{box.min_x + box.max_x, box.min_y + box.max_y},
                      static_cast<std::uint32_t>(leaves.size())});
  }
  bool tied = false;
  const auto sort_by = [&](double Point::*axis, std::span<Leaf> run) {
    work.spend(8 * std::ssize(run));
    const auto key = [axis](const Leaf& leaf) { return leaf.twice_centre.*axis; };
    std::sort(run.begin(), run.end(),
              [&](const Leaf& a, const Leaf& b) { return key(a) < key(b); });
    tied |= std::ranges::adjacent_find(run, {}, key) != run.end();
  };
  sort_by(&Point::x, leaves);
  constexpr double kNodeCapacity = 10;
  const auto count = static_cast<double>(leaves.size());
  const double slices = std::ceil(std::sqrt(std::ceil(count / kNodeCapacity)));
  for (std::span<Leaf> rest = leaves; !rest.empty();) {
    const auto size = std::min(rest.size(), static_cast<std::size_t>(std::ceil(count / slices)));
    sort_by(&Point::y, rest.first(size));
    rest = rest.subspan(size);
  }
  if (tied && !options.has_library_order()) return std::nullopt;
  std::vector<std::uint32_t> order(leaves.size());
  std::ranges::transform(leaves, order.begin(), &Leaf::box);
  return order;
}

}  // namespace geos_turbo
