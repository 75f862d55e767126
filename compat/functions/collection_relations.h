// The relations of which an operand is a GeometryCollection.
#pragma once

#include "compat/operands/argument.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {

/// Whether it is a collection that holds a curve, at which GEOS may fail. A collection of many
/// paths that no query has read counts as one, since looking would take too long.
bool may_hide_curve(const Argument& argument);

/// For a named relation. The envelopes have been loaded, and do not settle it.
Answer<char> relate_collections(const Argument& a, const Argument& b, Relation relation);

/// Enough of the matrix to answer the query. The envelopes have been loaded, are in range, and
/// meet. A named relation's question depends on the members' dimensions, so this fills it in.
Answer<Matrix> find_collection_matrix(const Argument& a, const Argument& b, RelationQuery& query);

}  // namespace geos_turbo::compat
