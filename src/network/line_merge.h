// Joins lines end to end.
#pragma once

#include "src/base/work.h"
#include "src/graph/vertex_selection.h"

namespace geos_turbo {

/// Joins lines through the nodes at which exactly two end; if `directed`, one must arrive and the
/// other leave. Chains start at the other nodes, taken by x and then y, and closed loops follow.
/// Each runs the way that most of its lines do. False if LineNetwork::sort_around() is.
bool line_merge(const PathList& lines, bool directed, VertexSelection& result, Work& work);

/// Whether some line repeats a vertex, or comes straight back to its first or its last.
bool repeats_or_doubles_back(const PathList& lines);

}  // namespace geos_turbo
