#include "src/clip/outline.h"

#include "src/exact/orientation.h"
#include "src/index/search.h"

namespace geos_turbo {

std::vector<std::uint32_t> landmarks(const PathView& path, bool ring, std::uint32_t stretches,
                                     Work& work) {
  std::vector<std::uint32_t> marks;
  marks.reserve(48);
  for (std::uint64_t i = 0; i <= stretches; ++i) {
    marks.push_back(static_cast<std::uint32_t>(i * path.segments / stretches));
  }
  for (const int axis : {0, 1}) {
    for (const int sign : {-1, 1}) marks.push_back(extreme_vertex(path, axis, sign, work));
  }
  if (!ring) return marks;

  const double top = path.points[marks.back()].y;
  const int expected = is_anticlockwise_at(path, marks.back(), work) ? 1 : -1;
  each_segment(path, {-0x1p100, top, 0x1p100, top}, work, [&](std::uint32_t i) {
    marks.push_back(i);
    marks.push_back(i + 1);
    const Point* p = path.points + i;
    if (p[0].y != top) return true;
    const Point before = i == 0 ? path.points[path.segments - 1] : p[-1];
    const int level_way = p[1].x < p[0].x ? 1 : -1;
    work.rounding_sensitive |=
        (p[1].y == top ? level_way : orientation(before, p[0], p[1], work)) != expected;
    return true;
  });
  return marks;
}

void sort_numbers(std::vector<std::uint32_t>& numbers) {
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

bool build_outline(const Shape& shape, std::span<const KeptPath> kept, Shape& outline, Work& work) {
  ShapePlan plan;
  for (const KeptPath& path : kept) plan.add_path(path.vertices.size());
  outline.start(shape.dimension(), plan);
  for (const KeptPath& path : kept) {
    const Point* from = shape.path(path.path).points;
    Point* to = outline.next_path();
    for (const std::uint32_t vertex : path.vertices) *to++ = from[vertex];
    const auto count = static_cast<std::uint32_t>(path.vertices.size());
    const bool hole = outline.path_count() > 0 && shape.is_hole(path.path);
    if (outline.end_path(count, hole) != Defect::none) return false;
  }
  outline.finish(work);
  return !outline.had_repeats();
}

}  // namespace geos_turbo
