// Where the paths of two shapes meet: a join of their boxes, or a slice scan if that takes too
// long.
#pragma once

#include <array>

#include "src/exact/orientation.h"
#include "src/index/slice_scan.h"
#include "src/shape/search.h"

namespace geos_turbo {

/// A segment of a Shape, from ends[0] to ends[1].
struct SegmentRef {
  const Point* ends;
  std::uint32_t path;
};

/// Segments that two paths have in common, in either direction; the ranges include both ends.
struct SharedRun {
  std::uint32_t a_first = 1, a_last = 0, b_first = 1, b_last = 0;

  [[nodiscard]] bool covers(std::uint32_t a_from, std::uint32_t a_to, std::uint32_t b_from,
                            std::uint32_t b_to) const {
    return a_first <= a_from && a_to <= a_last && b_first <= b_from && b_to <= b_last;
  }
};

/// Extends the identical segments i and j as far as they go.
SharedRun walk_run(const PathView& a, std::uint32_t i, const PathView& b, std::uint32_t j);

/// Whether an event is just two paths going by on identical edges, neither at its start or end.
bool is_inside_run(const SliceScan::Event& event, const Shape& a, const Shape& b);

/// Whether a leaf is a few segments whose lines all clearly miss a box. A long segment's own box
/// holds far more than it meets.
inline bool passes_by(const PathView& path, std::uint32_t leaf, const FloatBox& box) {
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

/// Tells a sink of every contact, some more than once. Of a run of identical segments it reports
/// only the two ends. The sink's functions return false to stop the search:
///
///     bool node(Point);                       // a vertex of one shape that lies on the other
///     bool crossing(SegmentRef, SegmentRef);  // segments that cross between their ends
///     bool shared_vertex(Point);              // some vertex of a run, before the run is walked
///     bool wants_more();                      // false once it has stopped the search
///     void came_close();                      // see Related::came_close
template <class Sink>
class ContactSearch final : SliceScan::Visitor {
 public:
  ContactSearch(const Shape& a, const Shape& b, Sink& sink, Work& work)
      : a_(a), b_(b), sink_(sink), work_(work) {}

  /// False if the sink stopped it.
  bool run() {
    const Budget budget(work_, std::int64_t{a_.vertex_count()} + b_.vertex_count());
    if (each_path_pair(
            a_, b_, [&](std::uint32_t i, std::uint32_t j) { return join_paths(i, j, budget); })) {
      return true;
    }
    if (!sink_.wants_more()) return false;
    sink_.came_close();
    SliceScan scan;
    scan.add(a_, 0);
    scan.add(b_, 1);
    return scan.run(*this, work_);
  }

 private:
  bool join_paths(std::uint32_t a_path, std::uint32_t b_path, const Budget& budget) {
    const PathView a = a_.path(a_path);
    const PathView b = b_.path(b_path);
    run_count_ = 0;
    work_.spend(1);
    const auto join_segments = [&](std::uint32_t s, std::uint32_t t) {
      if (in_run(s, s, t, t)) return true;
      const Point* p = a.points + s;
      const Point* q = b.points + t;
      const bool identical = (p[0] == q[1] && p[1] == q[0]) || (p[0] == q[0] && p[1] == q[1]);
      return identical ? share(a, s, b, t) : meet({p, a_path}, {q, b_path});
    };
    const auto join_leaves = [&](std::uint32_t i, const FloatBox& a_box, std::uint32_t j,
                                 const FloatBox& box) {
      work_.spend(1);
      if (passes_by(b, j, a_box) || passes_by(a, i, box)) {
        sink_.came_close();
        return !budget.exhausted();
      }
      return (in_run(a.leaf_start(i), a.leaf_start(i + 1) - 1, b.leaf_start(j),
                     b.leaf_start(j + 1) - 1) ||
              each_segment_pair(a, i, b, j, box, work_, join_segments)) &&
             !budget.exhausted();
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

  bool share(const PathView& a, std::uint32_t i, const PathView& b, std::uint32_t j) {
    if (!sink_.shared_vertex(a.points[i])) return false;
    const SharedRun run = runs_[run_count_++ % runs_.size()] = walk_run(a, i, b, j);
    work_.spend((run.a_last - run.a_first) / 4);
    return sink_.node(a.points[run.a_first]) && sink_.node(a.points[run.a_last + 1]);
  }

  bool meet(SegmentRef a, SegmentRef b) {
    sink_.came_close();
    const Contact found = contact(a.ends, b.ends, work_);
    if (found.kind == Contact::Kind::none) return true;
    if (found.kind == Contact::Kind::crossing) return sink_.crossing(a, b);
    return sink_.node(found.first) && sink_.node(found.last);
  }

  bool at(const SliceScan::Event& event) override {
    std::array<int, 2> spokes{};
    for (const auto& edges : {event.below, event.above}) {
      for (const SliceScan::Edge& edge : edges) ++spokes[edge.operand];
    }
    return spokes[0] == 0 || spokes[1] == 0 || is_inside_run(event, a_, b_) ||
           sink_.node(event.point);
  }

  bool dropped(const SliceScan::Edge& edge) override {
    const Shape& other = edge.operand == 0 ? b_ : a_;
    const SegmentRef own{(edge.operand == 0 ? a_ : b_).path(edge.path).points + edge.segment,
                         edge.path};
    return each_segment(other, box_of(own.ends[0], own.ends[1]), work_,
                        [&](std::uint32_t path, std::uint32_t segment) {
                          const SegmentRef found{other.path(path).points + segment, path};
                          return edge.operand == 0 ? meet(own, found) : meet(found, own);
                        });
  }

  const Shape& a_;
  const Shape& b_;
  Sink& sink_;
  Work& work_;
  // The join follows the paths, so it is rarely among more than a few runs at a time.
  std::array<SharedRun, 4> runs_;
  std::size_t run_count_ = 0;
};

}  // namespace geos_turbo
