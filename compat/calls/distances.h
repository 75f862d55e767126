// Distance, DistanceWithin and NearestPoints, plain and prepared.
#pragma once

#include "compat/calls/operands.h"

namespace geos_turbo::compat {

/// Whether GEOS measures on a tree of the first operand's segments.
inline bool uses_facets(const Operands& operands) {
  return operands.prepared != nullptr && operands.a_dimension() != Dimension::point;
}

/// Whether the kinds and sizes are worth a search. Inlined, since GEOS needs only 10 to 50 ns for
/// many that are not.
[[gnu::always_inline]] inline Route screen(const Call& call, const Operands& in) {
  // GEOS tries every pair of vertices at about 8 ns each. Our search costs about as much to set up
  // as this many pairs, or half as much when the first operand is prepared.
  constexpr std::int64_t kFewPairs = 64;
  if (in.have_collection()) return Route::collection;
  if (has_many_parts(call, in.b, in.b_kind)) return Route::engine;  // too many to count
  const std::int64_t b = in.b_vertices(call);
  if (b == 0) return Route::empty;
  const std::int64_t few = uses_facets(in) ? kFewPairs / 2 : kFewPairs;
  const bool many = b > few || (in.prepared == nullptr && has_many_parts(call, in.a, in.a_kind)) ||
                    in.a_vertices(call) * b > few;
  return many ? Route::engine : Route::faster;
}

// For operands that have passed screen().
Answer<Measure> search_distance(const Call& call, Operands& operands);
Answer<char> search_within(const Call& call, Operands& operands, double limit);
Answer<GeosSequence*> search_nearest_points(const Call& call, Operands& operands);

template <auto kSearch, class... Limit>
[[gnu::always_inline]] inline auto screened(const Call& call, Operands operands, Limit... limit) {
  const Route route = screen(call, operands);
  return route == Route::engine ? kSearch(call, operands, limit...) : route;
}

}  // namespace geos_turbo::compat
