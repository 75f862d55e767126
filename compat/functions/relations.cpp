#include "compat/functions/relations.h"

#include "compat/functions/collection_relations.h"
#include "compat/functions/rectangles.h"
#include "compat/geos/member_reader.h"
#include "compat/operands/forecast.h"

namespace geos_turbo::compat {
namespace {

Answer<char> verdict_on(Question question, const Answer<Matrix>& matrix) {
  return matrix ? Answer<char>(question.holds(*matrix) ? 1 : 0) : matrix.reason();
}

/// All that one point of the second operand shows, given where it lies in the first.
Matrix matrix_of_vertex(Location location) {
  Matrix matrix;
  matrix.add(location, Location::inside, 0);
  return matrix;
}

/// Where all of a small path lies in a prepared polygon, if its grid shows no edge near the path.
/// That is so for most pairs of a join, and the polygon's own method then looks no further.
std::optional<Location> locate_whole_path(const Argument& a, const Argument& b, Relation relation) {
  const Grid* grid = a.warm_grid();
  if (grid == nullptr || !prepared_polygon_has_own_method(relation) || !b.is_one_path())
    return std::nullopt;
  const std::optional<Location> location = grid->locate(b.envelope);
  if (!location) return std::nullopt;
  const Coordinates path = b.coordinates();
  // An envelope does not show a NaN.
  VertexBuffer buffer;
  return path.size() <= kMediumPath && is_in_range(path.vertices(buffer)) ? location : std::nullopt;
}

/// Finds enough of the matrix to answer a question. The arguments are simple features, and their
/// envelopes have been loaded, are in range, and meet.
class RelationSolver {
 public:
  RelationSolver(const Argument& a, const Argument& b, const RelationQuery& query)
      : geos_(a.call().geos.behaviour),
        a_(a),
        b_(b),
        query_(query),
        method_(method_for(geos_, query.relation, a.is_prepared(), a.dimension())) {}

  Answer<Matrix> solve() {
    if (geos_nodes_operands()) a_.call().allow_interrupts(work_);
    if (method_ != Method::graph && query_.relation) {
      if (const std::optional<Matrix> settled = by_first_vertices()) {
        // One member of another type changes how RelateNG reads all the rest.
        const bool sure =
            method_ != Method::relate_ng || (parts_belong(first_) && parts_belong(second_));
        return sure ? Answer<Matrix>(*settled) : Reason::faster;
      }
    }
    if (geos_relates_sooner(first_, second_, query_.question, method_)) return Reason::faster;
    if (const Status loaded = first_.load(window_around(b_)); !loaded) return loaded.reason();
    if (const Status loaded = second_.load(window_around(a_)); !loaded) return loaded.reason();
    if (const std::optional<Matrix> settled = by_locations()) return *settled;
    return in_full();
  }

 private:
  /// GEOS polls for interrupts while it nodes a geometry with itself.
  [[nodiscard]] bool geos_nodes_operands() const {
    return method_ == Method::graph ||
           (method_ == Method::relate_ng && !query_.is_about_contact() &&
            a_.dimension() == Dimension::line && b_.dimension() != Dimension::point);
  }

  /// False too if finding out would take longer than GEOS's call. A kept index knows already.
  static bool parts_belong(IndexedArgument& indexed) {
    if (indexed.argument().part_count() <= kPartsToCheck) return indexed.argument().parts_belong();
    if (indexed.has_index())
      return static_cast<bool>(indexed.index_to_keep()->status_without_empty_parts());
    indexed.count_use();
    return false;
  }

  /// The graph is made of whole operands, so a fault far away can change its answer.
  [[nodiscard]] const Box* window_around(const Argument& other) const {
    return method_ == Method::graph ? nullptr : &other.envelope;
  }

