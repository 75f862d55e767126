#include "src/graph/cuts.h"

#include "src/exact/orientation.h"

namespace geos_turbo {
namespace {

bool is_wide(const Point* segment) {
  return std::abs(segment[1].x - segment[0].x) >= std::abs(segment[1].y - segment[0].y);
}

/// Grows along a segment in the order of `precedes`.
Point key_along(const Point* segment, Point point) {
  const Point step{segment[1].x - segment[0].x, segment[1].y - segment[0].y};
  const Point key{step.x >= 0 ? point.x : -point.x, step.y >= 0 ? point.y : -point.y};
  return is_wide(segment) ? Point{key.y, key.x} : key;
}

}  // namespace

void Cuts::reset(const Shape& paths, const ClosePairs& close) {
  shape_ = &paths;
  close_ = &close;
  in_order_ = true;
  cuts_.clear();
  points_.clear();
  chains_.clear();
  states_.clear();
  std::fill_n(states_.extend(paths.vertex_count()), paths.vertex_count(), 0);
  for (std::uint32_t i = 0, first = 0; i < paths.path_count(); ++i) {
    add_node(first);
    first += paths.path(i).segments + 1;
    add_node(first - 1);
  }
  chain_of_.clear();
  chain_of_.extend(paths.vertex_count());
}

void Cuts::add(std::uint32_t segment, Point at, bool bends) {
  const Point* ends = shape_->vertices() + segment;
  if (at == ends[0]) return add_node(segment);
  if (at == ends[1]) return add_node(segment + 1);
  states_[segment] |= bends ? kCut | kBent : kCut;
  // The segments on both sides of a vertex tend to make the same cut, one after the other.
  for (const Cut* cut = cuts_.end() - std::min<std::size_t>(cuts_.size(), 3); cut != cuts_.end();
       ++cut) {
    if (cut->segment == segment && cut->at == at) return;
  }
  cuts_.push_back({key_along(ends, at), at, segment});
}

void Cuts::finish() {
  std::sort(cuts_.begin(), cuts_.end(), [&](const Cut& a, const Cut& b) {
    work_.spend(1);
    return a.segment != b.segment ? a.segment < b.segment : precedes(a.key, b.key);
  });
  points_.reserve(3 * cuts_.size());  // so that the chains' pointers last
  for (const Cut* cut = cuts_.begin(); cut != cuts_.end();) {
    const std::uint32_t segment = cut->segment;
    const Point* ends = shape_->vertices() + segment;
    const Point* first = points_.end();
    in_order_ &= precedes(key_along(ends, ends[0]), cut->key);
    points_.push_back(ends[0]);
    for (; cut != cuts_.end() && cut->segment == segment; ++cut) {
      if (cut->at != points_.back()) points_.push_back(cut->at);
    }
    in_order_ &= precedes(cut[-1].key, key_along(ends, ends[1]));
    chain_of_[segment] = static_cast<std::uint32_t>(chains_.size());
    chains_.push_back({first, static_cast<std::uint32_t>(points_.end() - first), segment});
    points_.push_back(ends[1]);
  }
  const auto node_if_collapsed = [&](std::uint32_t vertex) {
    if (is_path_end(vertex)) return;
    const Chain before = chain(vertex - 1);
    if (before.points[before.pieces - 1] == chain(vertex).points[1]) add_node(vertex);
  };
  for (const Chain& cut : chains_) {
    node_if_collapsed(cut.segment);
    node_if_collapsed(cut.segment + 1);
  }
  for (const auto [first, second] : close_->pairs) {
    const Point* ends = shape_->vertices() + first;
    if (second == first + 1 && ends[0] == ends[2]) add_node(second);
  }
}

inline Cuts::Chain Cuts::chain(std::uint32_t segment) const {
  return (states_[segment] & kCut) != 0 ? chains_[chain_of_[segment]]
                                        : Chain{shape_->vertices() + segment, 1, segment};
}

bool Cuts::is_fully_noded(bool every_pair) const {
  if (!in_order_) return false;
  // A corner is the likeliest place to fail: a cut just beside it can turn a piece any way.
  for (const Chain& cut : chains_) {
    const std::uint32_t segment = cut.segment;
    if ((states_[segment] & kBent) == 0) continue;
    if (!is_path_end(segment) && (states_[segment - 1] & kBent) == 0 && !is_corner_noded(segment)) {
      return false;
    }
    if (!is_path_end(segment + 1) && !is_corner_noded(segment + 1)) return false;
  }
  return std::all_of(close_->pairs.begin(), close_->pairs.end(), [&](SegmentPair pair) {
    return (!every_pair && ((states_[pair.first] | states_[pair.second]) & kBent) == 0) ||
           are_noded(pair.first, pair.second);
  });
}

/// The points of a chain that are not clearly to one side of the line through another, as a range
/// that leaves out its last. If there are none but it crosses, the range is empty and at the
/// crossing.
GEOS_TURBO_INLINE std::optional<Cuts::Range> Cuts::near_points(const Chain& chain,
                                                               const Chain& line) const {
  const Point origin = line.points[0];
  const Point step{line.points[line.pieces].x - origin.x, line.points[line.pieces].y - origin.y};
  const auto height = [&](Point p) {
    return step.x * (p.y - origin.y) - step.y * (p.x - origin.x);
  };
  // A cut is off its segment by up to half the distance of close pairs. So along a chain the
  // heights go one way but for 1.5 times that distance, and the other's pieces stay within half of
  // it.
  const double margin = 2 * close_->distance * (std::abs(step.x) + std::abs(step.y));
  const double from = height(chain.points[0]);
  const double to = height(chain.points[chain.pieces]);
  if (std::min(from, to) > margin || std::max(from, to) < -margin) return std::nullopt;
  const double sign = from < to ? 1 : -1;
  const Point* first = chain.points;
  const Point* last = chain.points + chain.pieces + 1;
  if (sign * from < -margin) {
    first = std::partition_point(first + 1, last - 1,
                                 [&](Point p) { return sign * height(p) < -margin; });
  }
  if (sign * to > margin) {
    last =
        std::partition_point(first, last - 1, [&](Point p) { return sign * height(p) <= margin; });
  }
  return Range{static_cast<std::uint32_t>(first - chain.points),
               static_cast<std::uint32_t>(last - chain.points)};
}

bool Cuts::is_corner_noded(std::uint32_t vertex) const {
  // If both segments have their cuts in order along one axis, the corner may part them on it.
  const Point* corner = shape_->vertices() + vertex;
  if (const bool wide = is_wide(corner - 1); wide == is_wide(corner)) {
    const Chain before = chain(vertex - 1);
    const Point from = before.points[before.pieces - 1];
    const Point to = chain(vertex).points[1];
    if ((wide ? (corner->x - from.x) * (to.x - corner->x)
              : (corner->y - from.y) * (to.y - corner->y)) > 0) {
      return true;
    }
  }
  return are_noded(vertex - 1, vertex);
}

bool Cuts::are_noded(std::uint32_t first, std::uint32_t second) const {
  work_.spend(4);
  const Chain a = chain(first);
  const Chain b = chain(second);
  const std::optional<Range> of_a = near_points(a, b);
  const std::optional<Range> of_b = of_a ? near_points(b, a) : std::nullopt;
  if (!of_b) return true;
  if (of_a->size() == 1 && of_b->size() == 1 && a.points[of_a->first] == b.points[of_b->first]) {
    return may_join(a, of_a->first, b, of_b->first);
  }
  const auto pieces = [](const Chain& chain, Range points) {
    return Range{std::max(points.first, 1U) - 1, std::min(points.last, chain.pieces)};
  };
  return are_noded(a, pieces(a, *of_a), b, pieces(b, *of_b));
}

/// Halves the longer run of pieces, so the recursion is as deep as the logarithm of their number.
bool Cuts::are_noded(const Chain& a, Range of_a, const Chain& b, Range of_b) const {
  work_.allow(kStepsPerCandidatePair);
  work_.spend(2);
  // Up to here, trying the boxes of all pairs costs less than halving.
  constexpr std::uint32_t kFewPieces = 8;
  if (of_a.size() + of_b.size() <= kFewPieces) {
    for (std::uint32_t i = of_a.first; i < of_a.last; ++i) {
      const Box box = box_of(a.points[i], a.points[i + 1]);
      for (std::uint32_t j = of_b.first; j < of_b.last; ++j) {
        if (box.meets(box_of(b.points[j], b.points[j + 1])) && !are_noded(a, i, b, j)) return false;
      }
    }
    return true;
  }
  // A cut may lie outside the box of those around it, but by less than twice that distance.
  const Box box = box_of(a.points[of_a.first], a.points[of_a.last]).grown(4 * close_->distance);
  if (!box.meets(box_of(b.points[of_b.first], b.points[of_b.last]))) return true;
  if (of_a.size() >= of_b.size()) {
    const std::uint32_t middle = of_a.first + of_a.size() / 2;
    return are_noded(a, Range{of_a.first, middle}, b, of_b) &&
           are_noded(a, Range{middle, of_a.last}, b, of_b);
  }
  const std::uint32_t middle = of_b.first + of_b.size() / 2;
  return are_noded(a, of_a, b, Range{of_b.first, middle}) &&
         are_noded(a, of_a, b, Range{middle, of_b.last});
}

/// Whether point i of one chain may be the same as point j of a later one.
inline bool Cuts::may_join(const Chain& a, std::uint32_t i, const Chain& b, std::uint32_t j) const {
  const auto is_node = [&](const Chain& chain, std::uint32_t k) {
    return (k > 0 && k < chain.pieces) || (states_[chain.segment + (k > 0 ? 1 : 0)] & kNode) != 0;
  };
  const bool is_corner = b.segment == a.segment + 1 && i == a.pieces && j == 0;
  return is_corner || (is_node(a, i) && is_node(b, j));
}

/// For piece i of one chain, and piece j of a later one.
inline bool Cuts::are_noded(const Chain& a, std::uint32_t i, const Chain& b,
                            std::uint32_t j) const {
  work_.allow(kStepsPerCandidatePair);
  work_.spend(2);
  const Point* p = a.points + i;
  const Point* q = b.points + j;
  const auto join_at = [&](std::uint32_t s, std::uint32_t t) {
    if (!may_join(a, i + s, b, j + t)) return false;
    return p[1 - s] == q[1 - t] ? may_join(a, i + 1 - s, b, j + 1 - t)
                                : precedes(p[s], p[1 - s]) != precedes(p[s], q[1 - t]) ||
                                      orientation(p[s], p[1 - s], q[1 - t], work_) != 0;
  };
  if (p[0] == q[0]) return join_at(0, 0);
  if (p[0] == q[1]) return join_at(0, 1);
  if (p[1] == q[0]) return join_at(1, 0);
  if (p[1] == q[1]) return join_at(1, 1);
  return contact(p, q, work_).kind == Contact::Kind::none;
}

void Cuts::append_edges(NodedEdges& noded) const {
  const Point* vertices = shape_->vertices();
  for (std::uint32_t path = 0, first = 0; path < shape_->path_count(); ++path) {
    const std::uint32_t last = first + shape_->path(path).segments;
    work_.spend(1 + (last - first) / 8);
    Point from = vertices[first];
    std::uint32_t next_inner = first + 1;
    const auto end_edge = [&](Point to, std::uint32_t inner_end) {
      const bool shared = (close_->marks[next_inner] & ClosePairs::kShared) != 0;
      noded.edges.push_back({from, to, vertices + next_inner, inner_end - next_inner, 0, 0, false,
                             shared && inner_end > next_inner, false});
      noded.paths.push_back(path);
      from = to;
    };
    for (std::uint32_t vertex = first; vertex < last; ++vertex) {
      if (states_[vertex] == 0) continue;
      if ((states_[vertex] & kNode) != 0 && vertex > first) {
        end_edge(vertices[vertex], vertex);
        next_inner = vertex + 1;
      }
      const Chain cut = chain(vertex);
      for (std::uint32_t i = 1; i < cut.pieces; ++i) {
        end_edge(cut.points[i], vertex + 1);
        next_inner = vertex + 1;
      }
    }
    end_edge(vertices[last], last);
    first = last + 1;
  }
}

}  // namespace geos_turbo
