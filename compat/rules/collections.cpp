#include "compat/rules/collections.h"

#include <cmath>

namespace geos_turbo::compat {
namespace {

Dimension dimension_of(const RelateSide& side) { return side.operand.shape.dimension(); }

bool bounds_meet(const RelateSide& a, const RelateSide& b) {
  return a.operand.shape.bounds().meets(b.operand.shape.bounds());
}

/// Two collections meet if any two of their members do.
Answer<Matrix> find_contact(const Behaviour& geos, Method method, Sides a, Sides b,
                            const RelationQuery& query, Work& work) {
  for (const RelateSide first : a) {
    for (const RelateSide second : b) {
      if (!bounds_meet(first, second)) continue;
      const Answer<Matrix> matrix = relate_as_geos(geos, method, first, second, query, work);
      if (!matrix || query.question.settled(*matrix)) return matrix;
    }
  }
  return Matrix();
}

/// What lower members add to the matrix of their collection, as its first operand, against `other`.
/// That is simple only while they keep off the other's points, lines and rings.
Answer<Matrix> matrix_of_lower_members(const Behaviour& geos, Method method,
                                       const RelateSide& members, const RelateSide& other,
                                       BoundaryRule rule, Work& work) {
  constexpr Question kApart = Question::matching("FF*FF****");
  constexpr Question kOffTheRings = Question::matching("*F**F****");
  const int dimension = static_cast<int>(dimension_of(members));
  Matrix added;
  if (!bounds_meet(members, other)) {
    added.add(Location::inside, Location::outside, dimension);
    if (dimension > 0) added.add(Location::boundary, Location::outside, 0);
    return added;
  }
  const Question clear = dimension_of(other) == Dimension::area ? kOffTheRings : kApart;
  // Against points, only a request for the whole matrix finds what the members have outside them.
  const Question asked = dimension_of(other) == Dimension::point ? Question() : clear;
  const Answer<Matrix> matrix =
      relate_as_geos(geos, method, members, other, {Relation::disjoint, asked, rule}, work);
  if (!matrix) return matrix;
  return clear.holds(*matrix) ? Answer<Matrix>(matrix->without_exterior_of_first())
                              : Reason::collection;
}

}  // namespace

Answer<Matrix> relate_members_as_geos(const Behaviour& geos, Method method, Sides a, Sides b,
                                      const RelationQuery& query, Work& work) {
  if (query.is_about_contact()) return find_contact(geos, method, a, b, query, work);
  if (a.size() > 1 && b.size() > 1) return Reason::collection;
  const bool in_first = a.size() > 1;
  const Sides collection = in_first ? a : b;
  const RelateSide other = in_first ? b[0] : a[0];
  // In the graph, a point on a line's end takes that end off the boundary.
  if (method == Method::graph && !query.relation && collection.size() > 1 &&
      dimension_of(collection[0]) == Dimension::line)
    return Reason::quirk;
  Matrix added;
  for (const RelateSide members : collection.subspan(1)) {
    const Answer<Matrix> matrix =
        matrix_of_lower_members(geos, method, members, other, query.rule, work);
    if (!matrix) return matrix;
    added.add(in_first ? *matrix : matrix->transposed());
  }
  const Answer<Matrix> highest = relate_as_geos(geos, method, a[0], b[0], query, work);
  if (!highest || query.question.settled(*highest)) return highest;
  // RelateNG takes any lone point as a sign that the other's area is not wholly covered.
  constexpr Question kUncovered = Question::matching("******21*");
  if (geos.uses_relate_ng && collection.size() > 1 &&
      dimension_of(collection.back()) == Dimension::point &&
      dimension_of(other) == Dimension::area && query.relation != Relation::touches &&
      !kUncovered.holds(in_first ? *highest : highest->transposed())) {
    return Reason::quirk;
  }
  // A line's end is not on the collection's boundary if a polygon covers it. Named relations do not
  // depend on that.
  added.add(*highest);
  if (!query.relation && added.bits() != highest->bits()) return Reason::collection;
  return added;
}

bool prepared_misreads_collection(const Behaviour& geos, const RelateSide& base, Sides collection,
                                  const RelationQuery& query) {
  const bool has_points = dimension_of(collection.back()) == Dimension::point;
  if (query.is_about_contact()) {
    return has_points && dimension_of(base) == Dimension::line &&
           geos.prepared_line_overlooks_points;
  }
  // A prepared polygon does not look for its own holes inside a collection's polygons.
  if (dimension_of(collection[0]) == Dimension::area) return base.operand.shape.path_count() > 1;
  return dimension_of(collection[0]) == Dimension::point &&
         geos.prepared_polygon_shortens_multipoints;
}

Nearest find_nearest_members(Sides a, Sides b, const DistanceRequest& request, double margin,
                             Work& work) {
  Nearest best{HUGE_VAL, margin};
  double runner_up = HUGE_VAL;
  for (const RelateSide first : a) {
    for (const RelateSide second : b) {
      Nearest nearest = find_nearest(first.operand, second.operand, request, work);
      nearest.margin = std::max(nearest.margin, margin);
      if (nearest.enclosed != Nearest::Enclosed::neither) return nearest;
      if (nearest.distance < best.distance) std::swap(nearest, best);
      if (nearest.distance != best.distance || request.want_points)
        runner_up = std::min(runner_up, nearest.distance);
    }
  }
  // GEOS skips members by their envelopes, so of two that all but tie it may give either.
  work.rounding_sensitive |= request.limit < 0 && runner_up <= best.distance + margin;
  return best;
}

}  // namespace geos_turbo::compat
