// The window of an intersection or a difference.
//
// Such an overlay may clip its operands to a window around the result before it does anything else.
// The short cut clips nothing, but what lies outside the window cannot matter to it either, and it
// has to know that the clipping would have done no harm.
#pragma once

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// Clipping keeps a line of up to 20 vertices whole, or drops it whole. Of a longer one it keeps
/// the segments whose boxes meet the window.
inline bool is_short_line(const PathView& line) { return line.segments < 20; }

/// Whether a window covers a path's box, misses it, or neither.
Location locate_path(const PathView& path, const Box& window, Work& work);

/// With the margin that clipping gives a box: a tenth of its shorter side.
Box padded(const Box& box);

/// The padded box of the result, stretched over every ring segment that reaches it, and padded
/// again. Gives nothing if the operands are so few ulps across that rounding swallows a margin.
/// For an intersection, the operands' padded boxes must meet.
std::optional<Box> clipping_window(OverlayOp op, const Shape& a, const Shape& b, Work& work);

/// Whether the rounded points at which the window cuts an area's rings keep them clear of one
/// another, and in order along the window's sides.
bool clips_cleanly(const Shape& area, const Box& window, Work& work);

}  // namespace geos_turbo
