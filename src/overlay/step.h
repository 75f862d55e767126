// One overlay among several, whose result becomes an operand of the next.
#pragma once

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// As overlay(), or as overlay_alone() if `b` is null, with the budget that the options give each
/// step. What the engine cannot do within that goes to `options.fall_back`, and so does an operand
/// that has only its `original`.
OverlayStatus overlay_step(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                           const OverlayOptions& options, OverlayResult& result, Work& work);

/// Builds a shape of those of `paths` that have a dimension. They are some of the list's. With no
/// such path the shape stays empty. False if the engine does not take them.
bool build_shape(const PathList& list, std::span<const PathList::Path> paths, Dimension dimension,
                 Shape& shape, Work& work);

/// The same for a whole result and a new operand. That also gets its Z and M, and all that the
/// overlay has proven.
bool build_operand(const OverlayResult& result, Dimension dimension, IndexedShape& operand,
                   Work& work);

/// Appends a shape's paths as they are.
void append_shape(const Shape& shape, PathList& list);
/// The same with their Z and M, for a result that is new.
void copy_operand(const IndexedShape& operand, OverlayResult& result);

}  // namespace geos_turbo
