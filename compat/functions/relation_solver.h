// A relation that envelopes do not settle: is it worth trying, what is the matrix, and would GEOS
// agree?
#pragma once

#include "compat/functions/method.h"

namespace geos_turbo::compat {

struct RelationQuery {
  std::optional<Relation> relation;  ///< none for a pattern or the whole matrix
  Question question;
  BoundaryRule rule = BoundaryRule::mod2;
};

/// Enough of the matrix to answer the question. The arguments are readable, and their envelopes
/// have been read, are in range, and meet.
Answer<Matrix> solve_relation(const Call& call, const Argument& a, const Argument& b,
                              const RelationQuery& query);

}  // namespace geos_turbo::compat
