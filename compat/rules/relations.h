// What GEOS would do in a relation.
#pragma once

#include <optional>

#include "compat/rules/answer.h"
#include "compat/rules/behaviour.h"
#include "src/operand/indexed_shape.h"
#include "src/relate/relate.h"

namespace geos_turbo::compat {

/// How GEOS goes about a relation. The methods agree on valid input. On invalid input they do not,
/// so each needs its own proof before the engine may answer.
enum class Method : std::uint8_t {
  prepared,   ///< a prepared geometry's own, which only locates vertices and seeks contacts
  graph,      ///< up to GEOS 3.12: nodes each operand with itself, and so reads all of both
  relate_ng,  ///< from GEOS 3.13
};

/// How GEOS locates a point in an area. The rules differ only where invalid parts overlap.
enum class PointRule : std::uint8_t {
  ring_by_ring,  ///< shell, then holes, in the first polygon that has the point
  even_odd,      ///< over all the rings
  even_odd_after_first_query,
};

struct RelationQuery {
  std::optional<Relation> relation;  ///< none for a pattern or the whole matrix
  Question question;
  BoundaryRule rule = BoundaryRule::mod2;

  [[nodiscard]] constexpr bool is_about_contact() const {
    return relation == Relation::intersects || relation == Relation::disjoint;
  }
};

constexpr bool first_must_cover(Relation relation) {
  return relation == Relation::contains || relation == Relation::covers ||
         relation == Relation::contains_properly;
}
constexpr bool second_must_cover(Relation relation) {
  return relation == Relation::within || relation == Relation::covered_by;
}

/// Whether GEOS sees, before all else, that the operand that must cover has the lower dimension.
/// GEOS makes no such check for contains_properly.
constexpr bool is_too_low_to_cover(Relation relation, Dimension a, Dimension b) {
  if (relation == Relation::contains_properly) return false;
  return first_must_cover(relation) ? a < b : second_must_cover(relation) && a > b;
}

/// Whether RelateNG sees that the dimensions rule the relation out, before it reads a vertex.
[[gnu::always_inline]] inline bool dimensions_refute(const Behaviour& geos, Relation relation,
                                                     Dimension a, Dimension b) {
  return relation != Relation::contains_properly && question_of(relation, a, b).settled({}) &&
         geos.uses_relate_ng;
}

constexpr bool prepared_polygon_has_own_method(Relation relation) {
  return relation == Relation::intersects || relation == Relation::contains ||
         relation == Relation::contains_properly || relation == Relation::covers;
}

/// For a first operand of this dimension that is no collection.
[[gnu::always_inline]] inline Method method_for(const Behaviour& geos,
                                                std::optional<Relation> relation, bool prepared,
                                                Dimension dimension) {
  const Method general = geos.uses_relate_ng ? Method::relate_ng : Method::graph;
  if (!relation) return general;
  if (relation == Relation::disjoint && geos.uses_relate_ng) return general;
  const bool contact = relation == Relation::intersects || relation == Relation::disjoint;
  if (!prepared) return contact && geos.plain_intersects_prepares ? Method::prepared : general;
  const bool own =
      contact || (dimension == Dimension::area && prepared_polygon_has_own_method(*relation));
  return own ? Method::prepared : general;
}

/// The rule for the points in a prepared geometry's own area.
inline PointRule point_rule_of_prepared(const Behaviour& geos, Method method) {
  if (method == Method::graph) return PointRule::ring_by_ring;
  return method == Method::prepared && geos.first_query_unindexed
             ? PointRule::even_odd_after_first_query
             : PointRule::even_odd;
}

/// An operand, with the indexed shape that can prove it sound.
struct RelateSide {
  Operand operand;
  const IndexedShape& indexed;
};

/// Enough of the matrix to answer the question, if GEOS's method would find the same. The graph's
/// conditions are the strictest, so they also serve a caller that cannot tell which method it is.
Answer<Matrix> relate_as_geos(const Behaviour& geos, Method method, const RelateSide& a,
                              const RelateSide& b, const RelationQuery& query, Work& work);

/// RelateNG's matrix is not the true one for two kinds of valid input.
///
/// Where the operands run together, and a third ring touches both in mid-segment, it leaves the
/// shared stretch out of that node.
///
/// Once it has seen one line end outside the other operand, it skips the lines that are far from
/// that operand, even if the end that it saw was not boundary. So it misses the boundary of
/// MULTILINESTRING ((10 9, 2 5, 2 10, 10 9), (2 1, 0 0)) against POINT (5 9). That shows in a
/// pattern or the whole matrix, and in no named relation.
inline bool misleads_relate_ng(const Related& related, const Shape& a, const Shape& b, bool by_name,
                               BoundaryRule rule) {
  return related.node_in_mid_overlap ||
         (!by_name && (has_far_line_and_inner_end(a, b.bounds(), rule) ||
                       has_far_line_and_inner_end(b, a.bounds(), rule)));
}

}  // namespace geos_turbo::compat
