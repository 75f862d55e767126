// Reads for the calls that GEOS itself finishes in 10 to 30 ns, such as a test of envelopes that
// are apart. Unlike a View it never asks GEOS, so its caller needs no stack frame. Whatever it
// cannot tell is left to the full course of the call.
#pragma once

#include "compat/geos/call.h"

namespace geos_turbo::compat {

class InPlace {
 public:
  /// The call has a layout.
  explicit InPlace(const Call& call) : geos_(call.geos), layout_(*call.layout) {}

  [[nodiscard]] const Behaviour& behaviour() const { return geos_.behaviour; }

  /// `other` if it is null, or of a class that has not been seen before.
  [[nodiscard, gnu::always_inline]] GeometryType type(Geom geometry) const {
    if (geometry == nullptr) return GeometryType::other;
    return geos_.types.find(first_word(geometry)).value_or(GeometryType::other);
  }

  /// True only for a simple feature whose envelope is stored, and has no NaN.
  [[gnu::always_inline]] bool read_envelope(Geom geometry, Box& box) const {
    const GeometryType found = type(geometry);
    return is_simple_feature(found) && layout_.read_envelope(geometry, found, box);
  }

  /// True only for a point that is in range.
  [[gnu::always_inline]] bool read_point(Geom geometry, Point& point) const {
    Box box;
    if (type(geometry) != GeometryType::point ||
        !layout_.read_envelope(geometry, GeometryType::point, box))
      return false;
    point = {box.min_x, box.min_y};
    return in_range(point);
  }

  /// True only for a LineString.
  [[gnu::always_inline]] bool read_line(Geom geometry, StridedPath& vertices) const {
    return type(geometry) == GeometryType::line &&
           layout_.read_vertices(
               TrustedMemory().load<const GeosSequence*>(geometry, layout_.sequence), vertices);
  }

 private:
  const Geos& geos_;
  const Layout& layout_;
};

}  // namespace geos_turbo::compat
