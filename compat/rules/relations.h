// What GEOS would do in a relation.
#pragma once

#include "compat/rules/behaviour.h"
#include "src/relate/relate.h"

namespace geos_turbo::compat {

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