  /// Outside the graph, GEOS stops at a first vertex that settles the relation. So must we, since
  /// the rest of either operand may be huge.
  std::optional<Matrix> by_first_vertices() {
    if (a_.dimension() == Dimension::area) {
      if (b_.dimension() == Dimension::point) return by_each_point();
      const std::optional<Location> location = locate_first_vertex(b_, 0, first_);
      if (location && query_.question.settled(matrix_of_vertex(*location)))
        return matrix_of_vertex(*location);
    }
    const bool geos_locates_before_edges =
        method_ == Method::relate_ng ||
        (method_ == Method::prepared && a_.is_prepared() && a_.dimension() == Dimension::point);
    const bool inside_settles = query_.question.settled(matrix_of_vertex(Location::inside));
    if (geos_locates_before_edges && inside_settles && b_.dimension() == Dimension::area &&
        locate_first_vertex(a_, 0, second_) == Location::inside) {
      return matrix_of_vertex(Location::inside);
    }
    return std::nullopt;
  }

  /// A prepared polygon takes the points of a multipoint one by one.
  std::optional<Matrix> by_each_point() {
    const std::size_t count = b_.part_count();
    if (method_ != Method::prepared || (count > 1 && !first_.load(&b_.envelope)))
      return std::nullopt;
    const bool stops = query_.is_about_contact() || geos_.multipoint_test_stops_early;
    Matrix matrix;
    for (std::size_t i = 0; i < count; ++i) {
      const std::optional<Location> location = locate_first_vertex(b_, i, first_);
      if (!location) return std::nullopt;
      matrix.add(matrix_of_vertex(*location));
      if (stops && query_.question.settled(matrix)) break;
    }
    return matrix;
  }

  /// A vertex on the boundary only counts for the prepared method, or as a contact.
  std::optional<Location> locate_first_vertex(const Argument& geometry, std::size_t part,
                                              IndexedArgument& area) {
    const Answer<Point> vertex = first_vertex_of_part(geometry, part);
    const Answer<Location> location = vertex ? area.locate(*vertex) : vertex.reason();
    if (!location || (*location == Location::boundary && method_ != Method::prepared &&
                      !query_.is_about_contact()))
      return std::nullopt;
    return *location;
  }

  /// What an index that is known to locate as GEOS does can settle, with no search for contacts.
  std::optional<Matrix> by_locations() {
    const Locator* in_a = a_.dimension() == Dimension::area ? first_.operand().locator : nullptr;
    const Locator* in_b = b_.dimension() == Dimension::area ? second_.operand().locator : nullptr;
    std::optional<Matrix> matrix;
    if (in_a != nullptr && b_.is_point()) {
      matrix = point_matrix(Dimension::area, in_a->locate(b_.point(), work_));
    } else if (in_b != nullptr && a_.is_point()) {
      matrix = point_matrix(Dimension::area, in_b->locate(a_.point(), work_)).transposed();
    } else if (in_b != nullptr && query_.is_about_contact() &&
               in_b->locate(first_.shape().vertices()[0], work_) == Location::inside) {
      matrix = matrix_of_vertex(Location::inside);
    }
    return work_.rounding_sensitive ? std::nullopt : matrix;
  }

  Answer<Matrix> in_full() {
    // Where the operands touch, a prepared polygon turns to the graph.
    if (!geos_.uses_relate_ng && !query_.is_about_contact()) a_.call().allow_interrupts(work_);
    set_topology_budget(work_, first_.shape().vertex_count() + second_.shape().vertex_count());
    return relate_as_geos(geos_, method_, {first_.operand(), first_.indexed()},
                          {second_.operand(), second_.indexed()}, query_, work_);
  }

