// The relations of which an operand is a GeometryCollection.
#pragma once

#include "compat/operands/argument.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {

/// The members of a prepared collection, if a query has read them and the engine can use them.
inline const Members* known_members(const Argument& collection) {
  const Prepared* state = collection.existing_state();
  const Members* members = state != nullptr ? state->known_members() : nullptr;
  return members != nullptr && members->status() ? members : nullptr;
}

/// For a named relation. The envelopes have been loaded, and do not settle it.
Answer<char> relate_collections(const Argument& a, const Argument& b, Relation relation);

/// Enough of the matrix to answer the query. The envelopes have been loaded, are in range, and
/// meet. A named relation's question depends on the members' dimensions, so this fills it in.
Answer<Matrix> find_collection_matrix(const Argument& a, const Argument& b, RelationQuery& query);

}  // namespace geos_turbo::compat
