// Forecasts of whether GEOS would finish a relation or a distance before we had indexed the
// operands. They only choose who answers, so they need not follow GEOS exactly. Each counts a call
// that it gives to GEOS as a use of the operands, which so earn their indexes in time.
#pragma once

#include "compat/operands/indexed_argument.h"

namespace geos_turbo::compat {

/// Whether GEOS measures every pair of vertices sooner than we index them. Such small operands
/// never need an index, so the call is not counted as a use.
[[gnu::always_inline]] inline bool has_few_pairs(const Argument& a, const Argument& b) {
  const std::size_t in_a = a.vertex_count(kFewPairs + 1);
  if (in_a > kFewPairs) return false;
  const std::size_t pairs = in_a * b.vertex_count(kFewPairs + 1);
  return pairs > 0 && pairs <= kFewPairs;
}

/// Whether one operand has many parts and no index, and the other is so small that GEOS's pass over
/// every pair is the quicker way.
bool geos_tries_all_pairs_sooner(IndexedArgument& a, IndexedArgument& b);

// For these two, both envelopes have been loaded and are in range.

bool geos_relates_sooner(IndexedArgument& a, IndexedArgument& b, Question question, Method method);

/// `limit` is negative for the distance itself. `on_tree` says whether GEOS searches a tree of the
/// first operand's segments.
bool geos_measures_sooner(IndexedArgument& a, IndexedArgument& b, double limit, bool on_tree);

}  // namespace geos_turbo::compat
