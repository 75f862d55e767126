// Shrinks the big operand of an overlay whose result lies within the small one.
//
// Such an overlay first clips its operands to a window around the small one. The four lines of that
// window cut the plane into nine regions. A run of vertices within one outer region leaves no trace
// in the clipped paths, so it is replaced by its ends, and the overlay works on the very same
// edges.
#pragma once

#include "src/clip/outline.h"

namespace geos_turbo {

/// `within_both` says that the result lies within the big operand too, as an intersection's does.
/// `big` is lines or an area. If `work.rounding_sensitive` gets set, the result is not to be used.
Reduction reduce(const Shape& big, const Shape& small, bool within_both, Shape& reduced,
                 Work& work);

}  // namespace geos_turbo
