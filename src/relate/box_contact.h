// Whether a shape meets a box, without making a shape of the box.
#pragma once

#include "src/operand/operand.h"

namespace geos_turbo {

/// True if a corner of the box is in the area, a side meets a path, or the box holds a point, a
/// line or a shell. That makes sense for an invalid area too. The box has a width and a height.
/// Sets `ambiguous` as locate_by_rings() does.
bool meets_box(const Operand& operand, const Box& box, Work& work, bool& ambiguous);

}  // namespace geos_turbo
