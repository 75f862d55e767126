#include "src/simplify/douglas_peucker.h"

#include "src/boxes/box_tree.h"
#include "src/distance/formulas.h"
#include "src/simplify/simplify.h"

namespace geos_turbo {

double distance_to_segment(Point point, Point from, Point to) {
  const Point segment[] = {from, to};
  return from == to ? point_distance(point, from) : Ruler(segment).distance(point);
}

// The exact formula branches and divides. So each vertex first gets an estimate that does neither:
// the square of its distance times the segment's length. Only those that come within rounding of
// the greatest estimate are measured.
DouglasPeucker::Farthest DouglasPeucker::find_farthest(std::uint32_t from, std::uint32_t to) {
  using Pair = simd::Vector<double, 16>;
  const Point a = vertices_[from];
  const Point b = vertices_[to];
  const Point* inner = vertices_ + from + 1;
  const std::uint32_t count = to - from - 1;
  if (count == 1) return {from + 1, distance_to_segment(*inner, a, b)};
  work_.allow(count / 2);
  work_.spend(count / 2);

  const double square = squared_distance(a, b);
  // For a segment of no length, any unit vector gives the squared distance itself.
  const Point u = square > 0 ? Point{b.x - a.x, b.y - a.y} : Point{1, 0};
  estimates_.reserve(count + 1);
  double* estimates = estimates_.data();
  Pair greatest{};
  // An odd count takes in `b` too, whose estimate is 0.
  for (std::size_t i = 0; i < count; i += 2) {
    const Pair x = Pair{inner[i].x, inner[i + 1].x} - a.x;
    const Pair y = Pair{inner[i].y, inner[i + 1].y} - a.y;
    const Pair across = x * u.y - y * u.x;
    const Pair along = x * u.x + y * u.y;
    const Pair beyond = along - simd::min(simd::max(along, Pair{}), Pair{square, square});
    const Pair estimate = across * across + beyond * beyond;
    simd::store(estimates + i, estimate);
    greatest = simd::max(greatest, estimate);
  }

  // Both formulas lose a few ulps of |u| |vertex - a|, which is at most root + square.
  const double root = std::sqrt(std::max(greatest[0], greatest[1]));
  const double least_root = std::max(0.0, root - kRelativeMargin * (root + square));
  const double least = least_root * least_root;
  Farthest farthest{from + 1, 0};
  for (std::uint32_t first = 0; first < count; first += 32) {
    std::uint32_t close = 0;
    for (std::uint32_t i = 0; i < std::min(32U, count - first); i += 2) {
      close |= simd::bits(simd::load<Pair>(estimates + first + i) >= least) << i;
    }
    each_bit(close, [&](std::uint32_t i) {
      const double distance = distance_to_segment(inner[first + i], a, b);
      if (distance > farthest.distance) farthest = {from + 1 + first + i, distance};
      return true;
    });
  }
  return farthest;
}

void simplify(const PathList& input, double tolerance, bool moves_ring_start,
              VertexSelection& result, Work& work) {
  DouglasPeucker recursion(input.vertices.data(), tolerance, work);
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
