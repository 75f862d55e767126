#include "compat/calls/relations.h"

#include <optional>

namespace geos_turbo::compat {
namespace {

/// How the GEOS underneath would go about a call.
enum class Method : std::uint8_t {
  own,        ///< a prepared geometry's own algorithm
  graph,      ///< up to 3.12: nodes each operand with itself, reads all of both, and polls
  relate_ng,  ///< from 3.13
};

// From 3.13 a relation of lines polls, however short they are. Polling costs about as much as
// twenty of our vertices, so only calls that are some way longer do so at their start.
constexpr std::uint32_t kLineWorthAPoll = 1024;

struct Task {
  std::optional<Relation> relation;  ///< none for a pattern or the matrix
  Question question;
  BoundaryRule rule = BoundaryRule::mod2;
};

Method method_of(const Call& call, const Subject& a, const Task& task) {
  const int minor = call.geos.minor;
  // 3.12 prepares the first argument of a plain intersects.
  if (task.relation && (a.prepared() != nullptr || minor == 12) &&
      has_own_algorithm(minor, a.prepared() != nullptr ? a.dimension() : Dimension::point,
                        *task.relation)) {
    return Method::own;
  }
  return minor >= 13 ? Method::relate_ng : Method::graph;
}

bool asks_for_contact(const Task& task) {
  return task.relation == Relation::intersects || task.relation == Relation::disjoint;
}

bool asks_for_cover(Relation relation) {
  return relation == Relation::contains || relation == Relation::covers ||
         relation == Relation::within || relation == Relation::covered_by;
}

/// Whether the extents alone rule the relation out, as they do in every GEOS.
bool extents_refute(Relation relation, const Box& a, const Box& b) {
  switch (relation) {
    case Relation::contains:
    case Relation::contains_properly:
    case Relation::covers:
      return !a.covers(b);
    case Relation::within:
    case Relation::covered_by:
      return !b.covers(a);
    case Relation::equals:
      return !a.covers(b) || !b.covers(a);
    default:
      return !a.meets(b);
  }
}

/// Whether GEOS would take one of its short cuts for rectangles.
bool has_rectangle_short_cut(const Call& call, const Subject& a, const Box& a_extent, Geom b,
                             Kind b_kind, const Box& b_extent, Relation relation) {
  const bool prepared = a.prepared() != nullptr;
  const bool graph = call.geos.minor < 13;
  const auto a_is = [&] {
    return !(prepared && dimension_of(b_kind) == Dimension::point) && a.is_rectangle(a_extent);
  };
  const auto b_is = [&] { return looks_like_rectangle(call, b, b_kind, b_extent); };
  switch (relation) {
    case Relation::intersects:
    case Relation::disjoint:
      return a_is() || (!prepared && b_is());
    case Relation::contains:
    case Relation::covers:
      return (prepared || graph) && a_is();
    case Relation::within:
    case Relation::covered_by:
      return graph && b_is();
    default:
      return false;
  }
}

/// Where the answer depends on more than what was looked at, checks the rest.
Route check_operands(const Related& related, Method method, const Subject& a, const Shape& b,
                     Work& work) {
  // A graph has a node, rounded, wherever an operand's lines or different rings cross.
  const auto must_be_sound = [&](const Shape& shape) {
    const bool may_cross_itself =
        shape.dimension() == Dimension::line ? shape.vertex_count() > 3 : shape.path_count() > 1;
    return related.needs_soundness ||
           (method == Method::graph && related.came_close && may_cross_itself);
  };
  if (work.fragile) return Route::rounding;
  const bool sound = (!must_be_sound(a.operand().shape) || a.is_sound(work)) &&
                     (!must_be_sound(b) || is_sound(b, work));
  return work.fragile ? Route::rounding : sound ? Route::engine : Route::invalid;
}

/// Two kinds of valid input on which RelateNG's matrix is not the true one. It leaves two segments
/// that run together out of a node in their middle. And having seen one line end outside the other
/// operand, boundary or not, it skips the lines that are far from it.
bool misleads_relate_ng(const Related& related, const Shape& a, const Shape& b, const Task& task) {
  return related.node_in_mid_overlap ||
         (!task.relation && (has_far_line_and_inner_end(a, b.bounds(), task.rule) ||
                             has_far_line_and_inner_end(b, a.bounds(), task.rule)));
}

Answer<Matrix> relate_shapes(const Call& call, const Subject& a, const Shape& b, const Task& task,
                             Method method, Work& work) {
  const Operand first = a.operand();
  if (method == Method::relate_ng && a.dimension() == Dimension::line && !asks_for_contact(task) &&
      b.dimension() != Dimension::point) {
    call.allow_interrupts(work, first.shape.vertex_count() + b.vertex_count() >= kLineWorthAPoll);
  }
  RelateRequest request{task.question, Proof::clear_crossing, task.rule, method == Method::graph};
  if (method == Method::own || asks_for_contact(task)) {
    const bool crossing_refutes = b.dimension() == Dimension::area || first.shape.path_count() == 1;
    request.proof = crossing_refutes ? Proof::any_crossing : Proof::contact;
  }
  const Related related = relate(first, {b}, request, work);
  if (related.needs_soundness && method == Method::own && call.geos.minor < 13) {
    call.allow_interrupts(work, false);
  }
  if (call.geos.minor >= 13 && misleads_relate_ng(related, first.shape, b, task))
    return Route::quirk;
  const Route route = check_operands(related, method, a, b, work);
  return route == Route::engine ? Answer<Matrix>(related.matrix) : route;
}

/// For any method but the graph.
Answer<Matrix> relate_to_point(const Call& call, Subject& a, Point b, const Task& task, Method method,
                               Work& work) {
  const Box window = box_of(b);
  const Route route = a.load(work, {.window = &window}, a.prepared() != nullptr);
  if (route != Route::engine) return route;
  if (a.dimension() == Dimension::area || (a.dimension() == Dimension::line && task.relation)) {
    bool ambiguous = false;
    const Location location = a.operand().locate(b, work, ambiguous);
    if (!ambiguous && !work.fragile) return point_matrix(a.dimension(), location);
  }
  Shape point;
  point.start(Dimension::point, {.vertices = 1, .paths = 1});
  *point.next_path() = b;
  point.end_path(1, false);
  point.finish(work);
  return relate_shapes(call, a, point, task, method, work);
}

/// A prepared polygon's own algorithm stops at the first vertex that settles it, and so must we:
/// the rest of the argument may be huge. Gives Route::faster if the vertices do not settle it.
Answer<Matrix> try_vertices(const Call& call, const Subject& a, Geom b, Kind b_kind, Reader& reader,
                            const Task& task, Work& work) {
  const Locator& locator = *a.operand().locator;
  const bool points = b_kind == Kind::multi_point;
  const int count = points ? call.geos.GetNumGeometries(call.context, b) : 1;
  Matrix matrix;
  for (int i = 0; i < count; ++i) {
    const Answer<Point> vertex =
        points ? coordinates_of(call, Call::checked(call.geos.GetGeometryN(call.context, b, i)))
               : reader.first_vertex();
    if (!vertex.given()) return vertex.route;
    matrix.add(locator.locate(vertex.value, work), Location::inside, 0);
    if (work.fragile) return Route::rounding;
    if (task.question.settled(matrix)) return matrix;
  }
  return points ? Answer<Matrix>(matrix) : Route::faster;
}

/// Answers a warm polygon's own algorithm for an argument whose extent is clear of every edge. Gives
/// Route::faster if it is not.
Answer<char> try_extent(const Call& call, const Prepared& a, Geom b, Kind b_kind, const Box& b_extent,
                        Relation relation) {
  const Locator* locator = a.warm_locator();
  if (locator == nullptr || !has_own_algorithm(call.geos.minor, Dimension::area, relation)) {
    return Route::faster;
  }
  const std::optional<Location> location = locator->locate(b_extent);
  if (!location) return Route::faster;
  const bool inside = *location == Location::inside;
  const bool contact = relation == Relation::intersects || relation == Relation::disjoint;
  // GEOS stops at a first vertex that settles it. A ring's is no NaN, or the ring would be open.
  if (b_kind != Kind::polygon || inside != contact) {
    Work work;
    Shape shape;
    const Route route = Reader(call, b, b_kind).read(shape, work);
    if (route != Route::engine) return Route::faster;
  }
  return static_cast<char>(inside != (relation == Relation::disjoint));
}

/// The matrix, or enough of it for the task. The extents have been looked at.
Answer<Matrix> work_out(const Call& call, Subject& a, const Box& a_extent, Geom b, Kind b_kind,
                        const Box& b_extent, const Task& task) {
  const Method method = method_of(call, a, task);
  Work work;
  if (method == Method::graph) {
    call.allow_interrupts(work, true);
  } else if (b_kind == Kind::point) {
    return relate_to_point(call, a, {b_extent.min_x, b_extent.min_y}, task, method, work);
  }
  const auto near = [&](const Box& box) {
    return ReadOptions{.window = method == Method::graph ? nullptr : &box};
  };
  const bool even_odd = a.prepared() != nullptr && method != Method::graph;
  if (const Route route = a.load(work, near(b_extent), even_odd); route != Route::engine) {
    return route;
  }
  Reader reader(call, b, b_kind);
  if (method == Method::own && a.dimension() == Dimension::area &&
      a.operand().locator != nullptr) {
    const Answer<Matrix> settled = try_vertices(call, a, b, b_kind, reader, task, work);
    if (settled.route != Route::faster) return settled;
  }
  Shape second;
  if (const Route route = reader.read(second, work, near(a_extent)); route != Route::engine) {
    return route;
  }
  return relate_shapes(call, a, second, task, method, work);
}

Answer<Matrix> work_out(const Call& call, Subject& a, Geom b, const Task& task) {
  const Kind b_kind = call.kind(b);
  if (b_kind == Kind::other) return Route::collection;
  const Answer<Box> a_extent = a.extent();
  if (!a_extent.given()) return a_extent.route;
  const Answer<Box> b_extent = extent_of(call, b);
  if (!b_extent.given()) return b_extent.route;
  // GEOS then writes the matrix down without reading a vertex.
  if (!a_extent.value.meets(b_extent.value)) return Route::faster;
  return work_out(call, a, a_extent.value, b, b_kind, b_extent.value, task);
}

Answer<char> verdict(const Answer<Matrix>& matrix, const Question& question) {
  return matrix.given() ? Answer<char>(question.holds(matrix.value) ? 1 : 0) : matrix.route;
}

}  // namespace

Answer<char> answer_relation(const Call& call, Subject a, Geom b, Relation relation) {
  const Kind b_kind = call.kind(b);
  if (a.kind() == Kind::other || b_kind == Kind::other) return Route::collection;
  const Dimension b_dimension = dimension_of(b_kind);
  const Task task{relation, question_of(relation, a.dimension(), b_dimension)};
  if (task.question.settled({}) && (a.prepared() == nullptr || b_dimension != Dimension::point)) {
    // The dimensions rule it out, and GEOS mostly sees that at once; but a line may have no length.
    const bool lines = a.dimension() == Dimension::line || b_dimension == Dimension::line;
    const bool areas = a.dimension() == Dimension::area || b_dimension == Dimension::area;
    const bool relate_ng = call.geos.minor >= 13;
    const bool partial = relation == Relation::crosses || relation == Relation::overlaps;
    if (asks_for_cover(relation) ? areas : relate_ng && partial && !lines) return char{0};
    if (asks_for_cover(relation) || (relate_ng && relation != Relation::contains_properly)) {
      return Route::faster;
    }
  }

  const auto flags =
      call.keep_flags(is_multi(a.kind()) || is_multi(b_kind) || a.kind() == Kind::point);
  const Answer<Box> a_extent = a.extent();
  if (!a_extent.given()) return a_extent.route;
  const Answer<Box> b_extent = extent_of(call, b);
  if (!b_extent.given()) return b_extent.route;
  // From 3.13 this one is a mere pattern, unless the base is a polygon.
  const bool pattern = relation == Relation::contains_properly && call.geos.minor >= 13 &&
                       a.dimension() != Dimension::area;
  if (extents_refute(pattern ? Relation::intersects : relation, a_extent.value, b_extent.value)) {
    return static_cast<char>(relation == Relation::disjoint);
  }
  if (has_rectangle_short_cut(call, a, a_extent.value, b, b_kind, b_extent.value, relation)) {
    return Route::faster;
  }
  if (a.prepared() != nullptr) {
    const Answer<char> clear = try_extent(call, *a.prepared(), b, b_kind, b_extent.value, relation);
    if (clear.given()) return clear;
  }
  return verdict(work_out(call, a, a_extent.value, b, b_kind, b_extent.value, task), task.question);
}

Answer<char> answer_relation(const Call& call, Subject a, Point b, Relation relation) {
  if (!in_range(b)) return Route::extreme;
  const Answer<Box> extent = a.extent();
  if (!extent.given()) return extent.route;
  if (!extent.value.covers(box_of(b))) return char{0};
  const Task task{relation, question_of(relation, a.dimension(), Dimension::point)};
  Work work;
  return verdict(relate_to_point(call, a, b, task, method_of(call, a, task), work), task.question);
}

Answer<char> answer_pattern(const Call& call, Subject a, Geom b, const char* pattern) {
  const auto question = pattern != nullptr ? Question::parse(pattern) : std::nullopt;
  if (!question) return Route::argument;
  return verdict(work_out(call, a, b, {std::nullopt, *question}), *question);
}

Answer<char*> answer_matrix(const Call& call, Subject a, Geom b, int rule) {
  constexpr BoundaryRule kRules[] = {BoundaryRule::mod2, BoundaryRule::endpoint,
                                     BoundaryRule::multivalent, BoundaryRule::monovalent};
  if (rule < 1 || rule > 4) return Route::argument;
  // The graph applies the other rules to some ends only, and to rings too.
  if (rule != 1 && call.geos.minor < 13) return Route::quirk;
  const Answer<Matrix> matrix = work_out(call, a, b, {std::nullopt, {}, kRules[rule - 1]});
  if (!matrix.given()) return matrix.route;
  return copy_for_host(matrix.value.text().data());
}

}  // namespace geos_turbo::compat
