#include "compat/functions/linear.h"

#include "compat/operands/indexed_argument.h"
#include "src/distance/formulas.h"

namespace geos_turbo::compat {
namespace {

Status check_lines(const Argument& lines) {
  if (!is_simple_feature(lines.type())) return Reason::collection;
  if (lines.dimension() != Dimension::line) return Reason::unsupported;
  return Done{};
}

/// A part is at least this long. It is 0 for a part that the engine cannot read.
double least_length(const View& part) {
  if (part.is_multi() || part.coordinates().size() < 2) return 0;
  const Coordinates path = part.coordinates();
  const Point middle = path[path.size() / 2];
  return in_range(path[0]) && in_range(middle) ? point_distance(path[0], middle) : 0;
}

/// Whether GEOS's walk to a length along the lines probably passes so few of their vertices that an
/// index would take hundreds of calls to repay. It takes every part to be like the shorter of two.
bool is_near_start(const Argument& lines, double length) {
  constexpr double kShareOfWalk = 1.0 / 16;
  const std::size_t parts = lines.part_count();
  if (parts == 0 || length < 0) return false;
  const double of_a_part =
      std::min(least_length(lines.part(0)), least_length(lines.part(parts / 2)));
  return length < kShareOfWalk * static_cast<double>(parts) * of_a_part;
}

}  // namespace

Answer<LinePosition> project(const Argument& lines, const Argument& point, Scale scale) {
  if (const Status usable = check_lines(lines); !usable) return usable.reason();
  if (!point.is_point()) return Reason::argument;
  Work work;
  IndexedArgument indexed(lines, work);
  if (!indexed.keeps_index() && lines.vertex_count(kFewSegments + 1) <= kFewSegments) {
    indexed.count_use();
    return Reason::faster;
  }
  const Answer<Box> at = point.usable_envelope();
  if (!at) return at.reason();
  if (const Status status = indexed.load(); !status) return status.reason();
  std::optional<LineMeasure> own;
  const LineMeasure& measure = indexed.kept_index() != nullptr
                                   ? indexed.kept_index()->line_measure()
                                   : own.emplace(indexed.shape());
  const double position = measure.project({at->min_x, at->min_y}, work);
  if (work.rounding_sensitive) return Reason::rounding;
  return LinePosition{scale == Scale::share ? position / measure.length() : position};
}

Answer<GeosGeometry*> interpolate(const Call& call, const Argument& lines, double position,
                                  Scale scale) {
  if (const Status usable = check_lines(lines); !usable) return usable.reason();
  if (!in_range(position)) return Reason::argument;
  Work work;
  IndexedArgument indexed(lines, work);
  // GEOS walks only as far as the position, which beats reading the whole line for one call.
  if (!indexed.keeps_index()) {
    if (scale == Scale::share || !is_near_start(lines, position)) indexed.count_use();
    return Reason::faster;
  }
  if (const Status status = indexed.load(); !status) return status.reason();
  if (!indexed.is_xy_only()) return Reason::z_or_m;
  const LineMeasure& measure = indexed.kept_index()->line_measure();
  if (scale == Scale::share) position *= measure.length();
  const Point at = measure.point_at(position < 0 ? measure.length() + position : position);
  // Of a repeated 0 and -0, only one was kept.
  if (indexed.shape().had_repeats() && (at.x == 0 || at.y == 0)) return Reason::rounding;
  const Geos& geos = call.geos;
  GeosGeometry* point = Call::checked(geos.Geom_createPointFromXY(call.context, at.x, at.y));
  geos.SetSRID(call.context, point, geos.GetSRID(call.context, lines.geometry()));
  return point;
}

}  // namespace geos_turbo::compat
