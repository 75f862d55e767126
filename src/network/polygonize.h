// The polygons that lines enclose.
#pragma once

#include "src/base/work.h"
#include "src/graph/vertex_selection.h"

namespace geos_turbo {

/// Shells run clockwise, and each is followed by its holes.
struct Faces : VertexSelection {
  static constexpr std::uint32_t kNoPath = ~0U;
  /// The path that runs along each half-edge. Line i is half-edge 2i forwards and 2i + 1 backwards.
  SmallVector<std::uint32_t, 32> path_along;
};

/// Lines meet only at equal end points. Dangles and cut edges are left out, and so are rings that
/// are not simple, of which there are none if the lines are `fully_noded`. A ring starts with its
/// lowest half-edge, and rings come in that order. False if LineNetwork::sort_around() is, or if
/// lines that are not noded leave a hole's shell in doubt.
bool polygonize(const PathList& lines, bool fully_noded, Faces& result, Work& work);

}  // namespace geos_turbo
