// Validity and simplicity as the OGC defines them, in O(n log n).
#pragma once

#include "src/shape/shape.h"

namespace geos_turbo {

/// Points: all distinct. Lines: meeting only where open lines end. Areas: each ring on its own.
bool is_simple(const Shape& shape, Work& work);
/// One ring of an area.
bool ring_is_simple(const Shape& area, std::uint32_t number, Work& work);

/// Points and lines that make a Shape are valid. For a valid area, `touches` gets the distinct
/// points at which its rings touch one another.
bool is_valid(const Shape& shape, Work& work, std::vector<Point>* touches = nullptr);

/// Whether a shape's paths are clear of one another, so that every implementation reads the same
/// topology from it: a valid area, simple lines, or any points.
inline bool is_sound(const Shape& shape, Work& work) {
  return shape.dimension() == Dimension::line ? is_simple(shape, work) : is_valid(shape, work);
}

}  // namespace geos_turbo
