// The join of two shapes' segments, and the evidence of those that cross.
#include <array>

#include "src/index/fan.h"
#include "src/index/search.h"
#include "src/relate/evidence.h"

namespace geos_turbo {
namespace {

/// Where a point in the middle of a segment lies in the segment's own shape.
Location on_segment(const Shape& shape) {
  return shape.dimension() == Dimension::area ? Location::boundary : Location::inside;
}

/// What two segments that cross away from every vertex show. A line's segment might be covered by
/// other lines of the other shape, so only an area's two sides count.
Matrix crossing_matrix(const Shape& a, const Shape& b) {
  Matrix matrix;
  matrix.add(on_segment(a), on_segment(b), 0);
  const bool a_area = a.dimension() == Dimension::area;
  const bool b_area = b.dimension() == Dimension::area;
  for (const Location side : {Location::inside, Location::outside}) {
    if (a_area) matrix.add(side, on_segment(b), 1);
    if (b_area) matrix.add(on_segment(a), side, 1);
    if (a_area) matrix.add(side, Location::outside, 2);
    if (b_area) matrix.add(Location::outside, side, 2);
  }
  if (a_area && b_area) matrix.add(Location::inside, Location::inside, 2);
  return matrix;
}

/// Whether a leaf is a few segments whose lines all clearly miss a box. A long segment's own box
/// holds far more than it meets.
bool passes_by(const PathView& path, std::uint32_t leaf, const FloatBox& box) {
  constexpr std::uint32_t kFewSegments = 4;  // more are quicker to try by their boxes
  if (path.leaf_size(leaf) > kFewSegments) return false;
  const Point middle{(double{box.min_x} + box.max_x) / 2, (double{box.min_y} + box.max_y) / 2};
  const double slack = 0x1p-22 * box.magnitude();
  const Point reach{box.max_x - middle.x + slack, box.max_y - middle.y + slack};
  bool clear = true;
  for (const Point* p = path.leaf(leaf); p != path.leaf(leaf) + path.leaf_size(leaf); ++p) {
    const Point step{p[1].x - p[0].x, p[1].y - p[0].y};
    const double left = step.x * (middle.y - p[0].y);
    const double right = step.y * (middle.x - p[0].x);
    clear &= std::abs(left - right) > std::abs(step.x) * reach.y + std::abs(step.y) * reach.x +
                                          kOrientationError * (std::abs(left) + std::abs(right));
  }
  return clear;
}

/// Segments that two paths have in common, in either direction; the ranges include both ends.
struct SharedRun {
  std::uint32_t a_first = 1, a_last = 0, b_first = 1, b_last = 0;

  [[nodiscard]] bool covers(std::uint32_t a_from, std::uint32_t a_to, std::uint32_t b_from,
                            std::uint32_t b_to) const {
    return a_first <= a_from && a_to <= a_last && b_first <= b_from && b_to <= b_last;
  }
};

/// Extends the identical segments i and j as far as they go.
SharedRun walk_run(const PathView& a, std::uint32_t i, const PathView& b, std::uint32_t j) {
  const bool same_way = a.points[i] == b.points[j];
  const auto count = [](const Point* p, int p_step, const Point* q, int q_step,
                        std::uint32_t most) {
    std::uint32_t n = 0;
    while (n < most && *(p += p_step) == *(q += q_step)) ++n;
    return n;
  };
  const std::uint32_t a_after = a.segments - 1 - i;
  const std::uint32_t b_after = b.segments - 1 - j;
  const Point* p = a.points + i;
  const Point* q = b.points + j;
  if (same_way) {
    const std::uint32_t back = count(p, -1, q, -1, std::min(i, j));
    const std::uint32_t on = count(p + 1, 1, q + 1, 1, std::min(a_after, b_after));
    return {i - back, i + on, j - back, j + on};
  }
  const std::uint32_t back = count(p, -1, q + 1, 1, std::min(i, b_after));
  const std::uint32_t on = count(p + 1, 1, q, -1, std::min(a_after, j));
  return {i - back, i + on, j - on, j + back};
}

class ContactFinder final : SliceScan::Visitor {
 public:
  explicit ContactFinder(Evidence& evidence)
      : evidence_(evidence), a_(evidence.a.shape), b_(evidence.b.shape), work_(evidence.work) {}

