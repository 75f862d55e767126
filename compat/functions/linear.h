// Linear referencing: the position of a point along lines, and the point at a position.
#pragma once

#include "compat/functions/values.h"
#include "compat/operands/argument.h"

namespace geos_turbo::compat {

/// Whether a position is a length, or a share of the whole length.
enum class Scale : std::uint8_t { length, share };

Answer<LinePosition> project(const Argument& lines, const Argument& point, Scale scale);
Answer<GeosGeometry*> interpolate(const Call& call, const Argument& lines, double position,
                                  Scale scale);

namespace functions {

template <Scale kScale>
struct Projection {
  static Answer<LinePosition> answer(const Call& /*call*/, Argument lines, Argument point) {
    return project(lines, point, kScale);
  }
  static LinePosition stock(const Call& call, decltype(Geos::Project) function, Geom lines,
                            Geom point) {
    return {function(call.context, lines, point)};
  }
  static double deliver(const Call& /*call*/, LinePosition position, Geom /*lines*/,
                        Geom /*point*/) {
    return position.value;
  }
};

template <Scale kScale>
struct Interpolation {
  static Answer<GeosGeometry*> answer(const Call& call, Argument lines, double position) {
    return interpolate(call, lines, position, kScale);
  }
};

using Project = Projection<Scale::length>;
using ProjectNormalized = Projection<Scale::share>;
using Interpolate = Interpolation<Scale::length>;
using InterpolateNormalized = Interpolation<Scale::share>;

}  // namespace functions
}  // namespace geos_turbo::compat
