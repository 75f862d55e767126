#include "compat/calls/relations.h"

#include <optional>

#include "compat/calls/shortcuts.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {
namespace {

/// How the GEOS underneath would go about a call.
enum class Method : std::uint8_t {
  own,        ///< a prepared geometry's own algorithm
  graph,      ///< up to 3.12: nodes each operand with itself, reads all of both, and polls
  relate_ng,  ///< from 3.13
};

// From 3.13 a relation of lines polls, however short they are. A poll costs about as much as a
// hundred of our vertices, so only calls that are well longer make one.
constexpr std::uint32_t kLineWorthAPoll = 1024;
// Reading this many vertices costs about what GEOS's whole call does when a first vertex settles
// it.
constexpr std::int64_t kLongRead = 256;

/// One call, from extents that settle nothing to its matrix, or enough of it for the question.
class Relating {
 public:
  /// There is no `relation` for a pattern or the matrix.
  Relating(const Call& call, const Operands& operands, std::optional<Relation> relation,
           Question question, BoundaryRule rule = BoundaryRule::mod2)
      : call_(call),
        in_(operands),
        relation_(relation),
        question_(question),
        rule_(rule),
        for_contact_(relation == Relation::intersects || relation == Relation::disjoint),
        method_(choose_method()) {}

  Answer<Matrix> matrix() {
    if (geos_is_faster()) return Route::faster;
    if (method_ == Method::graph) call_.allow_interrupts(work_);
    const Answer<Matrix> found = in_.b_kind == Kind::point ? against_point() : against_geometry();
    if (found.given() && polls_) call_.poll();
    return found;
  }

  Answer<char> verdict() {
    const Answer<Matrix> found = matrix();
    return found.given() ? Answer<char>(question_.holds(found.value) ? 1 : 0) : found.route;
  }

 private:
  [[nodiscard]] bool prepared() const { return in_.prepared != nullptr; }

  [[nodiscard]] Method choose_method() const {
    const int minor = call_.geos.minor;
    // 3.12 prepares the first argument of a plain intersects.
    if (prepared() ? relation_ && has_own_algorithm(minor, in_.a_dimension(), *relation_)
                   : minor == 12 && for_contact_) {
      return Method::own;
    }
    return minor >= 13 ? Method::relate_ng : Method::graph;
  }

  /// Whether GEOS has a short cut that reads less than we must.
  [[nodiscard]] bool geos_is_faster() const {
    if (prepared() || method_ == Method::graph) return false;
    // It stops at the first part that holds a point, or at a first vertex that is inside.
    if (in_.b_kind == Kind::point) return has_many_parts(call_, in_.a, in_.a_kind);
    return (for_contact_ || relation_ == Relation::touches) &&
           in_.b_dimension() == Dimension::area && in_.b_extent.covers(in_.a_extent) &&
           in_.a_vertices(call_) > kLongRead + 8 * in_.b_vertices(call_);
  }

  [[nodiscard]] ReadOptions near(const Box& box) const {
    return {.window = method_ == Method::graph ? nullptr : &box};
  }

  Route load_first(ReadOptions options) {
    return a_.load(call_, in_, work_, options, prepared() && method_ != Method::graph);
  }

  Answer<Matrix> against_point() {
    const Point point{in_.b_extent.min_x, in_.b_extent.min_y};
    const bool graph = method_ == Method::graph;
    if (!graph && in_.a_kind == Kind::point)
      return point_matrix(Dimension::point, Location::inside);
    ReadOptions options = near(in_.b_extent);
    options.by_shells = method_ == Method::own;
    if (const Route route = load_first(options); route != Route::engine) return route;
    const Dimension dimension = in_.a_dimension();
    if (!graph && (dimension == Dimension::area || (dimension == Dimension::line && relation_))) {
      bool ambiguous = false;
      const Location location = a_.operand().locate(point, work_, ambiguous);
      if (!ambiguous && !work_.rounding_sensitive) return point_matrix(dimension, location);
    }
    Shape b;
    b.start(Dimension::point, {.vertices = 1, .paths = 1});
    *b.next_path() = point;
    b.end_path(1, false);
    b.finish(work_);
    return against(b);
  }

  Answer<Matrix> against_geometry() {
    if (const Route route = load_first(near(in_.b_extent)); route != Route::engine) return route;
    Reader reader(call_, in_.b, in_.b_kind);
    if (const std::optional<Matrix> settled = by_first_vertices(reader)) return *settled;
    Shape b;
    const Route route = reader.read(b, work_, near(in_.a_extent));
    return route == Route::engine ? against(b) : route;
  }

  /// Outside the graph, GEOS stops at the first vertex that settles a relation with a polygon, and
  /// so must we: the rest of the argument may be huge.
  std::optional<Matrix> by_first_vertices(Reader& reader) {
    const bool points = in_.b_kind == Kind::multi_point;
    if (in_.a_dimension() != Dimension::area || !relation_ || method_ == Method::graph ||
        (points && method_ != Method::own)) {
      return std::nullopt;
    }
    const int count = points ? call_.geos.GetNumGeometries(call_.context, in_.b) : 1;
    // 3.11 goes on through all the points, and fails at a NaN.
    const bool stops = !points || for_contact_ || call_.geos.minor > 11;
    Matrix matrix;
    for (int i = 0; i < count; ++i) {
      const Answer<Point> vertex = reader.first_vertex(i);
      if (!vertex.given()) return std::nullopt;
      bool doubtful = false;
      const Location location = a_.operand().locate(vertex.value, work_, doubtful);
      if (doubtful || work_.rounding_sensitive ||
          (location == Location::boundary && method_ != Method::own))
        return std::nullopt;
      matrix.add(location, Location::inside, 0);
      if (stops && question_.settled(matrix)) return matrix;
    }
    return points ? std::optional(matrix) : std::nullopt;
  }

