#include "src/distance/distance.h"

#include <cstring>
#include <limits>

#include "src/distance/branch.h"
#include "src/distance/formulas.h"
#include "src/distance/point_search.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// What any implementation spends on locating the first vertex of a part.
constexpr std::int64_t kStepsPerPart = 16;

/// The least value offered, and the least that came with a different key.
template <class Key>
struct Podium {
  double best = kInfinity;
  double rival = kInfinity;
  Key key{};

  void offer(double value, const Key& offered) {
    if (std::memcmp(&key, &offered, sizeof key) != 0) {  // NOLINT: -0 and 0 are different answers
      rival = std::min(rival, std::max(value, best));
      if (value < best) key = offered;
    }
    best = std::min(best, value);
  }
};

/// A segment or a lone point.
struct Piece {
  Piece(const PathView& path, const Point* points)
      : points(points), path_end(path.points + path.segments), is_point(path.segments == 0) {}
  explicit Piece(const Point& point) : points(&point), path_end(&point), is_point(true) {}

  [[nodiscard]] Box box() const { return box_of(points[0], points[is_point ? 0 : 1]); }

  const Point* points;
  const Point* path_end;
  bool is_point;
};

double gap_between(const Box& a, const Box& b) {
  return point_distance({std::max({a.min_x - b.max_x, b.min_x - a.max_x, 0.0}),
                         std::max({a.min_y - b.max_y, b.min_y - a.max_y, 0.0})},
                        {0, 0});
}

/// Whether a segment's box is so wide both ways that it says little of the gaps to a branch's
/// children. For a smaller one, the gaps to its line cost more than they save.
bool is_long_beside(const Box& segment, const Box& branch) {
  return std::min(segment.width(), segment.height()) > std::max(branch.width(), branch.height());
}

/// From a box to the line through a segment. It is off by a few ulps of the differences in it.
double squared_gap_to_line(const Point* p, const Box& box) {
  const Point u{p[1].x - p[0].x, p[1].y - p[0].y};
  const auto [least_x, most_x] =
      std::minmax({(box.min_x - p[0].x) * u.y, (box.max_x - p[0].x) * u.y});
  const auto [least_y, most_y] =
      std::minmax({(box.min_y - p[0].y) * u.x, (box.max_y - p[0].y) * u.x});
  const double gap = std::max({least_x - most_y, least_y - most_x, 0.0});
  return gap * gap / (u.x * u.x + u.y * u.y);
}

class Search {
 public:
  /// `both` holds the two operands. `repeats` says whether either had repeated vertices.
  Search(const Box& both, bool repeats, const DistanceRequest& request, Work& work)
      : request_(request),
        work_(work),
        repeats_(repeats),
        margin_(kRelativeMargin *
                (both.width() + both.height() + (request.want_points ? both.magnitude() : 0))) {
    if (request.limit >= 0) tighten(request.limit);
  }

  [[nodiscard]] double margin() const { return margin_; }

  Nearest run(const Shape& a, const Shape& b) { return conclude(descend(Branch(a), Branch(b))); }

  Nearest run(const Shape& a, const Point& b) {
    const auto visit = [&](const PathView& path, std::uint32_t segment) {
      return measure(Piece(path, path.points + segment), Piece(b));
    };
    return conclude(each_nearest_segment(a, b, reach_, margin_, work_, visit));
  }

 private:
  Nearest conclude(bool exhausted) {
    if (request_.want_points) {
      const auto& [p, q] = points_.key;
      // Of a repeated 0 and -0, only one was kept.
      work_.rounding_sensitive |= points_.rival <= points_.best + margin_ ||
                                  (repeats_ && (p.x == 0 || p.y == 0 || q.x == 0 || q.y == 0));
    } else if (exhausted && request_.limit < 0) {
      work_.rounding_sensitive |= !every_search_finds_best();
    }
    return {values_.best, margin_, points_.key};
  }

  /// Another search may come to a near tie first, and then skip what it takes to be no nearer. It
  /// cannot skip the best pair if their boxes are clearly nearer than that.
  [[nodiscard]] bool every_search_finds_best() const {
    if (least_to_lone_vertex_ < values_.best) return false;
    return values_.rival > values_.best + margin_ || best_pairs_gap_ + margin_ < values_.best;
  }

