#include "src/buffer/buffer.h"

#include "src/buffer/outline.h"
#include "src/buffer/vectors.h"
#include "src/graph/polygons.h"

namespace geos_turbo {
namespace {

/// 1 if a closed curve goes once round a point amid it, always anticlockwise, and -1 if always
/// clockwise. It is then simple. Otherwise 0.
int steady_turn(std::span<const Point> curve) {
  const std::size_t last = curve.size() - 1;
  const Point middle = 0.25 * (curve[0] + curve[last / 4] + curve[last / 2] + curve[3 * last / 4]);
  Point from = curve[0] - middle;
  const double sense = cross(from, curve[1] - middle) > 0 ? 1 : -1;
  int passes = 0;
  for (const Point vertex : curve.subspan(1)) {
    const Point to = vertex - middle;
    const double left = from.x * to.y;
    const double right = from.y * to.x;
    // Where the sign is in doubt, the two are all but equal.
    if (sense * (left - right) <= 2 * kOrientationError * std::abs(left)) return 0;
    passes += (from.y > 0) != (to.y > 0) ? 1 : 0;
    from = to;
  }
  return passes == 2 ? static_cast<int>(sense) : 0;
}

/// A lone curve that is simple is the outline as it stands, or else encloses a negative depth.
bool write_if_simple(const OffsetCurves& curves, PathList& result) {
  const OffsetCurves::Curve& curve = curves.curves()[0];
  const std::span<const Point> points = curves.points(curve);
  const int turn = curve.is_convex ? -1 : steady_turn(points);
  if (turn == 0) return false;
  if (turn == curve.rise) return true;
  Point* out = result.vertices.extend(points.size());
  if (turn < 0) {
    std::copy(points.begin(), points.end(), out);
  } else {
    std::reverse_copy(points.begin(), points.end(), out);
  }
  result.paths.push_back({0, curve.count, PathList::Role::shell});
  return true;
}

BufferStatus find_polygons(const OffsetCurves& curves, PathList& result, Work& work) {
  if (curves.curves().empty()) return BufferStatus::done;
  if (curves.curves().size() == 1 && write_if_simple(curves, result)) return BufferStatus::done;
  TracedRings rings;
  if (!trace_clear_outline(curves, rings, result, work)) {
    rings.clear();
    result.clear();
    const BufferStatus status = trace_noded_outline(curves, rings, result, work);
    if (status != BufferStatus::done) return status;
  } else if (rings.size() == 1 && curves.curves().size() == 1) {
    result.paths.push_back({rings[0].first, rings[0].count, PathList::Role::shell});
    return BufferStatus::done;
  }
  return assemble_polygons(rings, false, result, work) ? BufferStatus::done
                                                       : BufferStatus::rounding;
}

}  // namespace

BufferStatus buffer(const OffsetCurves& curves, PathList& result, Work& work) {
  if (curves.status() != BufferStatus::done) return curves.status();
  const BufferStatus status = find_polygons(curves, result, work);
  return status == BufferStatus::done && work.rounding_sensitive ? BufferStatus::rounding : status;
}

bool keep_largest_polygon(PathList& polygons) {
  struct Candidate {
    Interval area;
    const PathList::Path *first, *last;
  };
  const auto is_shell = [](const PathList::Path& path) {
    return path.role == PathList::Role::shell;
  };
  if (std::count_if(polygons.paths.begin(), polygons.paths.end(), is_shell) < 2) return true;
  SmallVector<Candidate, 8> candidates;
  for (const PathList::Path& path : polygons.paths) {
    if (is_shell(path)) candidates.push_back({{}, &path, &path});
    Candidate& polygon = candidates.back();
    polygon.area = polygon.area + -measure_ring(polygons.points(path)).area;
    polygon.last = &path + 1;
  }
  const Candidate& largest = *std::max_element(
      candidates.begin(), candidates.end(),
      [](const Candidate& a, const Candidate& b) { return a.area.low < b.area.low; });
  for (const Candidate& other : candidates) {
    if (&other != &largest && other.area.high >= largest.area.low) return false;
  }
  const auto count = static_cast<std::size_t>(largest.last - largest.first);
  std::memmove(polygons.paths.data(), largest.first, count * sizeof(PathList::Path));
  polygons.paths.truncate(polygons.paths.data() + count);
  return true;
}

}  // namespace geos_turbo
