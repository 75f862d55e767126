// A forecast of whether GEOS will settle a call by a few vertices, before we have indexed many
// parts. It only chooses who answers, so it may locate points by any rule.
#pragma once

#include "compat/operands/indexed_argument.h"

namespace geos_turbo::compat {

enum class VerticesOf : std::uint8_t { second, both };

/// GEOS locates the first vertex of each part of the second operand in the first, and then perhaps
/// the other way round. If that settles the question soon, this counts the call as a use of both
/// operands and returns true.
bool geos_stops_at_early_vertex(IndexedArgument& a, IndexedArgument& b, Question question,
                                VerticesOf vertices);

}  // namespace geos_turbo::compat
