// From the first unused edge, a walk keeps the same face on its right until it is back. Wherever it
// passes a node twice, the loop between is split off, which leaves only simple rings.
#include "src/graph/rings.h"

#include <utility>

#include "src/exact/orientation.h"

namespace geos_turbo {
namespace {

class RingTracer {
 public:
  RingTracer(std::span<const Edge> edges, std::size_t node_count, bool start_at_node,
             TracedRings& rings, PathList& result, Work& work)
      : edges_(edges),
        start_at_node_(start_at_node),
        rings_(rings),
        result_(result),
        work_(work),
        nodes_(node_count, {kNone, kNone}),
        next_(edges_.size(), kNone) {}

  bool run() {
    if (!link()) return false;
    std::size_t vertices = 0;
    for (const Edge& edge : edges_) vertices += edge.segments() + 1;
    result_.vertices.reserve(vertices);
    if (result_.records_origins) result_.origins.reserve(vertices);
    for (std::uint32_t edge = 0; edge < edges_.size(); ++edge) {
      if (edges_[edge].whole_ring) {
        write_ring({&edge, 1}, edge);
      } else if (next_[edge] != kUsed && !walk(edge)) {
        return false;
      }
    }
    return true;
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;
  static constexpr std::uint32_t kSeveral = kNone - 1;
  static constexpr std::uint32_t kUsed = kNone - 2;

  struct Node {
    std::uint32_t leaving;  ///< the edge that leaves it, or kSeveral
    std::uint32_t depth;    ///< where on the stack the current walk left it, if it has
  };
  struct Arm {
    Point centre, towards;
    std::uint32_t node;
    std::uint32_t edge;
    bool leaving;
  };

  bool link() {
    for (std::uint32_t i = 0; i < edges_.size(); ++i) {
      if (edges_[i].whole_ring) continue;
      std::uint32_t& leaving = nodes_[edges_[i].from_node].leaving;
      leaving = leaving == kNone ? i : kSeveral;
    }
    SmallVector<Arm, 8> arms;
    for (std::uint32_t i = 0; i < edges_.size(); ++i) {
      const Edge& edge = edges_[i];
      if (edge.whole_ring) continue;
      next_[i] = nodes_[edge.to_node].leaving;
      if (next_[i] == kSeveral) {
        arms.push_back({edge.to, edge.vertex(edge.inner_count), edge.to_node, i, false});
      }
      if (nodes_[edge.from_node].leaving == kSeveral) {
        arms.push_back({edge.from, edge.vertex(1), edge.from_node, i, true});
      }
    }
    return link_junctions({arms.data(), arms.size()});
  }

  /// An edge that arrives is followed by the next one anticlockwise from the way back.
  bool link_junctions(std::span<Arm> arms) {
    std::sort(arms.begin(), arms.end(), [&](const Arm& a, const Arm& b) {
      work_.spend(1);
      if (a.node != b.node) return a.node < b.node;
      const bool a_above = precedes(a.centre, a.towards);
      if (a_above != precedes(a.centre, b.towards)) return a_above;
      return orientation(a.centre, a.towards, b.towards, work_) > 0;
    });
    for (std::size_t i = 0, first = 0; i < arms.size(); ++i) {
      const bool last = i + 1 == arms.size() || arms[i + 1].node != arms[i].node;
      const Arm& following = arms[last ? first : i + 1];
      if (following.leaving == arms[i].leaving) return false;
      if (following.leaving) next_[arms[i].edge] = following.edge;
      if (!last) continue;
      result_.touches.push_back(arms[i].centre);
      first = i + 1;
    }
    return true;
  }

  /// The rings of one walk come in the order of their first edges.
  bool walk(std::uint32_t start) {
    struct Begun {
      std::uint32_t step;
      TracedRing ring;
    };
    SmallVector<Begun, 4> found;
    SmallVector<std::uint32_t, 32> stack;
    SmallVector<std::uint32_t, 32> steps;
    std::uint32_t edge = start;
    std::uint32_t step = 0;
    do {
      if (edge >= kUsed) return false;
      nodes_[edges_[edge].from_node].depth = static_cast<std::uint32_t>(stack.size());
      stack.push_back(edge);
      steps.push_back(step++);
      if (const std::uint32_t depth = nodes_[edges_[edge].to_node].depth; depth != kNone) {
        const std::span<const std::uint32_t> loop(stack.begin() + depth, stack.end());
        write_ring(loop, start);
        found.push_back({steps[depth], rings_.back()});
        for (const std::uint32_t done : loop) nodes_[edges_[done].from_node].depth = kNone;
        stack.truncate(loop.data());
        steps.truncate(steps.begin() + depth);
      }
      edge = std::exchange(next_[edge], kUsed);
    } while (edge != start);

    std::sort(found.begin(), found.end(),
              [](const Begun& a, const Begun& b) { return a.step < b.step; });
    TracedRing* out = rings_.end() - found.size();
    for (const Begun& begun : found) *out++ = begun.ring;
    return stack.empty();
  }

  void write_ring(std::span<const std::uint32_t> loop, std::uint32_t walk_start) {
    const Edge& head = edges_[loop[0]];
    // Of the many edges that a shared piece stands for, the walk starts at the one stored first.
    const bool starts_late = loop[0] == walk_start && head.shared && head.reversed;
    const std::uint32_t start = (starts_late ? head.inner_count : 0) + (start_at_node_ ? 0 : 1);
    const auto first = static_cast<std::uint32_t>(result_.vertices.size());
    if (start_at_node_) {
      head.begin_path(start, result_);
    } else {
      head.append(start - 1, start, result_);
    }
    head.append(start, head.segments(), result_);
    for (const std::uint32_t edge : loop.subspan(1)) {
      edges_[edge].append(0, edges_[edge].segments(), result_);
    }
    head.append(0, start, result_);
    const auto count = static_cast<std::uint32_t>(result_.vertices.size()) - first;
    rings_.push_back({first, count, walk_start});
    work_.spend(2 + count / 4);
  }

  const std::span<const Edge> edges_;
  const bool start_at_node_;
  TracedRings& rings_;
  PathList& result_;
  Work& work_;
  SmallVector<Node, 32> nodes_;
  SmallVector<std::uint32_t, 32> next_;
};

}  // namespace

bool trace_rings(std::span<const Edge> edges, std::size_t node_count, bool start_at_node,
                 TracedRings& rings, PathList& result, Work& work) {
  return RingTracer(edges, node_count, start_at_node, rings, result, work).run();
}

}  // namespace geos_turbo
