#include "compat/functions/shortcuts.h"

#include "compat/operands/acquired.h"
#include "src/relate/box_contact.h"

namespace geos_turbo::compat {
namespace {

// Measuring a line this short costs less than asking for its first vertex.
constexpr int kMeasurableLine = 8;
// Measuring a path this short costs a fraction of indexing it, and a feature so small often has no
// neighbour that would need the index. For a longer one the measuring would mostly be extra.
constexpr int kSmallFeature = 64;
// GEOS tries each segment against a rectangle in about 25 ns. From this many vertices, that costs
// more than our reading both.
constexpr int kVerticesToRepayContactSearch = 32;

/// For a relation that holds of anything in the interior of a rectangle. If `first_vertex_settles`,
/// GEOS reads no more of the other even when the rectangle is not exact.
Answer<char> answer_well_inside(const Call& call, const Argument& rectangle, const Argument& other,
                                bool first_vertex_settles) {
  // GEOS fails at a NaN if it reads one. A ring cannot start with one.
  const bool avoids_nan = other.is_point() ||
                          (first_vertex_settles && other.type == GeometryType::polygon) ||
                          rectangle.is_rectangle(call);
  return avoids_nan ? Answer<char>(1) : Reason::faster;
}

/// Whether the other lies between two opposite sides. For a single part, GEOS looks no further.
bool lies_between_sides(const Box& rectangle, const Box& other) {
  return (rectangle.min_x <= other.min_x && other.max_x <= rectangle.max_x) ||
         (rectangle.min_y <= other.min_y && other.max_y <= rectangle.max_y);
}

/// For `intersects` or `disjoint`. Nullopt if the rectangle is not exact, and so gets no special
/// treatment from GEOS.
std::optional<Answer<char>> answer_by_contact(const Call& call, const Argument& rectangle,
                                              const Argument& other, Relation relation) {
  // Some versions find `disjoint` by their general method, which agrees only if all of the input is
  // sound.
  const bool disjoint = relation == Relation::disjoint;
  const bool between = lies_between_sides(rectangle.envelope, other.envelope);
  if (between && !disjoint && !is_multi(other.type)) return Reason::faster;
  const bool many_parts = other.has_many_parts(call);
  if (!many_parts && other.vertices(call) < kVerticesToRepayContactSearch) return Reason::faster;
  const Box& box = rectangle.envelope;
  if (box.width() == 0 || box.height() == 0) return Reason::collapsed;
  if (!rectangle.is_rectangle(call)) return std::nullopt;

  Work work;
  Acquired acquired(call, other, work);
  const bool geos_reads_little = between || many_parts || other.dimension() == Dimension::point;
  if ((geos_reads_little || disjoint) && !acquired.is_lasting()) {
    acquired.note_use();
    return Reason::faster;
  }
  if (const Status read = acquired.acquire({.window = disjoint ? nullptr : &box}); !read)
    return read.reason();
  if (disjoint && !acquired.indexed().is_clearly_sound(work)) return Reason::invalid;
  bool ambiguous = false;
  const bool meets = meets_box(acquired.operand(), box, work, ambiguous);
  if (work.rounding_sensitive) return Reason::rounding;
  if (ambiguous) return Reason::invalid;
  return static_cast<char>(meets != disjoint);
}

std::optional<Answer<char>> answer_near_rectangle(const Call& call, const Argument& rectangle,
                                                  const Argument& other, Relation relation,
                                                  bool first_vertex_settles) {
  if (relation != Relation::disjoint && !is_multi(other.type) &&
      rectangle.has_well_inside(other.envelope)) {
    return answer_well_inside(call, rectangle, other, first_vertex_settles);
  }
  if (!is_about_contact(relation)) return Reason::faster;
  return answer_by_contact(call, rectangle, other, relation);
}

/// Whether a geometry is one path, with no NaN, that has not collapsed. A positive length or area
/// shows that, and GEOS gives those quicker than it gives the vertices.
bool is_one_proper_path(const Call& call, const Argument& argument) {
  const Geos& geos = call.geos;
  if (argument.type == GeometryType::line)
    return std::isgreater(measure(call, geos.Length, argument.geometry), 0.0);
  return argument.type == GeometryType::polygon &&
         geos.GetNumInteriorRings(call.context, argument.geometry) == 0 &&
         std::isgreater(measure(call, geos.Area, argument.geometry), 0.0);
}

}  // namespace

std::optional<Answer<char>> answer_by_rectangle(const Call& call, const Argument& a,
                                                const Argument& b, Relation relation) {
  const bool prepared = a.prepared != nullptr;
  if (prepared && b.dimension() == Dimension::point) return std::nullopt;
  const bool before_relate_ng = !call.geos.behaviour.uses_relate_ng;
  const bool a_covers = relation == Relation::contains || relation == Relation::covers;
  const bool b_covers = relation == Relation::within || relation == Relation::covered_by;
  const bool special_for_a =
      is_about_contact(relation) || (a_covers && (prepared || before_relate_ng));
  const bool special_for_b =
      (is_about_contact(relation) && !prepared) || (b_covers && before_relate_ng);
  if (special_for_a && a.is_near_rectangle(call)) {
    const bool first_vertex_settles = relation == Relation::intersects &&
                                      method_for(call.geos.behaviour, a, relation) != Method::graph;
    return answer_near_rectangle(call, a, b, relation, first_vertex_settles);
  }
  if (special_for_b && b.is_near_rectangle(call))
    return answer_near_rectangle(call, b, a, relation, false);
  return std::nullopt;
}

bool plainly_meets_itself(const Call& call, const Argument& a) {
  return !is_multi(a.type) && !a.prepared->has_index() && a.vertices(call) <= kSmallFeature &&
         is_one_proper_path(call, a);
}

std::optional<Answer<char>> answer_by_clear_envelope(const Call& call, const Argument& b,
                                                     const Locator& locator, Question question) {
  const std::optional<Location> location = locator.locate(b.envelope);
  if (!location) return std::nullopt;
  Matrix matrix;
  matrix.add(*location, Location::inside, 0);
  const Answer<char> verdict(question.holds(matrix) ? 1 : 0);
  if (question.settled(matrix)) {
    // GEOS stops at the first vertex, and fails only if that is a NaN. A ring cannot start with
    // one, since it would not count as closed.
    if (b.type == GeometryType::polygon) return verdict;
    if (b.type != GeometryType::line || b.vertices(call) > kMeasurableLine) return std::nullopt;
  }
  if (is_one_proper_path(call, b)) return verdict;
  Work work;
  const Status readable = Acquired(call, b, work).acquire();
  return readable ? verdict : readable.reason();
}

}  // namespace geos_turbo::compat
