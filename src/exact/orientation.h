// Exact orientation, and the contact of two segments that follows from it.
#pragma once

#include <cmath>

#include "src/base/box.h"
#include "src/base/work.h"

namespace geos_turbo {

int exact_orientation(Point a, Point b, Point q, Work& work);

/// 1 if q is left of the line from a to b, -1 if right, 0 if on it. Sets `work.rounding_sensitive`
/// where a double-double evaluation could give another sign.
inline int orientation(Point a, Point b, Point q, Work& work) {
  const double left = (a.x - q.x) * (b.y - q.y);
  const double right = (a.y - q.y) * (b.x - q.x);
  const double determinant = left - right;
  if (std::abs(determinant) >= kOrientationError * (std::abs(left) + std::abs(right))) [[likely]] {
    return static_cast<int>(determinant > 0) - static_cast<int>(determinant < 0);
  }
  return exact_orientation(a, b, q, work);
}

/// Whether a path turns right round at `corner`.
inline bool folds_back(Point before, Point corner, Point after, Work& work) {
  return orientation(before, corner, after, work) == 0 &&
         precedes(corner, before) == precedes(corner, after);
}

struct Contact {
  enum class Kind : std::uint8_t {
    none,
    crossing,  ///< at a point that is an end of neither
    touch,     ///< at `first`, an end of at least one
    overlap,   ///< from `first` to `last`
  };
  Kind kind = Kind::none;
  Point first{};
  Point last{};
};

Contact collinear_contact(const Point* a, const Point* b);

/// How segment a[0]a[1] meets segment b[0]b[1]. Both have a length.
inline Contact contact(const Point* a, const Point* b, Work& work) {
  const int b0 = orientation(a[0], a[1], b[0], work);
  const int b1 = orientation(a[0], a[1], b[1], work);
  const int a0 = orientation(b[0], b[1], a[0], work);
  const int a1 = orientation(b[0], b[1], a[1], work);
  if (std::max(b0 * b1, a0 * a1) > 0) [[likely]] {
    return {};
  }
  if (b0 == 0 && b1 == 0) return collinear_contact(a, b);
  if (b0 * b1 * a0 * a1 != 0) return {Contact::Kind::crossing};
  const Point at = b0 == 0 ? b[0] : b1 == 0 ? b[1] : a0 == 0 ? a[0] : a[1];
  return {Contact::Kind::touch, at, at};
}

}  // namespace geos_turbo
