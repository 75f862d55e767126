// The Z and M of an overlay's result. They never change x or y, so they are found afterwards, from
// the segment that each vertex came from.
#pragma once

#include <optional>

#include "src/overlay/overlay.h"

namespace geos_turbo {

// Here `b` may be null, and at least one operand has ordinates.

/// The Z that every vertex of the result is sure to have, however it is noded, if there is one and
/// no M.
std::optional<double> common_z(const IndexedShape& a, const IndexedShape* b);

/// Fills in `result.ordinates`. Unless there is a common_z(), the operands are lines or areas, and
/// the result has its origins in them. False where vertices coincide but differ in a value that is
/// written, since the order of a noder's search then decides.
bool find_ordinates(const IndexedShape& a, const IndexedShape* b, const std::optional<Box>& window,
                    const OverlayOptions& options, OverlayResult& result, Work& work);

}  // namespace geos_turbo
