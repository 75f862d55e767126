#include "src/exact/orientation.h"
#include "src/simplify/constraint_index.h"
#include "src/simplify/douglas_peucker.h"
#include "src/simplify/simplify.h"

namespace geos_turbo {
namespace {

/// What Work::allow() grants for each shortcut that is tried. It is well under what one search of
/// an index of heap objects costs.
constexpr std::int64_t kStepsPerShortcut = 64;

/// Whether two segments, of any length, share a point that is not an end of both.
bool meet_inside(Point a, Point b, Point c, Point d, Work& work) {
  const auto inside = [](Point p, Point from, Point to) {
    return p != from && p != to && box_of(from, to).covers(box_of(p));
  };
  const int c_side = orientation(a, b, c, work);
  const int d_side = orientation(a, b, d, work);
  if (c_side * d_side > 0) return false;
  const int a_side = orientation(c, d, a, work);
  const int b_side = orientation(c, d, b, work);
  return (c_side * d_side < 0 && a_side * b_side < 0) || (c_side == 0 && inside(c, a, b)) ||
         (d_side == 0 && inside(d, a, b)) || (a_side == 0 && inside(a, c, d)) ||
         (b_side == 0 && inside(b, c, d));
}

/// Whether a ray from a point towards +x crosses a section and its shortcut an odd number of times.
/// Segments through the point do not count.
bool is_between(std::span<const Point> section, Point point, Work& work) {
  bool odd = false;
  Point from = section.back();
  for (const Point to : section) {
    if ((from.y > point.y) != (to.y > point.y)) {
      odd ^= orientation(from, to, point, work) == (to.y > from.y ? 1 : -1);
    }
    from = to;
  }
  return odd;
}

/// How far a value is from the nearest multiple of a power of two.
double gap_to_multiple(double value, double power) {
  constexpr double kRounder = 0x1.8p52;  // adding it leaves no bits below 1
  const double quotient = value / power;
  if (std::abs(quotient) >= 0x1p51) return 0;
  return std::abs(quotient - ((quotient + kRounder) - kRounder)) * power;
}

/// Whether a quadtree could miss a segment that has no extent along one axis, where it lies `at`,
/// in a search that starts at `low`. Such a tree widens the segment's box by a rounded sum, which
/// can fall just short of `at`. That matters only if the side of a cell lies in the gap, and a cell
/// is a power of two no shorter than the segment.
bool may_be_overlooked(double at, double length, double low) {
  const double margin = 0x1p-50 * std::max(1.0, std::abs(low));
  if (at - low > margin || gap_to_multiple(at, 0x1p-20) == 0) return false;
  constexpr std::uint64_t kExponent = 0x7ffULL << 52;
  const auto cell = std::bit_cast<double>(std::bit_cast<std::uint64_t>(length) & kExponent);
  return cell == 0 || gap_to_multiple(at, cell) <= 2 * margin;
}

class TopologyPreserver {
 public:
  TopologyPreserver(PathList& input, double tolerance, const TopologyRules& rules,
                    VertexSelection& result, Work& work)
      : input_(input),
        recursion_(input, tolerance),
        vertices_(input.vertices.data()),
        rules_(rules),
        checks_sides_(rules.strict && input.paths.size() > 1),
        result_(result),
        work_(work),
        index_(input, work) {
    states_.reserve(input.paths.size());
    for (const PathList::Path& path : input.paths) states_.push_back({path.first + 1, 0, 0});
  }

  bool run() {
    for (path_ = 0; path_ < input_.paths.size() && !unsure_; ++path_) simplify_path();
    return !unsure_;
  }

 private:
  struct PathState {
    std::uint32_t representative;
    /// The shortcut past a ring's first vertex, if the two differ. The index has no place for it,
    /// so it is found through the path's first run, as the representative is.
    std::uint32_t closing_from, closing_to;
  };
  /// The input segments of the path in hand that start at vertices `from` up to `to`, and at
  /// `also`.
  struct Ignored {
    std::uint32_t from = 0, to = 0;
    std::uint32_t also = ~0U - 1;
  };

  void simplify_path() {
    const PathList::Path& path = input_.paths[path_];
    const bool closed = vertices_[path.first] == vertices_[path.first + path.count - 1];
    const std::size_t first = result_.vertices.size();
    recursion_.run(path, result_, [&](std::uint32_t from, std::uint32_t to, std::uint32_t depth) {
      // A closed path must keep three segments.
      if (closed && depth < 2 && result_.vertices.size() - first < 4) return false;
      if (!is_free({vertices_ + from, vertices_ + to + 1}, {from, to})) return false;
      index_.add_shortcut(path_, from, to);
      return true;
    });
    const std::span kept(result_.vertices.begin() + first, result_.vertices.end());
    if (rules_.moves_ring_start && path.role != PathList::Role::line && kept.size() > 4 &&
        recursion_.start_is_within_tolerance(kept) && cut_past_start(kept)) {
      kept[0] = kept[kept.size() - 2];
      result_.vertices.truncate(&kept.back());
    }
    if (rules_.representative_moves) states_[path_].representative = kept[0];
    result_.end_path(first, path.role);
  }

