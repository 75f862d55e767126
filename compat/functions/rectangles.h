// The relations for which GEOS has special code when an operand is a rectangle. That code reads
// little of the other operand, and does not mind if it is invalid.
#pragma once

#include <optional>

#include "compat/operands/argument.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {

/// Nothing if GEOS would use its general method. The arguments are simple features, whose envelopes
/// have been loaded, are in range, and do not refute the named relation.
std::optional<Answer<char>> relate_to_rectangle(const Argument& a, const Argument& b,
                                                const RelationQuery& query);

}  // namespace geos_turbo::compat
