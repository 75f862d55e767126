#include "src/clip/window.h"

#include <optional>

#include "src/exact/orientation.h"
#include "src/index/search.h"

namespace geos_turbo {
namespace {

bool nothing_meets_within(const Shape& shape, const Box& window, Work& work) {
  const Budget budget(work, shape.vertex_count());
  const auto apart = [&](const Point* a, const Point* b) {
    if (!box_of(a[0], a[1]).meets(window) || !box_of(b[0], b[1]).meets(window)) return true;
    const Contact::Kind kind = contact(a, b, work).kind;
    return kind == Contact::Kind::none ||
           (kind == Contact::Kind::touch && shape.dimension() == Dimension::line);
  };
  return each_path(shape, rounded(window), [&](std::uint32_t i) {
    const PathView a = shape.path(i);
    const std::uint32_t closing_gap = a.closed() ? a.segments - 1 : 0;
    const auto apart_within = [&](std::uint32_t s, std::uint32_t t) {
      return t - s == closing_gap || apart(a.points + s, a.points + t);
    };
    const auto apart_from = [&](std::uint32_t j) {
      const PathView b = shape.path(j);
      return j <= i || each_segment_pair(a, b, work, budget, [&](std::uint32_t s, std::uint32_t t) {
               return apart(a.points + s, b.points + t);
             });
    };
    // A fold at the window's edge can have its third segment outside.
    const auto straight_on = [&](std::uint32_t s) {
      if (s + 1 == a.segments && !a.closed()) return true;
      return !folds_back(a.points[s], a.points[s + 1], a.points[(s + 1) % a.segments + 1], work);
    };
    return each_segment(a, window, work, straight_on) &&
           each_segment_pair(a, work, budget, apart_within) && each_path(shape, a.box, apart_from);
  });
}

/// A point of the window on a segment, to within rounding.
std::optional<Point> point_within(const Point* segment, const Box& window) {
  double from = 0;
  double to = 1;
  const Point step{segment[1].x - segment[0].x, segment[1].y - segment[0].y};
  const auto narrow = [&](double start, double delta, double low, double high) {
    if (delta == 0) return;
    const auto [enters, leaves] = std::minmax({(low - start) / delta, (high - start) / delta});
    from = std::max(from, enters);
    to = std::min(to, leaves);
  };
  narrow(segment[0].x, step.x, window.min_x, window.max_x);
  narrow(segment[0].y, step.y, window.min_y, window.max_y);
  if (from >= to) return std::nullopt;
  const double middle = (from + to) / 2;
  return Point{segment[0].x + middle * step.x, segment[0].y + middle * step.y};
}

/// Counts each shell around a point as 1 and each hole as -1, by orientation and not by parity.
class Depth {
 public:
  Depth(const Shape& area, Work& work) : area_(area), work_(work) {
    for (std::uint32_t i = 0; i < area.path_count(); ++i) {
      signs_.push_back(is_anticlockwise(area.path(i), work) != area.is_hole(i) ? 1 : -1);
    }
  }

  /// The depth at a point, as if the segment `skipped` were not there.
  int at(Point point, const Point* skipped) {
    int depth = 0;
    const Box ray{point.x, point.y, area_.bounds().max_x, point.y};
    each_segment(area_, ray, work_, [&](std::uint32_t ring, std::uint32_t segment) {
      const Point* ends = area_.path(ring).points + segment;
      const int rise = (ends[1].y > point.y ? 1 : 0) - (ends[0].y > point.y ? 1 : 0);
      if (ends != skipped && rise != 0 && orientation(ends[0], ends[1], point, work_) == rise) {
        depth += rise * signs_[ring];
      }
      return true;
    });
    return depth;
  }

  /// Whether the depths on the two sides of a segment, at a point on it, are 0 and 1.
  bool steps_properly(std::uint32_t ring, const Point* segment, Point point) {
    // The depth found is that to the east of the segment, or above it if it is level.
    const bool found_left =
        segment[0].y == segment[1].y ? segment[1].x > segment[0].x : segment[1].y < segment[0].y;
    return at(point, segment) == (found_left == (signs_[ring] > 0) ? 1 : 0);
  }

 private:
  const Shape& area_;
  Work& work_;
  std::vector<int> signs_;
};

}  // namespace

Box padded(const Box& box) {
  const auto [least, most] = std::minmax({box.width(), box.height()});
  return box.grown(0.1 * (least > 0 ? least : most));
}

Box clipping_window(const Shape& big, const Shape& small, bool within_both, Work& work) {
  Box target = padded(small.bounds());
  if (within_both) target = target.clipped(padded(big.bounds()));
  Box window = target;
  for (const Shape* shape : {&big, &small}) {
    if (shape->dimension() != Dimension::area) continue;
    each_segment(*shape, target, work, [&](std::uint32_t ring, std::uint32_t segment) {
      const Point* ends = shape->path(ring).points + segment;
      window = window.joined(box_of(ends[0], ends[1]));
      return true;
    });
  }
  return padded(window);
}

bool is_sound_within(const Shape& shape, const Box& window, Work& work) {
  if (!nothing_meets_within(shape, window, work)) return false;
  if (shape.dimension() != Dimension::area) return true;

  // Since nothing meets, one test is enough for each stretch of ring through the window.
  Depth depth(shape, work);
  const Budget budget(work, shape.vertex_count());
  const Point* checked = nullptr;
  const bool proper =
      each_segment(shape, window, work, [&](std::uint32_t ring, std::uint32_t segment) {
        const Point* ends = shape.path(ring).points + segment;
        const bool follows = checked == ends - 1 && window.covers(box_of(ends[0]));
        const std::optional<Point> point = follows ? std::nullopt : point_within(ends, window);
        if (follows || point) checked = ends;
        return !point || (!budget.exhausted() && depth.steps_properly(ring, ends, *point));
      });
  if (!proper || checked != nullptr) return proper;
  const int middle =
      depth.at({(window.min_x + window.max_x) / 2, (window.min_y + window.max_y) / 2}, nullptr);
  return middle == 0 || middle == 1;
}

}  // namespace geos_turbo
