#include "compat/functions/relation_solver.h"

#include "compat/operands/acquired.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {
namespace {

// Reading this many vertices costs about what GEOS's whole call does when a first vertex settles
// it.
constexpr std::int64_t kLongRead = 256;
// A prepared point scans a polygon where it is. Up to this many vertices, that beats our copying
// it.
constexpr std::int64_t kShortScan = 128;

class RelationSolver {
 public:
  RelationSolver(const Call& call, const Argument& a, const Argument& b, const RelationQuery& query)
      : call_(call),
        geos_(call.geos.behaviour),
        a_(a),
        b_(b),
        query_(query),
        about_contact_(is_about_contact(query.relation)),
        method_(method_for(geos_, a, query.relation)) {}

  Answer<Matrix> solve() {
    if (geos_could_be_cancelled()) call_.allow_interrupts(work_);
    if (a_.is_collection() || b_.is_collection()) return with_collection();
    if (geos_is_faster()) return Reason::faster;
    if (b_.is_point()) return with_point_second();
    if (a_.is_point() && b_.dimension() == Dimension::area) return with_point_first();
    if (const Status acquired = acquire_first(near(b_)); !acquired) return acquired.reason();
    if (const std::optional<Matrix> settled = by_first_vertices()) return *settled;
    if (const Status acquired = second_.acquire(near(a_)); !acquired) return acquired.reason();
    if (const std::optional<Matrix> settled = by_start_in_second()) return *settled;
    return in_full();
  }

 private:
  // Is it worth trying?

  /// Whether GEOS has a short cut that reads less than we must.
  bool geos_is_faster() {
    if (method_ == Method::graph) return false;
    if (a_.prepared != nullptr) {
      return method_ == Method::own &&
             (a_.is_point() ? point_scan_is_faster() : first_query_is_faster());
    }
    // It stops at the first part that holds a point, or at a first vertex that is inside.
    const bool may_stop_early =
        b_.is_point() || ((about_contact_ || query_.relation == Relation::touches) &&
                          b_.dimension() == Dimension::area && b_.envelope.covers(a_.envelope));
    if (!may_stop_early || first_.is_lasting()) return false;
    const auto a_is_far_longer = [&] {
      if (b_.has_many_parts(call_)) return false;
      const std::int64_t in_a = a_.vertices(call_);
      return in_a > kLongRead && in_a > kLongRead + 8 * b_.vertices(call_);
    };
    const bool faster = b_.is_point() ? a_.has_many_parts(call_) : a_is_far_longer();
    if (faster) first_.note_glance();
    return faster;
  }

  bool point_scan_is_faster() {
    if (b_.dimension() != Dimension::area || second_.is_lasting()) return false;
    const bool faster = b_.has_many_parts(call_) || b_.vertices(call_) <= kShortScan;
    if (faster) second_.note_use();
    return faster;
  }

  /// A prepared polygon's first point gets a plain scan, of only the parts around that point.
  bool first_query_is_faster() {
    return b_.is_point() && a_.prepared->next_query_is_unindexed() && !a_.prepared->has_index() &&
           a_.has_many_parts(call_) && a_.prepared->take_unindexed_query();
  }

  /// GEOS polls for interrupts while it nodes a geometry with itself.
  [[nodiscard]] bool geos_could_be_cancelled() const {
    return method_ == Method::graph ||
           (method_ == Method::relate_ng && !about_contact_ && a_.dimension() == Dimension::line &&
            b_.dimension() != Dimension::point);
  }

  // What is the matrix?

  /// The graph is made of whole operands, so a fault far away can change its answer.
  [[nodiscard]] ReadOptions near(const Argument& other) const {
    return {.window = method_ == Method::graph ? nullptr : &other.envelope};
  }

  Status acquire_first(const ReadOptions& options) {
    return a_.prepared != nullptr && method_ != Method::graph
               ? first_.acquire_with_even_odd_rule(options)
               : first_.acquire(options);
  }

  /// Where a point lies, if every method would find it there.
  std::optional<Location> locate_surely(const Operand& operand, Point point) {
    // The graph may misplace a point near rings that cross, unless they are known not to.
    if (method_ == Method::graph && operand.locator == nullptr) return std::nullopt;
    bool ambiguous = false;
    const Location location = operand.locate(point, work_, ambiguous);
    return ambiguous || work_.rounding_sensitive ? std::nullopt : std::optional(location);
  }

  Answer<Matrix> with_point_second() {
    if (a_.is_point() && method_ != Method::graph)
      return point_matrix(Dimension::point, Location::inside);
    if (const Status acquired = acquire_first(near(b_)); !acquired) return acquired.reason();
    // A line's matrix also needs its boundary, which no named relation asks about.
    const bool location_tells_all =
        a_.dimension() == Dimension::area ||
        (a_.dimension() == Dimension::line && query_.relation && method_ != Method::graph);
    if (const auto location =
            location_tells_all ? locate_surely(first_.operand(), b_.point()) : std::nullopt) {
      return point_matrix(a_.dimension(), *location);
    }
    if (const Status acquired = second_.acquire(); !acquired) return acquired.reason();
    return in_full();
  }

