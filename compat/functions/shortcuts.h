// Relations that overlapping envelopes still settle, without a Shape of one of the operands.
//
// The envelopes have been read, are in range, and do not refute the relation. Nullopt means that
// the short cut does not apply.
#pragma once

#include <optional>

#include "compat/functions/method.h"

namespace geos_turbo::compat {

/// Where GEOS has special code for a rectangle. It answers for an operand that is well inside, and
/// tells whether a long one meets the rectangle. The rest is GEOS's to answer.
std::optional<Answer<char>> answer_by_rectangle(const Call& call, const Argument& a,
                                                const Argument& b, Relation relation);

/// A warm polygon's own algorithm, for an argument whose envelope is clear of every edge.
std::optional<Answer<char>> answer_by_clear_envelope(const Call& call, const Argument& b,
                                                     const Locator& locator, Question question);

/// For a prepared geometry that is asked whether it intersects its own base, as each is in a
/// self-join. True if that is quick to see without an index.
bool plainly_meets_itself(const Call& call, const Argument& a);

}  // namespace geos_turbo::compat
