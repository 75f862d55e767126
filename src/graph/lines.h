// Writes edges as lines.
#pragma once

#include "src/base/work.h"
#include "src/graph/edge.h"

namespace geos_turbo {

/// One line for each edge, and for each segment of a shared one.
void write_lines(std::span<const Edge> edges, PathList& result, Work& work);

/// Joins edges through the nodes at which exactly two of them end. The nodes are numbered below
/// `node_count`.
void merge_lines(std::span<const Edge> edges, std::size_t node_count, PathList& result, Work& work);

}  // namespace geos_turbo