  void tighten(double distance) {
    reach_ = std::min(reach_, (distance + 2 * margin_) * (distance + 2 * margin_));
  }

  /// Splits the larger branch and takes its children nearest first.
  bool descend(const Branch& a, const Branch& b) {
    if (!a.divides() && !b.divides())
      return measure(Piece(a.path_view(), a.points()), Piece(b.path_view(), b.points()));
    const bool split_a = !b.divides() || (a.divides() && a.box().width() + a.box().height() >=
                                                             b.box().width() + b.box().height());
    const Branch& parent = split_a ? a : b;
    double gaps[kFanout];
    const Branch& other = split_a ? b : a;
    const std::uint32_t count = parent.child_gaps(other.box(), gaps);
    if (other.is_segment() && is_long_beside(other.box(), parent.box())) {
      for (std::uint32_t i = 0; i < count; ++i)
        gaps[i] = std::max(gaps[i], squared_gap_to_line(other.points(), parent.child_box(i)));
    }
    work_.spend(6);
    std::uint32_t nearest = 0;
    for (std::uint32_t i = 1; i < count; ++i) nearest = gaps[i] < gaps[nearest] ? i : nearest;
    const auto visit = [&](std::uint32_t i) {
      return gaps[i] > reach_ ||
             (split_a ? descend(parent.child(i), b) : descend(a, parent.child(i)));
    };
    if (!visit(nearest)) return false;

    std::uint32_t left = kernels().at_most(gaps, reach_) & ((1U << count) - 1);
    while ((left &= ~(1U << nearest)) != 0) {
      nearest = next_nearest(gaps, left, gaps[nearest]);
      if (gaps[nearest] > reach_) break;
      if (!visit(nearest)) return false;
    }
    return true;
  }

  /// Goes by the gap between two segments along the line through their middles. On a slant, that is
  /// far tighter than the gap between their boxes. The margin in `reach_` covers its rounding.
  [[nodiscard]] bool is_out_of_reach(const Point* p, const Point* q) const {
    const auto offset = [&](Point to) { return Point{to.x - p[0].x, to.y - p[0].y}; };
    const Point end = offset(p[1]);
    const Point first = offset(q[0]);
    const Point second = offset(q[1]);
    const Point axis{first.x + second.x - end.x, first.y + second.y - end.y};
    const auto along = [&](Point v) { return v.x * axis.x + v.y * axis.y; };
    const double gap = std::min(along(first), along(second)) - std::max(along(end), 0.0);
    return gap > 0 && gap * gap > reach_ * along(axis);
  }

  bool measure(const Piece& a, const Piece& b) {
    work_.spend(8);
    const Point* p = a.points;
    const Point* q = b.points;
    double distance = 0;
    if (a.is_point && b.is_point) {
      distance = point_distance(*p, *q);
      if (request_.want_points) points_.offer(distance, {*p, *q});
    } else if (a.is_point || b.is_point) {
      distance = a.is_point ? vertex_to(*p, b, Ruler(q), true) : vertex_to(*q, a, Ruler(p), false);
    } else if (is_out_of_reach(p, q)) {
      return true;
    } else if (const Ruler on_a(p), on_b(q); !on_a.seems_to_meet(on_b)) {
      work_.spend(8);
      distance = std::min({vertex_to(p[0], b, on_b, true), vertex_to(p[1], b, on_b, true),
                           vertex_to(q[0], a, on_a, false), vertex_to(q[1], a, on_a, false)});
    }
    if (distance <= values_.best) {
      const double gap = gap_between(a.box(), b.box());
      best_pairs_gap_ = distance < values_.best ? gap : std::min(best_pairs_gap_, gap);
    }
    values_.offer(distance, distance);
    tighten(distance);
    return distance >= request_.limit - margin_ && !(distance == 0 && zero_is_final(a, b));
  }

