// Relations that overlapping extents still settle, without a Shape of the argument.
//
// The operands' extents have been read, are in range, and do not refute the relation. Nullopt means
// that the shortcut does not apply.
#pragma once

#include <optional>

#include "compat/calls/operands.h"
#include "src/relate/matrix.h"

namespace geos_turbo::compat {

/// Where GEOS has special code for a rectangle: true for an operand well inside it, and otherwise
/// GEOS's to answer.
std::optional<Answer<char>> answer_by_rectangle(const Call& call, const Operands& operands,
                                                Relation relation);

/// A warm polygon's own algorithm, for an argument whose extent is clear of every edge.
std::optional<Answer<char>> answer_by_clear_extent(const Call& call, const Operands& operands,
                                                   const Locator& locator, Question question);

}  // namespace geos_turbo::compat
