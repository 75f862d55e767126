#include "src/distance/approaches.h"

#include "src/distance/branch.h"
#include "src/distance/formulas.h"

namespace geos_turbo {
namespace {

// A vertex that is nearest to a vertex comes up eight times. More than a few such ties mean
// parallel edges, whose distances seldom round alike.
constexpr std::size_t kMostApproaches = 32;

/// `visit(a, b)` for the pairs of segments or points whose boxes are within `reach`.
template <class Visit>
bool each_pair_within(const Branch& a, const Branch& b, double reach, Work& work, Visit&& visit) {
  if (!a.divides() && !b.divides()) return visit(a, b);
  const bool split_a = !b.divides() || (a.divides() && a.box().width() + a.box().height() >=
                                                           b.box().width() + b.box().height());
  double gaps[kFanout];
  const std::uint32_t count = (split_a ? a : b).child_gaps((split_a ? b : a).box(), gaps);
  work.spend(6);
  for (std::uint32_t i = 0; i < count; ++i) {
    if (gaps[i] > reach * reach) continue;
    if (!(split_a ? each_pair_within(a.child(i), b, reach, work, visit)
                  : each_pair_within(a, b.child(i), reach, work, visit))) {
      return false;
    }
  }
  return true;
}

std::span<const Point> ends_of(const Branch& branch) {
  return {branch.points(), branch.is_segment() ? 2U : 1U};
}

/// The line through a segment, `margin` thick on each side.
class Strip {
 public:
  Strip(const Point* segment, double margin)
      : origin_(segment[0]),
        step_{segment[1].x - segment[0].x, segment[1].y - segment[0].y},
        slack_(margin * (std::abs(step_.x) + std::abs(step_.y))) {}

  /// 1 or -1 for a point on either side, and 0 for one within.
  [[nodiscard]] int side(Point p) const {
    const double area = offset(p);
    return static_cast<int>(area > slack_) - static_cast<int>(area < -slack_);
  }
  [[nodiscard]] bool separates(const Point* ends) const {
    return side(ends[0]) * side(ends[1]) < 0;
  }
  [[nodiscard]] bool meets(const Point* ends) const { return side(ends[0]) * side(ends[1]) <= 0; }
  [[nodiscard]] bool meets(const Box& box) const {
    const double spread = std::abs(step_.x) * box.height() + std::abs(step_.y) * box.width();
    return std::abs(offset({(box.min_x + box.max_x) / 2, (box.min_y + box.max_y) / 2})) <=
           spread / 2 + 2 * slack_;
  }
  [[nodiscard]] bool seems_parallel_to(const Strip& other) const {
    return step_.x * other.step_.y == step_.y * other.step_.x;
  }

 private:
  [[nodiscard]] double offset(Point p) const {
    return step_.x * (p.y - origin_.y) - step_.y * (p.x - origin_.x);
  }

  Point origin_, step_;
  double slack_;
};

/// `visit(ends)` for the segments under `branch` that meet a strip.
template <class Visit>
bool each_segment_along(const Branch& branch, const Strip& strip, Work& work, Visit&& visit) {
  if (branch.is_segment()) return !strip.meets(branch.points()) || visit(branch.points());
  if (!strip.meets(branch.box())) return true;
  double gaps[kFanout];
  const std::uint32_t count = branch.child_gaps(branch.box(), gaps);
  work.spend(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    if (!each_segment_along(branch.child(i), strip, work, visit)) return false;
  }
  return true;
}

/// Whether every formula takes `end` for the point of a segment that is nearest to `vertex`.
bool is_beyond(Point vertex, Point end, Point other_end, double margin) {
  const Point step{other_end.x - end.x, other_end.y - end.y};
  const double x = (vertex.x - end.x) * step.x;
  const double y = (vertex.y - end.y) * step.y;
  return (x == 0 && y == 0) || x + y < -margin * (std::abs(step.x) + std::abs(step.y));
}

bool part_has_holes(const Shape& shape, std::uint32_t path) {
  return shape.is_hole(path) || (path + 1 < shape.path_count() && shape.is_hole(path + 1));
}

}  // namespace

double distance_margin(const Box& a, const Box& b) {
  const Box both = a.joined(b);
  return kRelativeMargin * (both.width() + both.height() + both.magnitude());
}

std::optional<std::vector<Approach>> closest_approaches(const Shape& a, const Shape& b,
                                                        double distance, Work& work) {
  const double margin = distance_margin(a.bounds(), b.bounds());
  const double reach = distance + margin;
  std::vector<Approach> found;
  const auto visit = [&](const Branch& of_a, const Branch& of_b) {
    const auto add = [&](Point vertex, const Branch& target) {
      Point from = ends_of(target).front();
      Point to = ends_of(target).back();
      if (target.is_point()) {
        if (point_distance(vertex, from) > reach) return true;
      } else if (const Ruler ruler(target.points()); ruler.distance(vertex) > reach) {
        return true;
      } else if (is_beyond(vertex, from, to, margin)) {
        to = from;
      } else if (is_beyond(vertex, to, from, margin)) {
        from = to;
      } else if (ruler.distance_to_ends(vertex) <= reach + margin) {
        return false;
      }
      found.push_back({vertex, from, to, of_a.path(), of_b.path()});
      return found.size() <= kMostApproaches;
    };
    const auto add_ends = [&](const Branch& source, const Branch& target) {
      return add(source.points()[0], target) &&
             (source.is_point() || add(source.points()[1], target));
    };
    if (of_a.is_point()) return add_ends(of_a, of_b);
    return add_ends(of_b, of_a) && (of_b.is_point() || add_ends(of_a, of_b));
  };
  if (!each_pair_within(Branch(a), Branch(b), reach + margin, work, visit)) return std::nullopt;
  return found;
}

bool plainly_meet(const Shape& a, const Shape& b, Work& work) {
  const double margin = distance_margin(a.bounds(), b.bounds());
  return !each_pair_within(Branch(a), Branch(b), 0, work, [&](const Branch& p, const Branch& q) {
    if (part_has_holes(a, p.path()) || part_has_holes(b, q.path())) return true;
    for (const Point end : ends_of(p)) {
      if (end == ends_of(q).front() || end == ends_of(q).back()) return false;
    }
    return !(p.is_segment() && q.is_segment() && Strip(p.points(), margin).separates(q.points()) &&
             Strip(q.points(), margin).separates(p.points()));
  });
}

bool have_nearly_collinear_segments(const Shape& a, const Shape& b, Work& work) {
  if (a.dimension() == Dimension::point || b.dimension() == Dimension::point) return false;
  if (a.vertex_count() > b.vertex_count()) return have_nearly_collinear_segments(b, a, work);
  const double margin = distance_margin(a.bounds(), b.bounds());
  for (std::uint32_t i = 0; i < a.path_count(); ++i) {
    const PathView path = a.path(i);
    for (const Point* own = path.points; own != path.points + path.segments; ++own) {
      const Strip strip(own, margin);
      const bool clear = each_segment_along(Branch(b), strip, work, [&](const Point* other) {
        const Strip others(other, margin);
        return !others.meets(own) || others.seems_parallel_to(strip);
      });
      if (!clear) return true;
    }
  }
  return false;
}

}  // namespace geos_turbo
