// The predicates and matrices: which calls the engine may answer, given how each GEOS does.
#pragma once

#include "compat/calls/subject.h"
#include "src/relate/relate.h"

namespace geos_turbo::compat {

Answer<char> answer_relation(const Call& call, Subject a, Geom b, Relation relation);
Answer<char> answer_pattern(const Call& call, Subject a, Geom b, const char* pattern);
/// `rule` is GEOS's number for a boundary node rule.
Answer<char*> answer_matrix(const Call& call, Subject a, Geom b, int rule = 1);
Answer<char> answer_relation(const Call& call, Prepared& a, Point b, Relation relation);

/// Whether GEOS's prepared geometry has an algorithm of its own for a relation, which only locates
/// vertices and looks for contacts.
constexpr bool has_own_algorithm(int minor, Dimension base, Relation relation) {
  if (relation == Relation::intersects) return true;
  if (relation == Relation::disjoint) return minor < 13;
  return base == Dimension::area &&
         (relation == Relation::contains || relation == Relation::contains_properly ||
          relation == Relation::covers);
}

template <Relation kRelation>
[[gnu::always_inline]] inline char area_holds(Location location) {
  constexpr auto holds = [](Location at) {
    return question_of(kRelation, Dimension::area, Dimension::point)
               .holds(point_matrix(Dimension::area, at))
           << static_cast<int>(at);
  };
  constexpr int kAnswers =
      holds(Location::inside) | holds(Location::boundary) | holds(Location::outside);
  return static_cast<char>(kAnswers >> static_cast<int>(location) & 1);
}

/// The hot path, a warm polygon against a point; or null if the call is not of that kind.
template <Relation kRelation>
[[gnu::always_inline]] inline const Locator* hot_locator(const Prepared& a) {
  const Prepared::Index* index = a.warm_index();
  const bool by_parity = a.geos.minor >= 13 || has_own_algorithm(0, Dimension::area, kRelation);
  return index != nullptr && by_parity && index->shape.dimension() == Dimension::area
             ? &index->locator
             : nullptr;
}

template <Relation kRelation>
[[gnu::always_inline]] inline Answer<char> answer_hot(const Locator& locator, Point point) {
  Work work;
  const Location location = locator.locate(point, work);
  return work.fragile ? Answer<char>(Route::rounding) : area_holds<kRelation>(location);
}

template <Relation kRelation>
[[gnu::always_inline]] inline Answer<char> answer_prepared(const Call& call, Prepared& a, Geom b) {
  const Locator* locator = hot_locator<kRelation>(a);
  if (locator == nullptr || call.kind(b) != Kind::point) {
    return answer_relation(call, {call, a}, b, kRelation);
  }
  const Answer<Point> point = coordinates_of(call, b);
  return point.given() ? answer_hot<kRelation>(*locator, point.value) : point.route;
}

template <Relation kRelation>
[[gnu::always_inline]] inline Answer<char> answer_prepared(const Call& call, Prepared& a, Point b) {
  if (!in_range(b)) return Route::extreme;
  const Locator* locator = hot_locator<kRelation>(a);
  return locator != nullptr ? answer_hot<kRelation>(*locator, b)
                            : answer_relation(call, a, b, kRelation);
}

}  // namespace geos_turbo::compat
