// ST_LineLocatePoint, which PostGIS works out by itself.
//
// It takes the first of the nearest segments, and divides the length up to the nearest point by the
// length of the line. The last bits depend on how PostGIS was compiled, as they do wherever
// multiplications and additions are fused, so its answers to some specimens are checked first.
#include "compat/postgres/call.h"
#include "compat/postgres/path_datum.h"
#include "src/distance/approaches.h"
#include "src/distance/formulas.h"
#include "src/distance/point_search.h"

namespace geos_turbo::postgres {
namespace {

// A point is nearest to one segment, or to the two at a vertex. The search passes a few more on its
// way. Many more mean ties, as at the centre of an arc, and then a scan is as quick.
constexpr std::size_t kMostCandidateSegments = 64;

/// PostGIS takes two points for the same if they are this close.
bool are_all_but_equal(Point a, Point b) {
  return std::abs(a.x - b.x) <= kShortEdgeLength && std::abs(a.y - b.y) <= kShortEdgeLength;
}

/// PostGIS's answer if it finds this segment the nearest.
Answer<double> fraction_on_segment(const Shape& line, const LineLengths& lengths,
                                   std::uint32_t segment, Point point, double reach) {
  const Point* ends = line.vertices() + segment;
  if (are_all_but_equal(ends[0], ends[1])) return Reason::quirk;
  const Ruler ruler(ends);
  const double along = ruler.along(point);
  const Point nearest = along <= 0 ? ends[0] : along >= 1 ? ends[1] : ruler.nearest(point);
  // A repeated vertex, which a Shape drops, is a segment of its own and can win by rounding.
  for (const Point end : {ends[0], ends[1]}) {
    if (line.had_repeats() && end != nearest && point_distance(point, end) <= reach)
      return Reason::rounding;
  }
  // It gives exactly 1 at the end of the last segment. Repeats may hide which segment that is.
  if (are_all_but_equal(nearest, line.vertices()[line.vertex_count() - 1])) {
    const bool last = segment + 2 == line.vertex_count();
    return last && nearest == ends[1] && !line.had_repeats() ? Answer<double>(1) : Reason::quirk;
  }
  const double rest = std::hypot(nearest.x - ends[0].x, nearest.y - ends[0].y);
  return (lengths.to_vertex[segment] + rest) / lengths.whole;
}

/// The fraction, if it is the same for every segment that rounding could make the nearest.
Answer<double> fraction_along(const Shape& line, const LineLengths& lengths, Point point,
                              Work& work) {
  const double margin = distance_margin(line.bounds(), box_of(point));
  SmallVector<std::uint32_t, kMostCandidateSegments> candidates;
  double least = std::numeric_limits<double>::max();
  const bool few = each_nearest_segment(
      line, point, least, margin, work, [&](const PathView& path, std::uint32_t i) {
        least = std::min(least, Ruler(path.points + i).distance(point));
        candidates.push_back(i);
        return candidates.size() < kMostCandidateSegments;
      });
  if (!few) return Reason::budget;
  std::optional<double> agreed;
  for (const std::uint32_t segment : candidates) {
    if (Ruler(line.vertices() + segment).distance(point) > least + margin) continue;
    const Answer<double> fraction =
        fraction_on_segment(line, lengths, segment, point, least + margin);
    if (!fraction) return fraction;
    if (std::exchange(agreed, *fraction).value_or(*fraction) != *fraction) return Reason::rounding;
  }
  return agreed ? Answer<double>(*agreed) : Reason::rounding;
}

}  // namespace

Answer<Datum> answer_line_locate_point(Call& call) {
  Argument line = call.argument(0);
  Argument point = call.argument(1);
  if (line.is_small() || line.is_first_use()) return Reason::faster;
  if (const Status status = open_both(line, point); !status) return status.reason();
  if (line.header().type != StoredType::line || !point.is_point()) return Reason::argument;
  if (const Status status = line.load(); !status) return status.reason();
  call.set_budget(compat::kDistanceBudget, line, point);
  const Answer<double> fraction =
      fraction_along(line.shape(), line.geometry().line_lengths(), point.header().point, call.work);
  return fraction ? Answer<Datum>(Float8GetDatum(*fraction)) : fraction.reason();
}

bool line_locate_point_matches_specimens(Call& call) {
  // Another formula changes the last bit for about one short line in six, and so shows among these.
  constexpr int kSpecimens = 128;
  for (int i = 1; i <= kSpecimens; ++i) {
    const double root = std::sqrt(i + 0.3);
    const Point vertices[] = {{-root / 3, 0.1 * i}, {root, 1 / root}, {0.7 * i + 2, root * 1.3}};
    const Point point{root * (i % 3), 0.07 * i};
    const PathDatum<3> line(0, Dimension::line, vertices);
    Geometry geometry({}, {});
    geometry.read(bytes_of(DatumGetPointer(line.datum())).subspan(VARHDRSZ), call.work);
    const Answer<double> ours =
        fraction_along(geometry.shape(), geometry.line_lengths(), point, call.work);
    const Datum expected = ask_postgis(call.site.postgis, line.datum(),
                                       PathDatum<1>(0, Dimension::point, {&point, 1}).datum());
    if (ours && Float8GetDatum(*ours) != expected) return false;
  }
  return true;
}

}  // namespace geos_turbo::postgres
