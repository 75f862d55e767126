#include "src/overlay/excerpt.h"

#include <optional>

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

}  // namespace

bool Excerpt::take(const Box& window, Work& work) {
  // With more than a quarter of the shape, little is saved, and nothing is learnt for the next
  // call.
  const std::size_t most = std::min<std::size_t>(kMostLeaves, shape_.vertex_count() / kFanout / 4);
  // A line of up to 20 vertices is not clipped.
  constexpr std::uint32_t kShortLineLeaves = 2;
  const std::uint32_t reach = shape_.dimension() == Dimension::line ? 1 : 0;
  const FloatBox rough = rounded(window);
  return each_path(shape_, rough, [&](std::uint32_t number) {
    const PathView path = shape_.path(number);
    std::uint32_t next = 0;
    const auto add = [&](std::uint32_t leaf, const FloatBox& /*box*/) {
      next = std::max(next, leaf - std::min(leaf, reach));
      for (; next <= leaf + reach && next < path.leaves(); ++next) {
        work.spend(4);
        const Box box = kernels().survey(path.leaf(next), path.leaf_size(next) + 1, nullptr).bounds;
        leaves_.push_back({rounded(box), number, next});
      }
      return leaves_.size() <= most;
    };
    return reach > 0 && path.leaves() <= kShortLineLeaves ? add(0, path.box)
                                                          : each_leaf(path, rough, add);
  });
}

bool Excerpt::looks_valid(const Profile& profile, const Box& window, Work& work) const {
  const bool apart = !shape_.misshapen() && each_pair(work, [&](SegmentRef a, SegmentRef b) {
    const bool closes = a.path == b.path && b.ends - a.ends + 1 == shape_.path(a.path).segments;
    return closes || !box_of(a.ends[0], a.ends[1]).meets(window) ||
           !box_of(b.ends[0], b.ends[1]).meets(window) ||
           contact(a.ends, b.ends, work).kind == Contact::Kind::none;
  });
  if (!apart || !each_path(shape_, rounded(window), [&](std::uint32_t ring) {
        return turns_at_top(shape_.path(ring),
                            profile.interior_on_left[ring] != shape_.is_hole(ring), work);
      })) {
    return false;
  }

  // Since nothing meets, one test is enough for each stretch of ring through the window.
  const Point* checked = nullptr;
  const bool proper =
      each_segment(shape_, window, work, [&](std::uint32_t ring, std::uint32_t segment) {
        const Point* ends = shape_.path(ring).points + segment;
        const bool follows = checked == ends - 1 && window.covers(box_of(ends[0]));
        const std::optional<Point> point = follows ? std::nullopt : point_within(ends, window);
        if (follows || point) checked = ends;
        if (!point) return true;
        // The depth found is that to the east of the segment, or above it if it is level.
        const bool found_left =
            ends[0].y == ends[1].y ? ends[1].x > ends[0].x : ends[1].y < ends[0].y;
        return depth_at(shape_, profile, *point, ends, work) ==
               (found_left == profile.interior_on_left[ring] ? 1 : 0);
      });
  if (!proper || checked != nullptr) return proper;
  const Point middle{(window.min_x + window.max_x) / 2, (window.min_y + window.max_y) / 2};
  const int depth = depth_at(shape_, profile, middle, nullptr, work);
  return depth == 0 || depth == 1;
}

}  // namespace geos_turbo
