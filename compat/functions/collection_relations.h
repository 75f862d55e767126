// The relations of which an operand is a GeometryCollection. Curves come here too, and are handed
// on.
#pragma once

#include "compat/operands/argument.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {

/// For a named relation. The envelopes have not been loaded.
Answer<char> relate_collections(Argument& a, Argument& b, Relation relation);

/// Enough of the matrix to answer the query. The envelopes have been loaded, are in range, and
/// meet. A named relation's question depends on the members' dimensions, so this fills it in.
Answer<Matrix> find_collection_matrix(const Argument& a, const Argument& b, RelationQuery& query);

}  // namespace geos_turbo::compat
