#include "src/linear/line_measure.h"

#include <limits>

#include "src/distance/formulas.h"
#include "src/distance/point_search.h"

namespace geos_turbo {

LineMeasure::LineMeasure(const Shape& lines) : lines_(lines), positions_(lines.vertex_count()) {
  double* next = positions_.data();
  double position = 0;
  for (std::uint32_t i = 0; i < lines.path_count(); ++i) {
    const PathView line = lines.path(i);
    double own_length = 0;
    *next++ = position;
    for (const Point* p = line.points; p != line.points + line.segments; ++p) {
      const double step = point_distance(p[0], p[1]);
      own_length += step;
      *next++ = position += step;
    }
    length_ += own_length;
  }
}

double LineMeasure::project(Point point, Work& work) const {
  constexpr double kAnywhere = std::numeric_limits<double>::max();
  const Box both = lines_.bounds().joined(box_of(point));
  const Point* nearest = nullptr;
  double least = kAnywhere;
  double least_to_passed_end = kAnywhere;
  each_nearest_segment(
      lines_, point, kAnywhere, kRelativeMargin * (both.width() + both.height()), work,
      [&](const PathView& line, std::uint32_t i) {
        const Point* ends = line.points + i;
        const Ruler segment(ends);
        const double distance = segment.distance(point);
        if (distance < least || (distance == least && ends < nearest)) {
          least = distance;
          nearest = ends;
        }
        // A repeated vertex is measured on its own, and can win by rounding.
        const double along = segment.along(point);
        if (along > 0)
          least_to_passed_end = std::min(least_to_passed_end, point_distance(point, ends[0]));
        if (along < 1)
          least_to_passed_end = std::min(least_to_passed_end, point_distance(point, ends[1]));
        return true;
      });
  work.rounding_sensitive |= lines_.had_repeats() && least_to_passed_end <= least;
  const Ruler segment(nearest);
  return positions_[nearest - lines_.vertices()] +
         std::clamp(segment.along(point), 0.0, 1.0) * segment.length();
}

Point LineMeasure::point_at(double position) const {
  const Point* vertices = lines_.vertices();
  if (position <= 0) return vertices[0];
  const auto [reached, passed] = std::equal_range(positions_.begin(), positions_.end(), position);
  if (reached != passed) {
    const PathView line = lines_.path(lines_.path_holding(reached - positions_.begin()));
    const Point* end = line.points + line.segments;
    if (positions_[end - vertices] == position) return *end;
  }
  if (passed == positions_.end()) return vertices[positions_.size() - 1];
  const Point* ends = vertices + (passed - positions_.begin()) - 1;
  const double fraction = (position - passed[-1]) / point_distance(ends[0], ends[1]);
  if (fraction <= 0) return ends[0];
  if (fraction >= 1) return ends[1];
  return {(ends[1].x - ends[0].x) * fraction + ends[0].x,
          (ends[1].y - ends[0].y) * fraction + ends[0].y};
}

}  // namespace geos_turbo
