#include "compat/functions/linear.h"

#include "compat/operands/acquired.h"

namespace geos_turbo::compat {
namespace {

// GEOS projects at 20 to 40 ns a segment, and reading a line costs us about 300 ns.
constexpr int kVerticesToRepayReading = 16;

Status check_lines(const Argument& lines) {
  if (!is_simple_feature(lines.type)) return Reason::collection;
  if (lines.dimension() != Dimension::line) return Reason::unsupported;
  return Done{};
}

}  // namespace

Answer<LinePosition> project(const Call& call, const Argument& lines, const Argument& point,
                             Scale scale) {
  if (const Status usable = check_lines(lines); !usable) return usable.reason();
  if (!point.is_point()) return Reason::argument;
  Work work;
  Acquired acquired(call, lines, work);
  if (!acquired.is_lasting() && lines.vertices(call) < kVerticesToRepayReading) {
    acquired.note_use();
    return Reason::faster;
  }
  const auto flags = call.keep_flags();
  const Answer<Box> at = envelope_of(call, point.geometry);
  if (!at) return at.reason();
  if (const Status status = acquired.acquire(); !status) return status.reason();
  std::optional<LineMeasure> own;
  const LineMeasure& measure = acquired.lasting() != nullptr ? acquired.lasting()->line_measure()
                                                             : own.emplace(acquired.shape());
  const double position = measure.project({at->min_x, at->min_y}, work);
  if (work.rounding_sensitive) return Reason::rounding;
  return LinePosition{scale == Scale::share ? position / measure.length() : position};
}

Answer<GeosGeometry*> interpolate(const Call& call, const Argument& lines, double position,
                                  Scale scale) {
  if (const Status usable = check_lines(lines); !usable) return usable.reason();
  if (!in_range(position)) return Reason::argument;
  Work work;
  Acquired acquired(call, lines, work);
  // GEOS walks only as far as the position, which beats reading the whole line for one call.
  if (!acquired.is_lasting()) {
    acquired.note_use();
    return Reason::faster;
  }
  if (const Status status = acquired.acquire(); !status) return status.reason();
  if (!acquired.is_xy_only()) return Reason::z_or_m;
  const LineMeasure& measure = acquired.lasting()->line_measure();
  if (scale == Scale::share) position *= measure.length();
  const Point at = measure.point_at(position < 0 ? measure.length() + position : position);
  // Of a repeated 0 and -0, only one was kept.
  if (acquired.shape().had_repeats() && (at.x == 0 || at.y == 0)) return Reason::rounding;
  const Geos& geos = call.geos;
  GeosGeometry* point = Call::checked(geos.Geom_createPointFromXY(call.context, at.x, at.y));
  geos.SetSRID(call.context, point, geos.GetSRID(call.context, lines.geometry));
  return point;
}

}  // namespace geos_turbo::compat
