// The window that an overlay clips its operands to, and validity inside it.
#pragma once

#include "src/shape/shape.h"

namespace geos_turbo {

/// With the margin that an overlay gives a box: a tenth of its shorter side.
Box padded(const Box& box);

/// The small operand's padded box (cut to the big one's if `within_both`), stretched over every
/// ring segment that reaches it, and padded again. The two padded boxes must meet.
Box clipping_window(const Shape& big, const Shape& small, bool within_both, Work& work);

/// Whether, seen through the window, a shape could be part of a valid one: no lines cross or
/// overlap, no rings meet, and every ring has the interior on the side that its orientation says.
/// Also false if that takes too long to tell.
bool is_sound_within(const Shape& shape, const Box& window, Work& work);

}  // namespace geos_turbo