  bool run() {
    const Budget budget(work_, std::int64_t{a_.vertex_count()} + b_.vertex_count());
    if (each_path_pair(a_, b_, [&](std::uint32_t i, std::uint32_t j) {
          return join_paths(a_.path(i), b_.path(j), budget);
        })) {
      return true;
    }
    if (evidence_.request.question.settled(evidence_.proven)) return false;
    evidence_.result.came_close = true;
    SliceScan scan;
    scan.add(a_, 0);
    scan.add(b_, 1);
    return scan.run(*this, work_);
  }

 private:
  bool join_paths(const PathView& a, const PathView& b, const Budget& budget) {
    run_count_ = 0;
    work_.spend(1);
    const auto join_leaves = [&](std::uint32_t i, const FloatBox& a_box, std::uint32_t j,
                                 const FloatBox& box) {
      work_.spend(1);
      if (passes_by(b, j, a_box) || passes_by(a, i, box)) {
        evidence_.result.came_close = true;
        return !budget.exhausted();
      }
      if (!in_run(a.leaf_start(i), a.leaf_start(i + 1) - 1, b.leaf_start(j),
                  b.leaf_start(j + 1) - 1) &&
          !each_segment_pair(a, i, b, j, box, work_, [&](std::uint32_t s, std::uint32_t t) {
            return in_run(s, s, t, t) || meet_or_share(a, s, b, t);
          })) {
        return false;
      }
      return !budget.exhausted();
    };
    return !budget.exhausted() && each_leaf_pair(a, b, join_leaves);
  }

  [[nodiscard]] bool in_run(std::uint32_t a_from, std::uint32_t a_to, std::uint32_t b_from,
                            std::uint32_t b_to) const {
    for (std::size_t i = 0; i < std::min(run_count_, runs_.size()); ++i) {
      if (runs_[i].covers(a_from, a_to, b_from, b_to)) return true;
    }
    return false;
  }

  /// Along a shared run the matrix is the same throughout, so only its two ends are nodes.
  bool meet_or_share(const PathView& a, std::uint32_t i, const PathView& b, std::uint32_t j) {
    const Point* p = a.points + i;
    const Point* q = b.points + j;
    if (!(p[0] == q[1] && p[1] == q[0]) && !(p[0] == q[0] && p[1] == q[1])) return meet(p, q);
    if (!prove_contact(p[0])) return false;
    const SharedRun run = runs_[run_count_++ % runs_.size()] = walk_run(a, i, b, j);
    work_.spend((run.a_last - run.a_first) / 4);
    return add_node(a.points[run.a_first]) && add_node(a.points[run.a_last + 1]);
  }

  bool meet(const Point* a, const Point* b) {
    evidence_.result.came_close = true;
    const Contact found = contact(a, b, work_);
    if (found.kind == Contact::Kind::none) return true;
    if (found.kind == Contact::Kind::crossing) return add_crossing(a, b);
    return add_node(found.first) && add_node(found.last);
  }

  bool prove_contact(Point node) {
    if (evidence_.request.proof == Proof::clear_crossing) return true;
    Matrix matrix;
    matrix.add(locate_own_point(a_, node, evidence_.request.rule),
               locate_own_point(b_, node, evidence_.request.rule), 0);
    return evidence_.prove(matrix);
  }

  bool add_node(Point node) {
    std::vector<Point>& nodes = evidence_.nodes;
    if (!nodes.empty() && nodes.back() == node) return true;
    if (!prove_contact(node)) return false;
    if (nodes.empty()) nodes.reserve(16);
    nodes.push_back(node);
    return true;
  }

  bool add_crossing(const Point* a, const Point* b) {
    const Matrix matrix = crossing_matrix(a_, b_);
    if (evidence_.request.proof >= Proof::contact) {
      Matrix point;
      point.add(on_segment(a_), on_segment(b_), 0);
      if (!evidence_.prove(evidence_.request.proof == Proof::any_crossing ? matrix : point)) {
        return false;
      }
    }
    evidence_.crossed = true;
    if (is_clear(a, b)) {
      evidence_.result.matrix.add(matrix);
      return evidence_.prove(matrix);
    }
    evidence_.crowded = true;
    // At a vertex, the node there tells the whole story.
    if (!at_vertex(a_, a, b) && !at_vertex(b_, a, b)) evidence_.result.matrix.add(matrix);
    return true;
  }

