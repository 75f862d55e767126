// Builds polygons from the edges that bound them.
#pragma once

#include "src/graph/rings.h"

namespace geos_turbo {

struct PolygonRules {
  bool start_at_node = true;  ///< see trace_rings
  /// Whether each hole is sure to lie in a shell, so that a lone candidate needs no test.
  bool known_to_nest = false;
};

/// For fully noded edges that have the interior on their right. False if they do not close into
/// rings, one walk gives two shells, or a hole has no shell.
bool build_polygons(std::span<const Edge> edges, std::size_t node_count, PolygonRules rules,
                    PathList& result, Work& work);

/// The same for rings that are already traced into `result`, in the order in which they are given.
bool assemble_polygons(const TracedRings& rings, bool known_to_nest, PathList& result, Work& work);

}  // namespace geos_turbo
