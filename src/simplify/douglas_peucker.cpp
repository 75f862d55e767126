#include "src/simplify/douglas_peucker.h"

#include "src/distance/formulas.h"
#include "src/simd/kernels.h"
#include "src/simplify/simplify.h"

namespace geos_turbo {

double distance_to_segment(Point point, Point from, Point to) {
  const Point segment[] = {from, to};
  return from == to ? point_distance(point, from) : Ruler(segment).distance(point);
}

DouglasPeucker::DouglasPeucker(PathList& paths, double tolerance) : tolerance_(tolerance) {
  std::fill_n(paths.vertices.extend(kLeafReach), kLeafReach, Point{});
  vertices_ = paths.vertices.data();
  // No distance but 0 is outside this range, and no square of a number in it raises a flag.
  const double clamped = std::clamp(tolerance, 0x1p-350, 0x1p110);
  squared_tolerance_ = clamped * clamped;
}

// The usual formula branches and divides. So it is only used where the estimates, which do neither,
// come within rounding of each other or of the tolerance.
DouglasPeucker::Farthest DouglasPeucker::find_farthest(std::uint32_t from, std::uint32_t to) {
  const Point a = vertices_[from];
  const Point b = vertices_[to];
  const Point* inner = vertices_ + from + 1;
  const std::uint32_t count = to - from - 1;
  estimates_.reserve(count + kFanout);
  const FarthestEstimate found = kernels().farthest_vertex(inner, count, estimates_.data());
  const double limit = squared_tolerance_ * (a == b ? 1 : squared_distance(a, b));
  const double least = found.greatest - found.slack;
  const bool is_beyond = least > limit;
  if (!found.tied && (is_beyond || found.greatest + 2 * found.slack < limit)) {
    return {from + 1 + found.first, is_beyond};
  }
  std::uint32_t farthest = found.first;
  double greatest = 0;
  for (std::uint32_t i = found.first; i < (found.tied ? count : found.first + 1); ++i) {
    if (estimates_[i] < least) continue;
    const double distance = distance_to_segment(inner[i], a, b);
    if (distance > greatest) farthest = i;
    greatest = std::max(greatest, distance);
  }
  return {from + 1 + farthest, greatest > tolerance_};
}

void simplify(PathList& input, double tolerance, bool moves_ring_start, VertexSelection& result) {
  DouglasPeucker recursion(input, tolerance);
  for (const PathList::Path& path : input.paths) {
    std::size_t first = result.vertices.size();
    recursion.run(path, result, [](auto...) { return true; });
    const std::span kept(result.vertices.begin() + first, result.vertices.end());
    if (moves_ring_start && path.role != PathList::Role::line && kept.size() > 3 &&
        recursion.start_is_within_tolerance(kept)) {
      kept.back() = kept[1];
      ++first;
    }
    result.end_path(first, path.role);
  }
}

}  // namespace geos_turbo