  Answer<Matrix> with_point_first() {
    if (const Status acquired = second_.acquire(near(a_)); !acquired) return acquired.reason();
    if (const auto location = locate_surely(second_.operand(), a_.point())) {
      return point_matrix(Dimension::area, *location).transposed();
    }
    if (const Status acquired = first_.acquire(); !acquired) return acquired.reason();
    return in_full();
  }

  /// A collection has to be proved valid, which only repays over several calls or against the
  /// graph.
  Answer<Matrix> with_collection() {
    const auto is_worth_it = [&](const Argument& argument, Acquired& acquired) {
      if (!argument.is_collection() || method_ == Method::graph || acquired.is_lasting())
        return true;
      acquired.note_use();
      return false;
    };
    const bool first_is_worth_it = is_worth_it(a_, first_);
    if (!is_worth_it(b_, second_) || !first_is_worth_it) return Reason::collection;
    if (!first_.acquire() || !second_.acquire()) return Reason::collection;
    if (!first_.indexed().is_clearly_sound(work_) || !second_.indexed().is_clearly_sound(work_))
      return Reason::collection;
    // A prepared polygon does not look for its own holes inside a collection.
    if (method_ == Method::own && !about_contact_ && first_.shape().path_count() > 1)
      return Reason::quirk;
    return in_full();
  }

  /// Outside the graph, GEOS stops at the first vertex of the argument that settles a relation with
  /// a polygon. So must we, since the rest of the argument may be huge.
  std::optional<Matrix> by_first_vertices() {
    const bool points = b_.type == GeometryType::multi_point;
    if (a_.dimension() != Dimension::area || !query_.relation || method_ == Method::graph ||
        (points && method_ != Method::own)) {
      return std::nullopt;
    }
    if (!points) second_.is_lasting();  // a resident index has the vertex at hand
    const int count = points ? count_parts(call_, b_.geometry, b_.type) : 1;
    const bool stops = !points || about_contact_ || geos_.multipoint_test_stops_early;
    const Operand area = first_.operand();
    Matrix matrix;
    for (int i = 0; i < count; ++i) {
      const Answer<Point> vertex = second_.first_vertex(i);
      const std::optional<Location> location = vertex ? locate_surely(area, *vertex) : std::nullopt;
      if (!location || (location == Location::boundary && method_ != Method::own))
        return std::nullopt;
      matrix.add(*location, Location::inside, 0);
      if (stops && query_.question.settled(matrix)) return matrix;
    }
    return points ? std::optional(matrix) : std::nullopt;
  }

  /// Most small things that meet a big polygon start inside it, which spares the search for
  /// contacts.
  std::optional<Matrix> by_start_in_second() {
    if (!about_contact_ || b_.dimension() != Dimension::area || second_.lasting() == nullptr ||
        locate_surely(second_.operand(), first_.shape().vertices()[0]) != Location::inside) {
      return std::nullopt;
    }
    Matrix matrix;
    matrix.add(Location::inside, Location::inside, 0);
    return matrix;
  }

  Answer<Matrix> in_full() {
    const RelateRequest request{query_.question, proof(), query_.rule, method_ == Method::graph};
    const Related related = relate(first_.operand(), second_.operand(), request, work_);
    if (work_.rounding_sensitive) return Reason::rounding;
    if (geos_.uses_relate_ng && misleads_relate_ng(related, first_.shape(), second_.shape(),
                                                   query_.relation.has_value(), query_.rule))
      return Reason::quirk;
    // Where they touch, a prepared polygon turns to the general method.
    if (!geos_.uses_relate_ng && !about_contact_) call_.allow_interrupts(work_);
    for (const Acquired* operand : {&first_, &second_}) {
      if (must_be_sound(related, operand->shape()) && !operand->indexed().is_clearly_sound(work_))
        return Reason::invalid;
    }
    return related.matrix;
  }

  // Would GEOS agree?

  /// What makes GEOS's answer certain, whatever else it finds.
  [[nodiscard]] Proof proof() const {
    if (method_ != Method::own && !about_contact_) return Proof::clear_crossing;
    // The graph can lose a crossing of two lines that is rounded on to the end of one.
    if (method_ == Method::graph && a_.dimension() == Dimension::line &&
        b_.dimension() == Dimension::line) {
      return Proof::vertex;
    }
    // A line may cross from one part of a polygon into another, where they touch.
    const bool crossing_leaves =
        b_.dimension() == Dimension::area || first_.shape().path_count() == 1;
    return crossing_leaves ? Proof::any_crossing : Proof::contact;
  }

  [[nodiscard]] bool must_be_sound(const Related& related, const Shape& shape) const {
    // The graph has a node, rounded, wherever an operand's lines or different rings cross.
    const bool may_cross_itself =
        shape.dimension() == Dimension::line ? shape.vertex_count() > 3 : shape.path_count() > 1;
    return related.needs_soundness ||
           (method_ == Method::graph && related.came_close && may_cross_itself);
  }

  const Call& call_;
  const Behaviour& geos_;
  const Argument& a_;
  const Argument& b_;
  const RelationQuery& query_;
  const bool about_contact_;
  const Method method_;
  Work work_;
  Acquired first_{call_, a_, work_};
  Acquired second_{call_, b_, work_};
};

}  // namespace

Answer<Matrix> solve_relation(const Call& call, const Argument& a, const Argument& b,
                              const RelationQuery& query) {
  return RelationSolver(call, a, b, query).solve();
}

}  // namespace geos_turbo::compat
