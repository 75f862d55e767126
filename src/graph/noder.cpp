#include "src/graph/noder.h"

#include <utility>

namespace geos_turbo {
namespace {

/// Whether a vertex is within the tolerance of a segment, but of neither of its ends. The order of
/// the operations decides the borderline cases.
bool is_beside(Point vertex, const Point* segment, double tolerance) {
  const Point a = segment[0];
  const Point step{segment[1].x - a.x, segment[1].y - a.y};
  const double square = step.x * step.x + step.y * step.y;
  const double forward = (vertex.x - a.x) * step.x + (vertex.y - a.y) * step.y;
  if (forward <= 0 || forward / square >= 1) return false;
  const double across = ((a.y - vertex.y) * step.x - (a.x - vertex.x) * step.y) / square;
  return std::abs(across) * std::sqrt(square) < tolerance &&
         rounded_distance(vertex, a) >= tolerance &&
         rounded_distance(vertex, segment[1]) >= tolerance;
}

}  // namespace

bool Noder::find_contacts() {
  if (searched_) return true;
  // A crossing is off its segment by up to the tolerance, and snapping moves it as far again. So
  // the pieces of two segments can meet only if those are within four times the tolerance.
  find_close_pairs(*shape_, 4 * tolerance_, close_, work_);
  contacts_.clear();
  contacts_.reserve(close_.pairs.size());
  for (const SegmentPair pair : close_.pairs) {
    work_.spend(4);
    const Point* a = shape_->vertices() + pair.first;
    const Point* b = shape_->vertices() + pair.second;
    Contact found = contact(a, b, work_);
    if (found.kind == Contact::Kind::crossing) {
      work_.spend(16);
      const std::optional<Point> at = crossing_point(a, b, tolerance_, rule_);
      if (!at) return false;
      found.first = *at;
    } else if (found.kind == Contact::Kind::touch && b == a + 1) {
      found.kind = Contact::Kind::none;
    }
    contacts_.push_back(found);
  }
  searched_ = true;
  return true;
}

bool Noder::cut_plain() {
  if (!find_contacts()) return false;
  cuts_.reset(*shape_, close_);
  for (std::size_t i = 0; i < contacts_.size(); ++i) {
    const Contact& found = contacts_[i];
    if (found.kind == Contact::Kind::none) continue;
    work_.spend(1);
    for (const std::uint32_t segment : {close_.pairs[i].first, close_.pairs[i].second}) {
      cuts_.add(segment, found.first, found.kind == Contact::Kind::crossing);
      if (found.kind == Contact::Kind::overlap) cuts_.add(segment, found.last, false);
    }
  }
  cuts_.finish();
  return true;
}

bool Noder::cut_snapped() {
  if (!find_contacts()) return false;
  snapped_ = true;
  // Each pair has four vertices. Moving them makes new crossings, but only of the same pairs.
  const std::size_t close_vertices = 4 * close_.pairs.size() + 2 * close_.short_lines;
  SnapIndex targets(
      tolerance_,
      std::min<std::size_t>(close_vertices, shape_->vertex_count()) + close_.pairs.size(), work_);
  if (!snap_vertices(targets) || !find_contacts() || !snap_crossings(targets)) return false;
  cuts_.reset(*shape_, close_);
  for (std::size_t i = 0; i < contacts_.size(); ++i) {
    work_.spend(4);
    const auto [first, second] = close_.pairs[i];
    const Contact& found = contacts_[i];
    if (found.kind == Contact::Kind::crossing || found.kind == Contact::Kind::touch) {
      cuts_.add(first, found.first, found.kind == Contact::Kind::crossing);
      cuts_.add(second, found.first, found.kind == Contact::Kind::crossing);
    }
    cut_beside(first, second);
    cut_beside(second, first);
  }
  cuts_.finish();
  return true;
}

/// A vertex is tried with the segment that starts there, which is close to `other` if the vertex
/// is.
void Noder::cut_beside(std::uint32_t own, std::uint32_t other) {
  const Point* vertices = shape_->vertices();
  const std::uint32_t last = own + ((close_.marks[own + 1] & ClosePairs::kPathEnd) != 0 ? 1 : 0);
  for (std::uint32_t vertex = own; vertex <= last; ++vertex) {
    if (!is_beside(vertices[vertex], vertices + other, tolerance_)) continue;
    cuts_.add_node(vertex);
    cuts_.add(other, vertices[vertex], true);
  }
}

/// Only an end of a close segment can have another point within the tolerance.
bool Noder::snap_vertices(SnapIndex& targets) {
  const Point* vertices = shape_->vertices();
  const std::uint32_t count = shape_->vertex_count();
  const auto is_close = [&](std::size_t vertex) {
    return ((close_.marks[vertex] | close_.marks[vertex - (vertex > 0 ? 1 : 0)]) &
            ClosePairs::kClose) != 0;
  };
  // One vertex in a hundred goes first, picked from each path at steps of the golden ratio.
  constexpr double kGoldenStep = 0x1.3c6ef372fe95p-1;
  for (std::uint32_t i = 0; i < shape_->path_count(); ++i) {
    const PathView path = shape_->path(i);
    const std::uint32_t size = path.segments + 1;
    double share = 0;
    for (std::uint32_t left = size / 100; left > 0; --left) {
      share += kGoldenStep;
      if (share >= 1) share -= 1;
      const Point* vertex = path.points + static_cast<std::uint32_t>(size * share);
      if (is_close(vertex - vertices)) targets.snap(*vertex);
    }
  }
  work_.spend(count / 8);
  SmallVector<Point, 1> moved;
  for (std::uint32_t i = 0; i < count; ++i) {
    if (!is_close(i)) continue;
    const Point target = targets.snap(vertices[i]);
    if (target == vertices[i]) continue;
    if (moved.empty()) std::copy_n(vertices, count, moved.extend(count));
    moved[i] = target;
  }
  return moved.empty() || replace_paths(moved);
}

/// Leaves out the paths that have shrunk to a point.
bool Noder::replace_paths(std::span<Point> vertices) {
  const auto points_of = [&](std::uint32_t number) {
    const PathView path = shape_->path(number);
    return vertices.subspan(path.points - shape_->vertices(), path.segments + 1);
  };
  ShapePlan plan;
  for (std::uint32_t i = 0; i < shape_->path_count(); ++i) {
    const std::span<Point> points = points_of(i);
    if (shape_->path(i).closed() && points.front() != points.back()) return false;
    if (std::all_of(points.begin(), points.end(), [&](Point p) { return p == points[0]; }))
      continue;
    original_paths_.push_back(i);
    plan.add_path(points.size());
  }
  if (plan.paths == 0) return false;
  moved_.start(Dimension::line, plan);
  for (const std::uint32_t i : original_paths_) {
    const std::span<Point> points = points_of(i);
    work_.spend(2 + static_cast<std::int64_t>(points.size() / 4));
    std::copy(points.begin(), points.end(), moved_.next_path());
    moved_.end_path(static_cast<std::uint32_t>(points.size()), false);
  }
  moved_.finish(work_);
  shape_ = &moved_;
  searched_ = false;
  return true;
}

/// A crossing that no vertex attracts becomes a target. It must not attract another.
bool Noder::snap_crossings(SnapIndex& targets) {
  SmallVector<Point, 32> free;
  SmallVector<const Contact*, 32> attracted;
  for (Contact& found : contacts_) {
    if (found.kind != Contact::Kind::crossing) continue;
    const std::optional<Point> target = targets.nearest(found.first);
    if (!target) {
      free.push_back(found.first);
    } else if (*target != found.first) {
      found.last = std::exchange(found.first, *target);
      attracted.push_back(&found);
    }
  }
  return targets.has_room_for(free.size()) &&
         std::all_of(free.begin(), free.end(), [&](Point at) { return targets.snap(at) == at; }) &&
         std::all_of(attracted.begin(), attracted.end(), [&](const Contact* found) {
           return targets.nearest(found->last) == found->first;
         });
}

void Noder::write_edges(NodedEdges& noded) const {
  cuts_.append_edges(noded);
  if (!moved_vertices()) return;
  for (std::uint32_t& path : noded.paths) path = original_paths_[path];
}

}  // namespace geos_turbo