  /// Whether the crossing point, however it is rounded, keeps its place among everything else.
  bool is_clear(const Point* a, const Point* b) {
    const Point u{a[1].x - a[0].x, a[1].y - a[0].y};
    const Point v{b[1].x - b[0].x, b[1].y - b[0].y};
    const double u_length = std::abs(u.x) + std::abs(u.y);
    const double v_length = std::abs(v.x) + std::abs(v.y);
    const double cross = u.x * v.y - u.y * v.x;
    const double sine = std::abs(cross) / (u_length * v_length);
    if (sine < 0x1p-24) return false;
    const double along = ((b[0].x - a[0].x) * v.y - (b[0].y - a[0].y) * v.x) / cross;
    const Point at{a[0].x + along * u.x, a[0].y + along * u.y};

    // A crossing worked out in doubles is off by a few ulps of its coordinates, plus a few ulps of
    // the lengths over the sine. Seen from `clearance` away, that error is an angle well under both
    // the crossing's own and kNarrowAngle in nodes.cpp.
    const double error = 0x1p-50 * (box_of(at).magnitude() + std::max(u_length, v_length) / sine);
    const double clearance = error * std::max(16 / sine, 0x1p16);
    const Box around = box_of(at).grown(std::max(clearance, 0x1p-100));
    if (around.magnitude() > 0x1p120) return false;
    const auto alone = [&](const Shape& shape, const Point* own) {
      return !around.covers(box_of(own[0])) && !around.covers(box_of(own[1])) &&
             each_segment(shape, around, work_, [&](std::uint32_t path, std::uint32_t segment) {
               const Point* other = shape.path(path).points + segment;
               return other == own || !near_line(other, at, clearance);
             });
    };
    return alone(a_, a) && alone(b_, b);
  }

  bool at_vertex(const Shape& shape, const Point* a, const Point* b) {
    const auto on_both = [&](Point p) {
      return orientation(a[0], a[1], p, work_) == 0 && orientation(b[0], b[1], p, work_) == 0;
    };
    return !each_segment(shape, box_of(a[0], a[1]).clipped(box_of(b[0], b[1])), work_,
                         [&](std::uint32_t path, std::uint32_t segment) {
                           const Point* ends = shape.path(path).points + segment;
                           return !on_both(ends[0]) && !on_both(ends[1]);
                         });
  }

  bool at(const SliceScan::Event& event) override {
    std::array<int, 2> spokes{};
    for (const auto& edges : {event.below, event.above}) {
      for (const SliceScan::Edge& edge : edges) ++spokes[edge.operand];
    }
    return spokes[0] == 0 || spokes[1] == 0 || inside_run(event) || add_node(event.point);
  }

  /// Whether an event is just two paths going by on identical edges, neither at its start or end.
  [[nodiscard]] bool inside_run(const SliceScan::Event& event) const {
    if (event.below.size() + event.above.size() != 4) return false;
    for (const auto& edges : {event.below, event.above}) {
      if (edges.size() % 2 != 0) return false;
      for (std::size_t i = 0; i < edges.size(); ++i) {
        const SliceScan::Edge& edge = edges[i];
        const SliceScan::Edge& twin = edges[i ^ 1];
        const PathView path = (edge.operand == 0 ? a_ : b_).path(edge.path);
        if (edge.operand == twin.operand || edge.low != twin.low || edge.high != twin.high ||
            path.points[0] == event.point || path.points[path.segments] == event.point) {
          return false;
        }
      }
    }
    return true;
  }

  bool dropped(const SliceScan::Edge& edge) override {
    const Shape& other = edge.operand == 0 ? b_ : a_;
    const Point* own = (edge.operand == 0 ? a_ : b_).path(edge.path).points + edge.segment;
    return each_segment(other, box_of(own[0], own[1]), work_,
                        [&](std::uint32_t path, std::uint32_t segment) {
                          const Point* found = other.path(path).points + segment;
                          return edge.operand == 0 ? meet(own, found) : meet(found, own);
                        });
  }

  Evidence& evidence_;
  const Shape& a_;
  const Shape& b_;
  Work& work_;
  // The join follows the paths, so it is rarely among more than a few runs at a time.
  std::array<SharedRun, 4> runs_;
  std::size_t run_count_ = 0;
};

}  // namespace

bool find_contacts(Evidence& evidence) { return ContactFinder(evidence).run(); }

}  // namespace geos_turbo
