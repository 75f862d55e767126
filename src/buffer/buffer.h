// The buffer of points, lines and polygons: what their offset curves enclose.
#pragma once

#include "src/buffer/offset_curves.h"
#include "src/graph/path_list.h"

namespace geos_turbo {

/// Writes the polygons to `result`, which must be empty. Its `area` is not set. `work` is that of
/// the curves.
BufferStatus buffer(const OffsetCurves& curves, PathList& result, Work& work);

/// Drops all but the polygon of the greatest area. False if rounding could pick another.
bool keep_largest_polygon(PathList& polygons);

}  // namespace geos_turbo