  /// Takes the shortcut past a ring's first vertex, if that is allowed. An input segment on either
  /// side of the vertex stays in the index.
  bool cut_past_start(std::span<const std::uint32_t> ring) {
    const std::uint32_t from = ring[ring.size() - 2];
    const std::uint32_t to = ring[1];
    const Point corner[] = {vertices_[from], vertices_[ring[0]], vertices_[to]};
    Ignored ignored;
    if (rules_.exempt == TopologyRules::Exempt::all) ignored = {ring[0], ring.back()};
    if (rules_.exempt == TopologyRules::Exempt::first_and_last_two) {
      ignored = {ring.back() - 2, ring.back(), ring[0]};
    }
    const bool in_line = rules_.strict && orientation(corner[0], corner[2], corner[1], work_) == 0;
    if (!in_line && !is_free(corner, ignored)) return false;

    const bool removed_before = index_.remove_shortcut(path_, from);
    const bool removed_after = index_.remove_shortcut(path_, ring[0]);
    if (rules_.indexes_new_ring_start) {
      states_[path_].closing_from = from;
      states_[path_].closing_to = to;
    } else {
      index_is_stale_ |= removed_before || removed_after;
    }
    index_.widen_first_run(path_, box_of(corner[0], corner[2]));
    return true;
  }

  /// Whether the shortcut between the ends of a section is allowed.
  bool is_free(std::span<const Point> section, Ignored ignored) {
    unsure_ |= index_is_stale_;
    if (unsure_) return true;  // which ends the recursion soonest
    const Point a = section.front();
    const Point b = section.back();
    const Box box = box_of(a, b);
    const Box reach = checks_sides_ ? bounds_of(section) : box;
    work_.allow(kStepsPerShortcut);

    bool faintly_blocked = false;
    const auto passes = [&](Point c, Point d) {
      work_.allow(kStepsPerCandidatePair);
      if (!blocks(a, b, c, d)) return true;
      const Box other = box_of(c, d);
      const bool faint = (c.x == d.x && may_be_overlooked(c.x, other.height(), box.min_x)) ||
                         (c.y == d.y && may_be_overlooked(c.y, other.width(), box.min_y));
      faintly_blocked |= faint;
      return faint;
    };
    const auto passes_shortcut = [&](std::uint32_t from, std::uint32_t to) {
      return !box.meets(box_of(vertices_[from], vertices_[to])) ||
             passes(vertices_[from], vertices_[to]);
    };
    const bool clear = index_.each_run(reach, [&](const ConstraintIndex::Run& run) {
      work_.spend(4);
      const Point* points = vertices_ + run.first;
      SegmentSet input = run.input & ~run.places(ignored.from, ignored.to);
      if (ignored.also - run.first < kFanout) input &= ~run.places(ignored.also, ignored.also + 1);
      if (input != 0) input &= kernels().outcodes(points, box).meeting();
      const auto input_passes = [&](std::uint32_t bit) {
        return passes(points[bit / 2], points[bit / 2 + 1]);
      };
      const auto shortcut_passes = [&](std::uint32_t bit) {
        return passes_shortcut(run.first + bit / 2, index_.end_of_shortcut(run.first + bit / 2));
      };
      if (!each_bit(input, input_passes) || !each_bit(run.shortcuts, shortcut_passes)) return false;
      if (run.path == path_ || run.first != input_.paths[run.path].first) return true;

      const PathState& other = states_[run.path];
      if (other.closing_from != other.closing_to &&
          !passes_shortcut(other.closing_from, other.closing_to)) {
        return false;
      }
      const Point representative = vertices_[other.representative];
      return !checks_sides_ || !reach.covers(box_of(representative)) ||
             !is_between(section, representative, work_);
    });
    unsure_ |= clear && faintly_blocked;
    return clear;
  }

  bool blocks(Point a, Point b, Point c, Point d) {
    const bool equal = (a == c && b == d) || (a == d && b == c);
    return equal ? rules_.strict : meet_inside(a, b, c, d, work_);
  }

  static Box bounds_of(std::span<const Point> section) {
    using Pair = simd::Vector<double, 16>;
    Pair least = simd::load<Pair>(section.data());
    Pair greatest = least;
    for (const Point& point : section.subspan(1)) {
      least = simd::min(least, simd::load<Pair>(&point));
      greatest = simd::max(greatest, simd::load<Pair>(&point));
    }
    return {least[0], least[1], greatest[0], greatest[1]};
  }

  const PathList& input_;
  DouglasPeucker recursion_;  // which pads the vertices, so it comes before their users
  const Point* const vertices_;
  const TopologyRules rules_;
  const bool checks_sides_;
  VertexSelection& result_;
  Work& work_;
  ConstraintIndex index_;
  SmallVector<PathState, 8> states_;
  std::uint32_t path_ = 0;
  bool index_is_stale_ = false;
  bool unsure_ = false;
};

}  // namespace

bool simplify_preserving_topology(PathList& input, double tolerance, const TopologyRules& rules,
                                  VertexSelection& result, Work& work) {
  return TopologyPreserver(input, tolerance, rules, result, work).run();
}

}  // namespace geos_turbo
