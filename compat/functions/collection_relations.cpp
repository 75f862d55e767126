#include "compat/functions/collection_relations.h"

#include "compat/geos/member_reader.h"
#include "compat/operands/forecast.h"
#include "compat/operands/indexed_members.h"

namespace geos_turbo::compat {
namespace {

/// The members of a prepared collection, if a query has read them and the engine can use them.
const Members* known_members(const Argument& collection) {
  const Prepared* state = collection.existing_state();
  const Members* members = state != nullptr ? state->known_members() : nullptr;
  return members != nullptr && members->status() ? members : nullptr;
}

/// Whether every GEOS takes a collection as we do, with its polygons for one area.
bool is_read_as_geos_does(const IndexedMembers& operand, const RelationQuery& query, Work& work) {
  const Members* members = operand.members();
  return members == nullptr || (members->polygons_act_as_one(work) &&
                                (query.is_about_contact() || !members->has_higher_empty_member()));
}

/// A join's usual call: whether a point meets a prepared collection of polygons and a few other
/// members. It gives nothing if the point is on a ring, or may be on one of those others.
std::optional<char> locate_in_polygons(const Argument& a, const Argument& b,
                                       const RelationQuery& query) {
  const Members* members = b.is_point() ? known_members(a) : nullptr;
  if (members == nullptr || !query.is_about_contact()) return std::nullopt;
  const std::span<const IndexedShape> shapes = members->shapes();
  Work work;
  if (shapes[0].shape.dimension() != Dimension::area || !members->polygons_act_as_one(work))
    return std::nullopt;
  const Location location = shapes[0].locator.locate(b.point(), work);
  if (work.rounding_sensitive || location == Location::boundary) return std::nullopt;
  for (const IndexedShape& lower : shapes.subspan(1)) {
    if (location == Location::outside && lower.shape.bounds().covers(b.envelope))
      return std::nullopt;
  }
  return (location == Location::inside) == (query.relation == Relation::intersects);
}

}  // namespace

bool may_hide_curve(const Argument& argument) {
  if (!argument.is_collection() || known_members(argument) != nullptr) return false;
  std::size_t paths = 0;
  return !argument.each_path([&](const View& /*path*/) { return ++paths < kManyParts; });
}

Answer<Matrix> find_collection_matrix(const Argument& a, const Argument& b, RelationQuery& query) {
  const Behaviour& geos = a.call().geos.behaviour;
  const Method method = method_for(geos, a.is_collection() ? std::nullopt : query.relation,
                                   a.is_prepared(), a.dimension());
  Work work;
  if (!geos.uses_relate_ng && (method == Method::graph || !query.is_about_contact()))
    a.call().allow_interrupts(work);
  IndexedArgument indexed_a(a, work, point_rule_of_prepared(geos, method), EmptyParts::skipped);
  IndexedArgument indexed_b(b, work, PointRule::ring_by_ring, EmptyParts::skipped);
  if (query.relation)
    query.question = question_of(*query.relation, highest_dimension(a), highest_dimension(b));
  if (query.question.settled({})) return Reason::faster;
  for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    const Rectangle form = one->as_rectangle(one->envelope);
    if (form == Rectangle::folded) return Reason::invalid;
    // GEOS's code for rectangles goes by the envelopes of the members first.
    const bool must_cover = query.relation && (one == &a ? first_must_cover(*query.relation)
                                                         : second_must_cover(*query.relation));
    if (form == Rectangle::yes &&
        (must_cover || (query.is_about_contact() && other->has_many_parts())))
      return Reason::faster;
  }
  if (geos_relates_sooner(indexed_a, indexed_b, query.question, method)) return Reason::faster;
  IndexedMembers first(indexed_a, work);
  IndexedMembers second(indexed_b, work);
  for (IndexedMembers* operand : {&first, &second}) {
    if (const Status loaded = operand->load(); !loaded) return loaded.reason();
    if (!is_read_as_geos_does(*operand, query, work)) return Reason::collection;
  }
  if (method == Method::prepared &&
      prepared_misreads_collection(geos, first.sides()[0], second.sides(), query))
    return Reason::quirk;
  set_topology_budget(work, first.vertex_count() + second.vertex_count());
  return relate_members_as_geos(geos, method, first.sides(), second.sides(), query, work);
}

Answer<char> relate_collections(const Argument& a, const Argument& b, Relation relation) {
  if (!in_range(a.envelope) || !in_range(b.envelope)) return Reason::extreme;
  // Setting up a search costs more than a tiny prepared geometry's whole call.
  if (a.is_prepared() && a.is_path_within(kTinyPath) && has_few_pairs(a, b)) return Reason::faster;
  RelationQuery query{relation, {}};
  if (const std::optional<char> verdict = locate_in_polygons(a, b, query)) return *verdict;
  const Answer<Matrix> matrix = find_collection_matrix(a, b, query);
  return matrix ? Answer<char>(query.question.holds(*matrix) ? 1 : 0) : matrix.reason();
}

}  // namespace geos_turbo::compat
