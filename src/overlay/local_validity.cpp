#include "src/overlay/local_validity.h"

#include <optional>

#include "src/index/self_pairs.h"

namespace geos_turbo {
namespace {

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

/// Counts each shell around a point as 1 and each hole as -1, by direction and not by parity, as if
/// the segment `skipped` were not there.
int depth_at(const Shape& area, const Profile& profile, Point point, const Point* skipped,
             Work& work) {
  int depth = 0;
  const Box ray{point.x, point.y, area.bounds().max_x, point.y};
  // The margin keeps the ring of `skipped`, which the point is on only to within rounding.
  const Box around = box_of(point).grown(0x1p-40 * area.bounds().magnitude());
  each_path(area, rounded(around), [&](std::uint32_t number) {
    const PathView ring = area.path(number);
    return each_segment(ring, ray, work, [&](std::uint32_t segment) {
      const Point* ends = ring.points + segment;
      const int rise = (ends[1].y > point.y ? 1 : 0) - (ends[0].y > point.y ? 1 : 0);
      if (ends != skipped && rise != 0 && orientation(ends[0], ends[1], point, work) == rise) {
        depth += profile.interior_on_left[number] ? rise : -rise;
      }
      return true;
    });
  });
  return depth;
}

/// Whether a ring turns the given way at every vertex of its top, without doubling back. An invalid
/// ring need not, and then its direction depends on which of them is asked.
bool turns_at_top(const PathView& ring, bool anticlockwise, Work& work) {
  const double top = ring.points[extreme_vertex(ring, 1, 1, work)].y;
  return each_segment(ring, {-0x1p100, top, 0x1p100, top}, work, [&](std::uint32_t i) {
    const Point before = ring.points[(i == 0 ? ring.segments : i) - 1];
    return ring.points[i].y != top ||
           (is_anticlockwise_at(ring, i, work) == anticlockwise &&
            !folds_back(before, ring.points[i], ring.points[i + 1], work));
  });
}

bool shows_small_part(const Shape& area, const Box& window, Work& work) {
  // With more than a quarter of the leaves, little is saved, and nothing is learnt for the next
  // call. The fixed limit bounds the search for pairs, which has no slice scan to fall back on.
  std::size_t left = std::min<std::size_t>(96, area.vertex_count() / kFanout / 4);
  const FloatBox rough = rounded(window);
  return each_path(area, rough, [&](std::uint32_t number) {
    return each_leaf(area.path(number), rough, [&](std::uint32_t /*leaf*/, const FloatBox&) {
      work.spend(1);
      return left-- > 0;
    });
  });
}

}  // namespace

bool is_locally_valid(const Shape& area, const Profile& profile, const Box& window, Work& work) {
  if (area.misshapen() || !shows_small_part(area, window, work)) return false;
  const auto region = [&](const PathView& /*ring*/) -> const Box& { return window; };
  const bool apart = each_self_pair(area, window, region, work, [&](SegmentRef a, SegmentRef b) {
    const bool closes = a.path == b.path && b.ends - a.ends + 1 == area.path(a.path).segments;
    return closes || contact(a.ends, b.ends, work).kind == Contact::Kind::none;
  });
  if (!apart || !each_path(area, rounded(window), [&](std::uint32_t ring) {
        return turns_at_top(area.path(ring), profile.interior_on_left[ring] != area.is_hole(ring),
                            work);
      })) {
    return false;
  }

  // Since nothing meets, one test is enough for each stretch of ring through the window.
  const Point* checked = nullptr;
  const bool proper =
      each_segment(area, window, work, [&](std::uint32_t ring, std::uint32_t segment) {
        const Point* ends = area.path(ring).points + segment;
        const bool follows = checked == ends - 1 && window.covers(box_of(ends[0]));
        const std::optional<Point> point = follows ? std::nullopt : point_within(ends, window);
        if (follows || point) checked = ends;
        if (!point) return true;
        // The depth found is that to the east of the segment, or above it if it is level.
        const bool found_left =
            ends[0].y == ends[1].y ? ends[1].x > ends[0].x : ends[1].y < ends[0].y;
        return depth_at(area, profile, *point, ends, work) ==
               (found_left == profile.interior_on_left[ring] ? 1 : 0);
      });
  if (!proper || checked != nullptr) return proper;
  const Point middle{(window.min_x + window.max_x) / 2, (window.min_y + window.max_y) / 2};
  const int depth = depth_at(area, profile, middle, nullptr, work);
  return depth == 0 || depth == 1;
}

}  // namespace geos_turbo