  /// Whether every search would come to these two pieces. None skips boxes that clearly overlap,
  /// and only a tree of outlines skips pairs of points.
  [[nodiscard]] bool zero_is_final(const Piece& a, const Piece& b) const {
    return a.box().overlap(b.box()) > margin_ ||
           (a.is_point && b.is_point && !request_.outlines_only);
  }

  double vertex_to(Point vertex, const Piece& piece, const Ruler& segment, bool vertex_is_of_a) {
    const double distance = segment.distance(vertex);
    if (distance > values_.best + margin_) return distance;
    // Others may also measure to a repeated vertex, or to a path's last, on its own. That rounds
    // differently.
    if (repeats_ || piece.points + 1 == piece.path_end) {
      const double to_end = segment.distance_to_ends(vertex);
      least_to_lone_vertex_ = std::min(least_to_lone_vertex_, to_end);
      if (to_end != distance) values_.rival = std::min(values_.rival, to_end);
    }
    if (request_.want_points) {
      const Point foot = segment.nearest(vertex);
      points_.offer(distance, {vertex_is_of_a ? vertex : foot, vertex_is_of_a ? foot : vertex});
    }
    return distance;
  }

  const DistanceRequest& request_;
  Work& work_;
  bool repeats_;
  double margin_;
  double reach_ = kInfinity;  // squared: no further branch can hold the best or its rival
  double best_pairs_gap_ = kInfinity;
  double least_to_lone_vertex_ = kInfinity;
  Podium<double> values_;
  Podium<std::array<Point, 2>> points_;
};

/// Whether the first vertex of some part is in or on `area`. A hole there without a shell is noted
/// in `stray_hole`: in a valid shape something else then meets the area too.
bool has_part_in(const Shape& shape, const Operand& area, Work& work, bool& stray_hole) {
  if (area.shape.dimension() != Dimension::area) return false;
  return !each_path(shape, rounded(area.shape.bounds()), [&](std::uint32_t i) {
    work.allow(kStepsPerPart);
    if (area.locate(shape.path(i).points[0], work, work.rounding_sensitive) == Location::outside)
      return true;
    stray_hole |= shape.is_hole(i);
    return shape.is_hole(i);
  });
}

}  // namespace

Nearest find_nearest(const Operand& a, const Operand& b, const DistanceRequest& request,
                     Work& work) {
  Search search(a.shape.bounds().joined(b.shape.bounds()),
                a.shape.had_repeats() || b.shape.had_repeats(), request, work);
  if (request.outlines_only) return search.run(a.shape, b.shape);
  bool stray_hole = false;
  if (has_part_in(b.shape, a, work, stray_hole)) {
    return {0, search.margin(), {}, Nearest::Enclosed::second};
  }
  if (has_part_in(a.shape, b, work, stray_hole)) {
    return {0, search.margin(), {}, Nearest::Enclosed::first};
  }
  const Nearest nearest = search.run(a.shape, b.shape);
  work.rounding_sensitive |= stray_hole && nearest.distance > 0;
  return nearest;
}

Nearest find_nearest(const Operand& a, Point b, const DistanceRequest& request, Work& work) {
  Search search(a.shape.bounds().joined(box_of(b)), a.shape.had_repeats(), request, work);
  if (!request.outlines_only && a.shape.dimension() == Dimension::area &&
      a.shape.bounds().covers(box_of(b)) &&
      a.locate(b, work, work.rounding_sensitive) != Location::outside) {
    return {0, search.margin(), {}, Nearest::Enclosed::second};
  }
  return search.run(a.shape, b);
}

bool is_clear_of(const Shape& shape, const Box& box, double limit, Work& work) {
  const Point centre{(box.min_x + box.max_x) / 2, (box.min_y + box.max_y) / 2};
  const double reach = limit + point_distance(centre, {box.min_x, box.min_y});
  return in_range(centre) &&
         find_nearest({shape}, centre, {.limit = reach, .outlines_only = true}, work).distance >
             reach;
}

bool may_have_path_in(const Shape& shape, const Box& box) {
  const FloatBox around = rounded(box);
  return !each_path(shape, around,
                    [&](std::uint32_t i) { return !around.covers(shape.path(i).box); });
}

}  // namespace geos_turbo
