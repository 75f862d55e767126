#include "compat/functions/rectangles.h"

#include "compat/operands/indexed_argument.h"
#include "src/relate/box_contact.h"

namespace geos_turbo::compat {
namespace {

bool lies_between_opposite_sides(const Box& rectangle, const Box& other) {
  return (rectangle.min_x <= other.min_x && other.max_x <= rectangle.max_x) ||
         (rectangle.min_y <= other.min_y && other.max_y <= rectangle.max_y);
}

/// For `intersects` or `disjoint`. Some versions find `disjoint` by their general method, which
/// agrees only if all of the other operand is sound.
Answer<char> by_contact(const Box& rectangle, const Argument& other, bool disjoint) {
  const bool between = lies_between_opposite_sides(rectangle, other.envelope);
  if (between && !disjoint && !other.is_multi()) return char{1};

  Work work;
  IndexedArgument indexed(other, work);
  const bool geos_reads_little =
      between || other.has_many_parts() || other.dimension() == Dimension::point;
  if ((geos_reads_little || disjoint) && !indexed.keeps_index()) {
    indexed.count_use();
    return Reason::faster;
  }
  if (const Status loaded = indexed.load(disjoint ? nullptr : &rectangle); !loaded)
    return loaded.reason();
  if (disjoint && !indexed.indexed().is_clearly_sound(work)) return Reason::invalid;
  bool ambiguous = false;
  const bool meets = meets_box(indexed.operand(), rectangle, work, ambiguous);
  if (work.rounding_sensitive) return Reason::rounding;
  if (ambiguous) return Reason::invalid;
  return static_cast<char>(meets != disjoint);
}

/// The other operand's envelope is in the rectangle, unless the relation is about contact.
std::optional<Answer<char>> relate_if_rectangle(const Argument& rectangle, const Argument& other,
                                                const RelationQuery& query) {
  const Rectangle form = rectangle.as_rectangle(rectangle.envelope);
  if (form == Rectangle::no) return std::nullopt;
  if (form == Rectangle::folded) return Reason::invalid;
  const Relation relation = *query.relation;
  if (query.is_about_contact()) {
    if (other.is_point()) return static_cast<char>(relation == Relation::intersects);
    return by_contact(rectangle.envelope, other, relation == Relation::disjoint);
  }
  if (relation == Relation::covers || relation == Relation::covered_by) return char{1};
  // GEOS contains whatever is not wholly on the boundary, and never takes a polygon to be.
  if (other.is_polygon() || (!other.is_multi() && rectangle.envelope.surrounds(other.envelope)))
    return char{1};
  return other.is_point() ? Answer<char>(0) : Reason::faster;
}

}  // namespace

std::optional<Answer<char>> relate_to_rectangle(const Argument& a, const Argument& b,
                                                const RelationQuery& query) {
  const bool before_relate_ng = !a.call().geos.behaviour.uses_relate_ng;
  const bool a_covers = query.relation == Relation::contains || query.relation == Relation::covers;
  const bool b_covers = second_must_cover(*query.relation);
  if (query.is_about_contact() || (a_covers && (a.is_prepared() || before_relate_ng))) {
    // The index of a prepared rectangle finds a contact with many points sooner.
    if (!a_covers && a.is_prepared() && b.type() == GeometryType::multi_point) return std::nullopt;
    if (const auto answer = relate_if_rectangle(a, b, query)) return answer;
  }
  if ((query.is_about_contact() && !a.is_prepared()) || (b_covers && before_relate_ng))
    return relate_if_rectangle(b, a, query);
  return std::nullopt;
}

}  // namespace geos_turbo::compat
