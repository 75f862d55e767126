#include "compat/rules/relations.h"

namespace geos_turbo::compat {
namespace {

/// What makes GEOS's answer certain, whatever else it finds.
Proof proof_for(Method method, const RelationQuery& query, const Shape& a, const Shape& b) {
  if (method != Method::prepared && !query.is_about_contact()) return Proof::clear_crossing;
  // The graph can lose a crossing of two lines that is rounded on to the end of one.
  if (method == Method::graph && a.dimension() == Dimension::line &&
      b.dimension() == Dimension::line) {
    return Proof::vertex;
  }
  // A line may cross from one part of a polygon into another, where they touch.
  const bool crossing_leaves_first = b.dimension() == Dimension::area || a.path_count() == 1;
  return crossing_leaves_first ? Proof::any_crossing : Proof::contact;
}

bool must_be_sound(Method method, const Related& related, const Shape& shape) {
  // The graph has a node, rounded, wherever an operand's lines or different rings cross.
  const bool may_cross_itself =
      shape.dimension() == Dimension::line ? shape.vertex_count() > 3 : shape.path_count() > 1;
  return related.needs_soundness ||
         (method == Method::graph && related.came_close && may_cross_itself);
}

}  // namespace

Answer<Matrix> relate_as_geos(const Behaviour& geos, Method method, const RelateSide& a,
                              const RelateSide& b, const RelationQuery& query, Work& work) {
  const Shape& first = a.operand.shape;
  const Shape& second = b.operand.shape;
  // RelateNG starts with the vertices, and stops as soon as they settle the question.
  const bool by_relate_ng = method == Method::relate_ng && !query.is_about_contact();
  const RelateRequest request{.question = query.question,
                              .proof = proof_for(method, query, first, second),
                              .rule = query.rule,
                              .report_closeness = method == Method::graph,
                              .vertices_first = by_relate_ng,
                              .stop_at_touch = by_relate_ng && (a.indexed.known_sound() == false ||
                                                                b.indexed.known_sound() == false),
                              .stop_at_rounding = true};
  const Related related = relate(a.operand, b.operand, request, work);
  if (work.rounding_sensitive) return Reason::rounding;
  if (geos.uses_relate_ng &&
      misleads_relate_ng(related, first, second, query.relation.has_value(), query.rule)) {
    return Reason::quirk;
  }
  for (const RelateSide* side : {&a, &b}) {
    if (must_be_sound(method, related, side->operand.shape) &&
        !side->indexed.is_clearly_sound(work))
      return Reason::invalid;
  }
  return related.matrix;
}

}  // namespace geos_turbo::compat
