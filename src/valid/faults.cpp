#include "src/valid/faults.h"

#include <utility>

#include "src/exact/orientation.h"
#include "src/index/fan.h"
#include "src/locate/locate.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

using Rule = Fault::Rule;

/// `visit(ring_a, segment_a, ring_b, segment_b)` for the segments of different rings that may meet.
template <class Visit>
bool each_pair_across_rings(const Shape& area, Work& work, const Budget& budget, Visit visit) {
  return area.path_count() == 1 ||
         self_join(area.path_root(), [&](std::uint32_t i, const FloatBox&, std::uint32_t j,
                                         const FloatBox&) {
           const PathView a = area.path(area.path_at(i));
           const PathView b = area.path(area.path_at(j));
           return each_segment_pair(a, b, work, budget, [&](std::uint32_t s, std::uint32_t t) {
             return visit(area.path_at(i), a.points + s, area.path_at(j), b.points + t);
           });
         });
}

class FaultFinder {
 public:
  FaultFinder(const Shape& area, Work& work)
      : area_(area), work_(work), budget_(work, area.vertex_count()) {}

  std::optional<Fault> run() {
    if (!list_contacts() || !judge_touches()) return std::nullopt;
    if (!fault_ && (!touches_.empty() || !judge_nesting())) return std::nullopt;
    return fault_;
  }

 private:
  // Each step returns false if there can be no sole fault.

  bool add_fault(const Fault& fault) { return !std::exchange(fault_, fault).has_value(); }

  bool add_contact(const Point* a, const Point* b) {
    const Contact found = contact(a, b, work_);
    if (found.kind == Contact::Kind::crossing)
      return add_fault({Rule::edges_cross, {a[0], a[1], b[0], b[1]}});
    if (found.kind == Contact::Kind::touch) touches_.push_back(found.first);
    return found.kind != Contact::Kind::overlap;
  }

  bool list_contacts() {
    for (std::uint32_t number = 0; number < area_.path_count(); ++number) {
      const PathView ring = area_.path(number);
      // A fold shows as a contact with a third segment, unless it is at the ring's start, or the
      // ring is a triangle, in which every segment is a neighbour of the other two.
      if (folds_back(ring.points[ring.segments - 1], ring.points[0], ring.points[1], work_) ||
          (ring.segments == 3 &&
           orientation(ring.points[0], ring.points[1], ring.points[2], work_) == 0)) {
        return false;
      }
      const bool listed =
          each_segment_pair(ring, work_, budget_, [&](std::uint32_t i, std::uint32_t j) {
            return j - i == ring.segments - 1 || add_contact(ring.points + i, ring.points + j);
          });
      if (!listed) return false;
    }
    return each_pair_across_rings(
        area_, work_, budget_, [&](std::uint32_t, const Point* a, std::uint32_t, const Point* b) {
          return add_contact(a, b);
        });
  }

  /// Accepts two rings that touch once without crossing. A ring that touches itself is a fault.
  bool judge_touches() {
    sort_distinct(touches_, work_);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> rings_of_one_polygon;
    Fan fan;
    for (const Point touch : touches_) {
      fan.reset(touch);
      fan.add(area_, 0, 0, work_);
      fan.sort(work_);
      const std::vector<Spoke>& spokes = fan.spokes();
      if (spokes.size() != 4 || budget_.exhausted()) return false;
      for (std::size_t i = 0; i < 3; ++i) {
        if (fan.same_direction(spokes[i], spokes[i + 1], work_)) return false;
      }
      const auto [a, b] = std::minmax(spokes[0].path, spokes[2].path);
      if (a == b && (a != spokes[1].path || !has_one_spelling(touch) ||
                     !add_fault({Rule::ring_touches_itself, {touch}}))) {
        return false;
      }
      if (a != b && area_.shell_of(a) == area_.shell_of(b)) rings_of_one_polygon.emplace_back(a, b);
    }
    std::sort(rings_of_one_polygon.begin(), rings_of_one_polygon.end());
    return std::adjacent_find(rings_of_one_polygon.begin(), rings_of_one_polygon.end()) ==
           rings_of_one_polygon.end();
  }

