// Two orders that the GNU C++ library gives to the overlay that the engine has to agree with.
#pragma once

#include <vector>

#include "src/graph/planar_graph.h"
#include "src/overlay/overlay.h"

namespace geos_turbo {

/// Puts some of a graph's nodes in the order in which a hash table of all its nodes lists them.
/// False if there are too many.
bool sort_as_hash_table(const PlanarGraph& graph, std::span<Point> points, Work& work);

/// The numbers of boxes, in the order of the leaves of an STR-tree of capacity 10. Where centres
/// tie, the order is that of an unstable sort, and there is none unless the options confirm it.
std::optional<std::vector<std::uint32_t>> str_order(std::span<const Box> boxes,
                                                    const OverlayOptions& options, Work& work);

}  // namespace geos_turbo
