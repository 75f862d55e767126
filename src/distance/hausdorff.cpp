// Most vertices are nearer to the other shape than the furthest so far, and one nearby segment is
// enough to show that. Only the rest need the nearest segment.
#include <limits>

#include "src/distance/distance.h"
#include "src/distance/formulas.h"
#include "src/distance/point_search.h"

namespace geos_turbo {
namespace {

/// What a value may be, where dropped repeats leave that open.
struct Range {
  double low, high;
};

/// Odd-numbered segments are measured from their far end, which rounds differently. Repeated
/// vertices shift the numbers, and are measured on their own too.
Range squared_distance_to(const PathView& path, std::uint32_t segment, Point point,
                          bool had_repeats) {
  const Point* ends = path.points + segment;
  const auto from = [&](std::uint32_t start) {
    if (path.segments == 0) return squared_distance(*ends, point);
    const Point ordered[] = {ends[start], ends[1 - start]};
    return squared_distance(Ruler(ordered).nearest(point), point);
  };
  const double square = from(segment % 2);
  if (!had_repeats) return {square, square};
  const double other_way = from(1 - segment % 2);
  return {std::min({square, other_way, squared_distance(ends[0], point),
                    squared_distance(ends[1], point)}),
          std::max(square, other_way)};
}

class FurthestVertex {
 public:
  FurthestVertex(const Box& both, Work& work)
      : margin_(kRelativeMargin * (both.width() + both.height() + both.magnitude())), work_(work) {}

  void measure(const Shape& from, const Shape& to) {
    hint_ = hint_end_ = nullptr;
    for (const Point vertex : std::span(from.vertices(), from.vertex_count())) {
      if (!is_near_hint(vertex)) search(vertex, to);
    }
  }

  [[nodiscard]] double distance() const { return std::sqrt(furthest_.low); }
  [[nodiscard]] bool depends_on_repeats() const { return std::sqrt(furthest_.high) != distance(); }

 private:
  /// Similar shapes run side by side, so the segment near the last vertex, or one just after it, is
  /// usually near this one.
  bool is_near_hint(Point vertex) {
    constexpr int kSegmentsAhead = 6;  // about a quarter of the cost of a search
    for (const Point* s = hint_; s != hint_end_ && s != hint_ + kSegmentsAhead; ++s) {
      const Point u{s[1].x - s[0].x, s[1].y - s[0].y};
      const Point v{vertex.x - s[0].x, vertex.y - s[0].y};
      const double length = u.x * u.x + u.y * u.y;
      const double along = u.x * v.x + u.y * v.y;
      const double across = u.x * v.y - u.y * v.x;
      const bool beside =
          (along > 0) & (along < length) & (across * across < clearly_nearer_ * length);
      const double to_ends =
          std::min(squared_distance(vertex, s[0]), squared_distance(vertex, s[1]));
      if (beside || to_ends < clearly_nearer_) {
        hint_ = s;
        return true;
      }
    }
    return false;
  }

  void search(Point vertex, const Shape& to) {
    constexpr double kAnywhere = std::numeric_limits<double>::max();
    Range least{kAnywhere, kAnywhere};
    each_nearest_segment(
        to, vertex, kAnywhere, margin_, work_, [&](const PathView& path, std::uint32_t i) {
          const Range square = squared_distance_to(path, i, vertex, to.had_repeats());
          if (square.high < least.high) {
            hint_ = path.points + i;
            hint_end_ = path.points + path.segments;
          }
          least = {std::min(least.low, square.low), std::min(least.high, square.high)};
          return least.high > furthest_.low;
        });
    if (least.high <= furthest_.low) return;
    furthest_ = {std::max(furthest_.low, least.low), std::max(furthest_.high, least.high)};
    const double nearer = std::sqrt(furthest_.low) - margin_;
    clearly_nearer_ = nearer > margin_ ? nearer * nearer : 0;
  }

  double margin_;
  Work& work_;
  Range furthest_{0, 0};       // squared
  double clearly_nearer_ = 0;  // squared
  const Point* hint_ = nullptr;
  const Point* hint_end_ = nullptr;
};

}  // namespace

double discrete_hausdorff_distance(const Shape& a, const Shape& b, Work& work) {
  FurthestVertex furthest(a.bounds().joined(b.bounds()), work);
  // The more detailed shape usually has the furthest vertex, and knowing it early spares searches.
  const bool a_first = a.vertex_count() >= b.vertex_count();
  furthest.measure(a_first ? a : b, a_first ? b : a);
  furthest.measure(a_first ? b : a, a_first ? a : b);
  work.rounding_sensitive |= furthest.depends_on_repeats();
  return furthest.distance();
}

}  // namespace geos_turbo