  Answer<Matrix> against(const Shape& b) {
    const Shape& a = a_.shape();
    if (method_ == Method::relate_ng && a.dimension() == Dimension::line && !for_contact_ &&
        b.dimension() != Dimension::point) {
      call_.allow_interrupts(work_);
      polls_ = a.vertex_count() + b.vertex_count() >= kLineWorthAPoll;
    }
    const RelateRequest request{question_, proof(a, b), rule_, method_ == Method::graph};
    const Related related = relate(a_.operand(), {b}, request, work_);
    // Where they touch, an old prepared polygon turns to the graph.
    if (related.needs_soundness && call_.geos.minor < 13 && !for_contact_)
      call_.allow_interrupts(work_);
    if (call_.geos.minor >= 13 && misleads_relate_ng(related, a, b)) return Route::quirk;
    const bool sound =
        work_.rounding_sensitive || ((!must_be_sound(related, a) || a_.is_sound(work_)) &&
                                     (!must_be_sound(related, b) || is_sound(b, work_)));
    if (work_.rounding_sensitive) return Route::rounding;
    return sound ? Answer<Matrix>(related.matrix) : Route::invalid;
  }

  /// What makes GEOS's answer certain, whatever else it finds.
  [[nodiscard]] Proof proof(const Shape& a, const Shape& b) const {
    if (method_ != Method::own && !for_contact_) return Proof::clear_crossing;
    // A graph can lose a crossing of two lines that is rounded on to the end of one.
    if (method_ == Method::graph && a.dimension() == Dimension::line &&
        b.dimension() == Dimension::line) {
      return Proof::vertex;
    }
    return b.dimension() == Dimension::area || a.path_count() == 1 ? Proof::any_crossing
                                                                   : Proof::contact;
  }

  /// Two kinds of valid input on which RelateNG's matrix is not the true one. It leaves two
  /// segments that run together out of a node in their middle. And having seen one line end outside
  /// the other operand, boundary or not, it skips the lines that are far from it.
  [[nodiscard]] bool misleads_relate_ng(const Related& related, const Shape& a,
                                        const Shape& b) const {
    return related.node_in_mid_overlap ||
           (!relation_ && (has_far_line_and_inner_end(a, b.bounds(), rule_) ||
                           has_far_line_and_inner_end(b, a.bounds(), rule_)));
  }

  [[nodiscard]] bool must_be_sound(const Related& related, const Shape& shape) const {
    // A graph has a node, rounded, wherever an operand's lines or different rings cross.
    const bool may_cross_itself =
        shape.dimension() == Dimension::line ? shape.vertex_count() > 3 : shape.path_count() > 1;
    return related.needs_soundness ||
           (method_ == Method::graph && related.came_close && may_cross_itself);
  }

  const Call& call_;
  const Operands& in_;
  const std::optional<Relation> relation_;
  const Question question_;
  const BoundaryRule rule_;
  const bool for_contact_;
  const Method method_;
  bool polls_ = method_ == Method::graph;  // whether stock would have polled before answering
  Work work_;
  FirstShape a_;
};

/// For a pattern or the matrix.
Route read_extents(const Call& call, Operands& operands) {
  if (operands.have_collection()) return Route::collection;
  const auto flags = call.keep_flags();
  if (!operands.read_extents(call)) return Route::empty;
  // GEOS then writes the matrix down without reading a vertex.
  if (extents_refute<Relation::intersects>(call, operands)) return Route::faster;
  return operands.extents_in_range() ? Route::engine : Route::extreme;
}

}  // namespace

Answer<char> answer_past_extents(const Call& call, const Operands& operands, Relation relation) {
  if (!operands.extents_in_range()) return Route::extreme;
  if (const auto answer = answer_by_rectangle(call, operands, relation)) return *answer;
  const Question question = question_of(relation, operands.a_dimension(), operands.b_dimension());
  const Locator* warm = operands.prepared != nullptr ? operands.prepared->warm_locator() : nullptr;
  if (warm != nullptr && operands.b_kind != Kind::point &&
      has_own_algorithm(call.geos.minor, Dimension::area, relation)) {
    if (const auto answer = answer_by_clear_extent(call, operands, *warm, question)) return *answer;
  }
  return Relating(call, operands, relation, question).verdict();
}

Answer<char> answer_pattern(const Call& call, Operands operands, const char* pattern) {
  const auto question = pattern != nullptr ? Question::parse(pattern) : std::nullopt;
  if (!question) return Route::argument;
  if (const Route route = read_extents(call, operands); route != Route::engine) return route;
  return Relating(call, operands, std::nullopt, *question).verdict();
}

Answer<char*> answer_matrix(const Call& call, Operands operands, int rule) {
  constexpr BoundaryRule kRules[] = {BoundaryRule::mod2, BoundaryRule::endpoint,
                                     BoundaryRule::multivalent, BoundaryRule::monovalent};
  if (rule < 1 || rule > 4) return Route::argument;
  // The graph applies the other rules to some ends only, and to rings too.
  if (rule != 1 && call.geos.minor < 13) return Route::quirk;
  if (const Route route = read_extents(call, operands); route != Route::engine) return route;
  const Answer<Matrix> matrix =
      Relating(call, operands, std::nullopt, {}, kRules[rule - 1]).matrix();
  if (!matrix.given()) return matrix.route;
  return copy_for_host(matrix.value.text().data());
}

}  // namespace geos_turbo::compat