  const Behaviour& geos_;
  const Argument& a_;
  const Argument& b_;
  const RelationQuery& query_;
  const Method method_;
  Work work_;
  IndexedArgument first_{a_, work_, point_rule_of_prepared(geos_, method_), EmptyParts::skipped};
  IndexedArgument second_{b_, work_, PointRule::ring_by_ring, EmptyParts::skipped};
};

/// For a pattern or the whole matrix.
Answer<Matrix> find_matrix(Argument& a, Argument& b, Question question, BoundaryRule rule) {
  if (either_is_curved(a, b)) return Reason::collection;
  if (const Status loaded = load_usable_envelopes(a, b); !loaded) return loaded.reason();
  // GEOS then writes the matrix down without reading a vertex.
  if (!a.envelope.meets(b.envelope)) return Reason::faster;
  RelationQuery query{std::nullopt, question, rule};
  return a.is_collection() || b.is_collection() ? find_collection_matrix(a, b, query)
                                                : RelationSolver(a, b, query).solve();
}

}  // namespace

Answer<Location> locate_for_relation(const Argument& area, Point point, Method method) {
  if (!in_range(area.envelope) || !in_range(point)) return Reason::extreme;
  const Rectangle form = area.as_rectangle(area.envelope);
  if (form == Rectangle::folded) return Reason::invalid;
  if (form == Rectangle::yes)
    return area.envelope.surrounds(box_of(point)) ? Location::inside : Location::boundary;
  if (area.is_path_within(area.is_prepared() ? kTinyPath : kShortPath))
    return locate_in_one_ring(area, point);
  Work work;
  const PointRule rule = point_rule_of_prepared(area.call().geos.behaviour, method);
  return IndexedArgument(area, work, rule, EmptyParts::skipped).locate(point);
}

Answer<char> relate_past_envelopes(const Argument& a, const Argument& b, Relation relation) {
  if (!in_range(a.envelope) || !in_range(b.envelope)) return Reason::extreme;
  const RelationQuery query{relation, question_of(relation, a.dimension(), b.dimension())};
  if (const std::optional<Location> location = locate_whole_path(a, b, relation))
    return verdict_on(query.question, matrix_of_vertex(*location));
  if (const auto answer = relate_to_rectangle(a, b, query)) return *answer;
  return verdict_on(query.question, RelationSolver(a, b, query).solve());
}

Answer<char> relate_untidy(Argument& a, Argument& b, Relation relation) {
  if (either_is_curved(a, b)) return Reason::collection;
  if (a.call().geos.behaviour.lazy_envelopes && !a.is_empty() && !b.is_empty() &&
      is_too_low_to_cover(relation, highest_dimension(a), highest_dimension(b)))
    return Reason::faster;
  const bool has_a = a.load_envelope();
  const bool has_b = b.load_envelope();
  // GEOS may take an envelope with a NaN for an empty one.
  if ((has_a ? has_nan(a.envelope) : !a.is_empty()) ||
      (has_b ? has_nan(b.envelope) : !b.is_empty()))
    return Reason::extreme;
  if (has_a && has_b && !envelopes_refute(a, b, relation))
    return relate_collections(a, b, relation);
  if (may_hide_curve(a) || may_hide_curve(b)) return Reason::faster;
  return static_cast<char>(relation == Relation::disjoint ||
                           (relation == Relation::equals && !has_a && !has_b));
}

Answer<char> functions::RelatePattern::answer(const Call& /*call*/, Argument a, Argument b,
                                              const char* pattern) {
  const auto question = pattern != nullptr ? Question::parse(pattern) : std::nullopt;
  if (!question) return Reason::argument;
  return verdict_on(*question, find_matrix(a, b, *question, BoundaryRule::mod2));
}

Answer<char*> functions::RelateBoundaryNodeRule::answer(const Call& call, Argument a, Argument b,
                                                        int rule) {
  constexpr BoundaryRule kRules[] = {BoundaryRule::mod2, BoundaryRule::endpoint,
                                     BoundaryRule::multivalent, BoundaryRule::monovalent};
  if (rule < 1 || rule > 4) return Reason::argument;
  // The graph applies the other rules to some line ends only, and to the starts of rings too.
  if (rule != 1 && !call.geos.behaviour.uses_relate_ng) return Reason::quirk;
  const Answer<Matrix> matrix = find_matrix(a, b, {}, kRules[rule - 1]);
  if (!matrix) return matrix.reason();
  return copy_for_host(matrix->text().data());
}

}  // namespace geos_turbo::compat
