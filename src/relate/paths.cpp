// The evidence of single vertices, which is all there is for paths that meet nothing.
#include <utility>

#include "src/relate/evidence.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

class PathLocator {
 public:
  PathLocator(Evidence& evidence, bool of_a)
      : evidence_(evidence),
        own_((of_a ? evidence.a : evidence.b).shape),
        other_(of_a ? evidence.b : evidence.a),
        budget_(evidence.work, std::int64_t{own_.vertex_count()} + other_.shape.vertex_count()),
        of_a_(of_a) {}

  bool run() {
    // Locating the other's points in these paths finds every contact.
    if (other_.shape.dimension() == Dimension::point && own_.dimension() != Dimension::point &&
        evidence_.request.question.ignores_exteriors())
      return true;
    std::uint32_t near = 0;
    const bool unsettled = each_path(own_, rounded(other_.shape.bounds()), [&](std::uint32_t i) {
      ++near;
      return locate_path(own_.path(i));
    });
    if (!unsettled) return false;
    if (!put_off_.empty()) locate_the_rest();
    return near == own_.path_count() || add_far_paths();
  }

 private:
  [[nodiscard]] bool is_boundary_end(Point end) const {
    return locate_own_point(own_, end, evidence_.request.rule) == Location::boundary;
  }

  bool locate_path(const PathView& path) {
    const Point first = path.points[0];
    // The tree of paths puts repeated points side by side.
    if (own_.dimension() == Dimension::point && std::exchange(latest_point_, first) == first)
      return true;
    if (own_.dimension() != Dimension::line) {
      // A few points cannot cover a ring.
      const bool apart =
          own_.dimension() == Dimension::area && other_.shape.dimension() == Dimension::point;
      return apart ? add(first, Location::outside, evidence_.request.vertices_first) : probe(first);
    }
    const Point last = path.points[path.segments];
    return probe(first) &&
           (!is_boundary_end(last) || probe(last, evidence_.request.vertices_first));
  }

  bool probe(Point vertex, bool may_prove = true) {
    if (budget_.exhausted()) {
      put_off_.push_back(vertex);
      return true;
    }
    if (own_.dimension() == Dimension::point && evidence_.request.report_closeness &&
        other_.shape.dimension() != Dimension::point) {
      evidence_.result.came_close |= !each_segment(other_.shape, box_of(vertex), evidence_.work,
                                                   [](auto... /*segment*/) { return false; });
    }
    bool ambiguous = false;
    const Location location =
        other_.locate(vertex, evidence_.work, ambiguous, evidence_.request.rule);
    evidence_.result.needs_soundness |= ambiguous;
    return add(vertex, location, may_prove && !ambiguous);
  }

  void locate_the_rest() {
    evidence_.result.needs_soundness = true;
    const BoundaryRule rule = evidence_.request.rule;
    std::vector<Location> locations(put_off_.size());
    const bool scanned = other_.shape.dimension() != Dimension::point &&
                         locate_by_scan(other_.shape, put_off_, locations, rule, evidence_.work);
    for (std::size_t i = 0; i < put_off_.size(); ++i) {
      add(put_off_[i],
          scanned ? locations[i] : locate(other_.shape, put_off_[i], evidence_.work, rule), false);
    }
  }

  /// Paths outside the other's box are all outside it. One of their vertices tells as much as all,
  /// provided that it is a boundary if any is.
  bool add_far_paths() {
    const FloatBox near = rounded(other_.shape.bounds());
    if (own_.dimension() != Dimension::line) return add({}, Location::outside, true);
    Point witness{};
    for (std::uint32_t i = 0; i < own_.path_count(); ++i) {
      const PathView path = own_.path(i);
      if (path.box.meets(near)) continue;
      witness = is_boundary_end(path.points[0]) ? path.points[0] : path.points[path.segments];
      if (is_boundary_end(witness)) break;
    }
    return add(witness, Location::outside, true);
  }

  /// Adds what follows from a path's end vertex lying at `location` in the other shape.
  bool add(Point vertex, Location location, bool certain) {
    Matrix matrix;
    const auto set = [&](Location own, Location other, int dimension) {
      matrix.add(of_a_ ? own : other, of_a_ ? other : own, dimension);
    };
    const Dimension other = other_.shape.dimension();
    const bool on_path =
        other == Dimension::area ? location == Location::boundary : location != Location::outside;
    if (own_.dimension() == Dimension::point) {
      set(Location::inside, location, 0);
    } else {
      set(locate_own_point(own_, vertex, evidence_.request.rule), location, 0);
    }
    if (own_.dimension() != Dimension::point && (!on_path || other == Dimension::point)) {
      const Location around = on_path ? Location::outside : location;
      if (own_.dimension() == Dimension::line) {
        set(Location::inside, around, 1);
      } else {
        set(Location::inside, around, 2);
        set(Location::boundary, around, 1);
        set(Location::outside, around, 2);
      }
    }
    evidence_.result.matrix.add(matrix);
    return !certain || !vertices_are_proof() || evidence_.prove(matrix);
  }

  /// Once the outlines are known to touch, a vertex proves nothing of an invalid shape. Where two
  /// of its parts share an edge, a vertex on that edge is not on the outline of their union.
  [[nodiscard]] bool vertices_are_proof() const {
    return evidence_.request.vertices_first || (evidence_.request.proof != Proof::clear_crossing &&
                                                evidence_.nodes.empty() && !evidence_.crossed);
  }

  Evidence& evidence_;
  const Shape& own_;
  const Operand& other_;
  Budget budget_;
  std::vector<Point> put_off_;
  std::optional<Point> latest_point_;
  bool of_a_;
};

}  // namespace

bool locate_paths(Evidence& evidence, bool of_a) { return PathLocator(evidence, of_a).run(); }

}  // namespace geos_turbo
