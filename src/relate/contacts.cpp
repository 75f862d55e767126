// The evidence of the contacts between two shapes, above all of the segments that cross.
#include "src/index/contact_search.h"
#include "src/index/fan.h"
#include "src/relate/evidence.h"

namespace geos_turbo {
namespace {

// What any implementation spends on a contact that it has to put in order with the others. A
// crowded crossing earns nothing, since it seldom leads to an answer.
constexpr std::int64_t kStepsPerContact = 128;

/// Where a point in the middle of a segment lies in the segment's own shape.
Location on_segment(const Shape& shape) {
  return shape.dimension() == Dimension::area ? Location::boundary : Location::inside;
}

/// What two segments that cross away from every vertex show. A line's segment might be covered by
/// other lines of the other shape, so only an area's two sides count.
Matrix crossing_matrix(const Shape& a, const Shape& b) {
  Matrix matrix;
  matrix.add(on_segment(a), on_segment(b), 0);
  const bool a_area = a.dimension() == Dimension::area;
  const bool b_area = b.dimension() == Dimension::area;
  for (const Location side : {Location::inside, Location::outside}) {
    if (a_area) matrix.add(side, on_segment(b), 1);
    if (b_area) matrix.add(on_segment(a), side, 1);
    if (a_area) matrix.add(side, Location::outside, 2);
    if (b_area) matrix.add(Location::outside, side, 2);
  }
  if (a_area && b_area) matrix.add(Location::inside, Location::inside, 2);
  return matrix;
}

/// The sink of a ContactSearch. Along a shared run the matrix is the same throughout, so the run's
/// two ends are all the nodes that it needs.
class ContactEvidence {
 public:
  explicit ContactEvidence(Evidence& evidence)
      : evidence_(evidence), a_(evidence.a.shape), b_(evidence.b.shape), work_(evidence.work) {}

  void came_close() { evidence_.result.came_close = true; }
  [[nodiscard]] bool wants_more() const {
    return !has_given_up_ && !evidence_.request.question.settled(evidence_.proven);
  }
  bool shared_vertex(Point point) { return prove_contact(point); }

  bool node(Point point) {
    std::vector<Point>& nodes = evidence_.nodes;
    if (!nodes.empty() && nodes.back() == point) return true;
    has_given_up_ = evidence_.request.stop_at_touch;
    if (!prove_contact(point) || has_given_up_) return false;
    work_.allow(kStepsPerContact);
    if (nodes.empty()) nodes.reserve(16);
    nodes.push_back(point);
    return true;
  }

  bool crossing(SegmentRef of_a, SegmentRef of_b) {
    const Point* a = of_a.ends;
    const Point* b = of_b.ends;
    const Matrix matrix = crossing_matrix(a_, b_);
    if (evidence_.request.proof >= Proof::contact) {
      Matrix point;
      point.add(on_segment(a_), on_segment(b_), 0);
      if (!evidence_.prove(evidence_.request.proof == Proof::any_crossing ? matrix : point)) {
        return false;
      }
    }
    evidence_.crossed = true;
    if (evidence_.crowded && evidence_.request.stop_at_rounding && !may_yet_settle(matrix)) {
      work_.rounding_sensitive = has_given_up_ = true;
      return false;
    }
    if (is_clear(a, b)) {
      work_.allow(kStepsPerContact);
      evidence_.result.matrix.add(matrix);
      return evidence_.prove(matrix);
    }
    evidence_.crowded = true;
    // At a vertex, the node there tells the whole story.
    crossed_off_vertices_ = crossed_off_vertices_ || (!at_vertex(a_, a, b) && !at_vertex(b_, a, b));
    if (crossed_off_vertices_) evidence_.result.matrix.add(matrix);
    return true;
  }

 private:
  /// Whether a later contact could settle the question. `of_crossing` is what any crossing shows.
  [[nodiscard]] bool may_yet_settle(Matrix of_crossing) const {
    of_crossing.add(evidence_.proven);
    return evidence_.request.proof != Proof::clear_crossing ||
           evidence_.request.question.settled(of_crossing);
  }

  bool prove_contact(Point node) {
    if (evidence_.request.proof == Proof::clear_crossing) return true;
    Matrix matrix;
    matrix.add(locate_own_point(a_, node, evidence_.request.rule),
               locate_own_point(b_, node, evidence_.request.rule), 0);
    return evidence_.prove(matrix);
  }

  /// Whether the crossing point, however it is rounded, keeps its place among everything else.
  bool is_clear(const Point* a, const Point* b) {
    const Point u{a[1].x - a[0].x, a[1].y - a[0].y};
    const Point v{b[1].x - b[0].x, b[1].y - b[0].y};
    const double u_length = std::abs(u.x) + std::abs(u.y);
    const double v_length = std::abs(v.x) + std::abs(v.y);
    const double cross = u.x * v.y - u.y * v.x;
    const double sine = std::abs(cross) / (u_length * v_length);
    if (sine < 0x1p-24) return false;
    const double along = ((b[0].x - a[0].x) * v.y - (b[0].y - a[0].y) * v.x) / cross;
    const Point at{a[0].x + along * u.x, a[0].y + along * u.y};

    // A crossing worked out in doubles is off by a few ulps of its coordinates, plus a few ulps of
    // the lengths over the sine. Seen from `clearance` away, that error is an angle well under both
    // the crossing's own and kNarrowAngle in nodes.cpp.
    const double error = 0x1p-50 * (box_of(at).magnitude() + std::max(u_length, v_length) / sine);
    const double clearance = error * std::max(16 / sine, 0x1p16);
    const Box around = box_of(at).grown(std::max(clearance, 0x1p-100));
    if (around.magnitude() > 0x1p120) return false;
    const auto alone = [&](const Shape& shape, const Point* own) {
      return !around.covers(box_of(own[0])) && !around.covers(box_of(own[1])) &&
             each_segment(shape, around, work_, [&](std::uint32_t path, std::uint32_t segment) {
               const Point* other = shape.path(path).points + segment;
               return other == own || !near_line(other, at, clearance);
             });
    };
    return alone(a_, a) && alone(b_, b);
  }

  bool at_vertex(const Shape& shape, const Point* a, const Point* b) {
    const auto on_both = [&](Point p) {
      return orientation(a[0], a[1], p, work_) == 0 && orientation(b[0], b[1], p, work_) == 0;
    };
    return !each_segment(shape, box_of(a[0], a[1]).clipped(box_of(b[0], b[1])), work_,
                         [&](std::uint32_t path, std::uint32_t segment) {
                           const Point* ends = shape.path(path).points + segment;
                           return !on_both(ends[0]) && !on_both(ends[1]);
                         });
  }

  Evidence& evidence_;
  const Shape& a_;
  const Shape& b_;
  Work& work_;
  bool crossed_off_vertices_ = false;
  bool has_given_up_ = false;
};

}  // namespace

bool find_contacts(Evidence& evidence) {
  ContactEvidence sink(evidence);
  return ContactSearch(evidence.a.shape, evidence.b.shape, sink, evidence.work).run();
}

}  // namespace geos_turbo