  /// Whether every vertex at a point has the same bits, although 0 equals -0.
  bool has_one_spelling(Point point) {
    if (point.x != 0 && point.y != 0) return true;
    const auto same = [&](Point p) {
      return p != point || (std::signbit(p.x) == std::signbit(point.x) &&
                            std::signbit(p.y) == std::signbit(point.y));
    };
    return !area_.had_repeats() &&
           each_segment(area_, box_of(point), work_, [&](std::uint32_t ring, std::uint32_t i) {
             return same(area_.path(ring).points[i]) && same(area_.path(ring).points[i + 1]);
           });
  }

  /// The rule that a ring breaks, given the rings around it in order.
  [[nodiscard]] std::optional<Rule> misplacement(std::uint32_t ring,
                                                 const std::vector<std::uint32_t>& around) const {
    const std::uint32_t shell = area_.shell_of(ring);
    const auto rings_of = [&](std::uint32_t polygon) {
      return std::count_if(around.begin(), around.end(),
                           [&](std::uint32_t i) { return area_.shell_of(i) == polygon; });
    };
    if (area_.is_hole(ring)) {
      if (std::find(around.begin(), around.end(), shell) == around.end())
        return Rule::hole_outside_shell;
      return rings_of(shell) > 1 ? std::optional(Rule::nested_holes) : std::nullopt;
    }
    const bool in_a_polygon = std::any_of(around.begin(), around.end(), [&](std::uint32_t i) {
      return !area_.is_hole(i) && rings_of(i) == 1;
    });
    return in_a_polygon ? std::optional(Rule::nested_shells) : std::nullopt;
  }

  /// For rings that have no contact.
  bool judge_nesting() {
    bool rivalled = false;
    std::vector<std::uint32_t> around;
    for (std::uint32_t ring = 0; ring < area_.path_count(); ++ring) {
      const Point start = area_.path(ring).points[0];
      around.clear();
      each_path(area_, rounded(box_of(start)), [&](std::uint32_t other) {
        Crossings crossings;
        if (other != ring) crossings.add_path(area_.path(other), start, work_);
        if (crossings.odd) around.push_back(other);
        return true;
      });
      work_.spend(static_cast<std::int64_t>(around.size() * around.size()));
      if (budget_.exhausted()) return false;
      const std::optional<Rule> broken = misplacement(ring, around);
      if (!broken || (fault_ && fault_->broken < *broken)) continue;
      rivalled = fault_ && fault_->broken == *broken;
      fault_ = {*broken, {start}};
    }
    return !rivalled;
  }

  const Shape& area_;
  Work& work_;
  Budget budget_;
  std::optional<Fault> fault_;
  std::vector<Point> touches_;
};

}  // namespace

std::optional<Fault> find_sole_fault(const Shape& area, Work& work) {
  return FaultFinder(area, work).run();
}

std::vector<Polygon> minimal_example(const Fault& fault) {
  const auto& [at, b, c, d] = fault.points;
  // Steps this long survive rounding.
  const double step = std::max({std::abs(at.x), std::abs(at.y), 1.0});
  const auto off = [&, at = at](double x, double y) {
    return Point{at.x + x * step, at.y + y * step};
  };
  const auto square = [&](double r) {
    return Path{off(-r, -r), off(r, -r), off(r, r), off(-r, r), off(-r, -r)};
  };
  const Path misplaced{at, off(1, 1), off(1, -1), at};
  switch (fault.broken) {
    case Rule::edges_cross:
      return {Polygon{Path{at, b, c, d, at}}};
    case Rule::ring_touches_itself:
      return {Polygon{Path{at, off(1, 1), off(1, -1), at, off(-1, -1), off(-1, 1), at}}};
    case Rule::hole_outside_shell:
      return {Polygon{Path{off(-1, 1), off(-1, -1), off(-2, 0), off(-1, 1)}, misplaced}};
    case Rule::nested_holes:
      return {Polygon{square(4), square(2), misplaced}};
    case Rule::nested_shells:
      return {Polygon{square(2)}, Polygon{misplaced}};
  }
  return {};
}

bool polygons_are_apart(const Shape& area, Work& work) {
  return each_pair_across_rings(
      area, work, Budget(work, area.vertex_count()),
      [&](std::uint32_t i, const Point* a, std::uint32_t j, const Point* b) {
        return area.shell_of(i) == area.shell_of(j) ||
               contact(a, b, work).kind == Contact::Kind::none;
      });
}

}  // namespace geos_turbo
