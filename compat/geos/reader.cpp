#include "compat/geos/reader.h"

#include <cstring>

#include "compat/geos/member_reader.h"
#include "src/base/small_vector.h"

namespace geos_turbo::compat {
namespace {

/// Lists the paths that a shape is to have.
class ShapePaths {
 public:
  struct Entry {
    Coordinates coordinates;
    bool hole;
  };

  ShapePaths(const ReadOptions& options, Work& work)
      : window_(options.window),
        dimension_(options.dimension),
        skips_empty_(options.skips_empty_parts || options.dimension),
        work_(work) {}

  Status add(const View& geometry) {
    if (dimension_) {
      return each_member(geometry, [&](const View& member) {
        return member.dimension() == dimension_ ? add_parts(member) : Done{};
      });
    }
    return geometry.is_collection() ? Reason::collection : add_parts(geometry);
  }

  SmallVector<Entry, 4> paths;
  ShapePlan plan;

 private:
  Status add_parts(const View& geometry) {
    const std::size_t parts = geometry.part_count();
    if (parts == 0) return Reason::empty;
    std::optional<View> smallest_far;
    double smallest_size = 0;
    for (std::size_t i = 0; i < parts; ++i) {
      const View part = geometry.part(i);
      if (!geometry.may_hold(part)) return Reason::collection;
      work_.spend(4);
      if (const auto far = parts > 1 ? envelope_if_far(part) : std::nullopt) {
        const double size = far->width() + far->height();
        if (!smallest_far || size < smallest_size) {
          smallest_far = part;
          smallest_size = size;
        }
        continue;
      }
      Status added = add_path(part, false);
      if (added && part.is_polygon()) added = add_holes(part);
      if (!added) return added;
    }
    return smallest_far ? add_path(*smallest_far, false) : Done{};
  }

  /// A polygon that is empty, out of range, or has a hole outside its envelope never counts as far.
  [[nodiscard]] std::optional<Box> envelope_if_far(const View& part) const {
    if (window_ == nullptr || !part.is_polygon()) return std::nullopt;
    const Answer<Box> shell = part.usable_envelope();
    if (!shell || shell->meets(*window_)) return std::nullopt;
    for (std::size_t i = part.hole_count(); i-- > 0;) {
      const Answer<Box> hole = part.hole(i).usable_envelope();
      if (!hole || !shell->covers(*hole)) return std::nullopt;
    }
    return *shell;
  }

  Status add_holes(const View& polygon) {
    // With no more holes than this, nearly all are near the window anyway.
    constexpr std::size_t kFewHoles = 4;
    const std::size_t holes = polygon.hole_count();
    const Answer<Box> shell =
        window_ != nullptr && holes > kFewHoles ? polygon.usable_envelope() : Reason::faster;
    for (std::size_t i = 0; i < holes; ++i) {
      if (shell) {
        const Answer<Box> hole = polygon.hole(i).usable_envelope();
        if (hole && shell->covers(*hole) && !hole->meets(*window_)) continue;
      }
      if (const Status added = add_path(polygon.hole(i), true); !added) return added;
    }
    return Done{};
  }

  Status add_path(const View& path, bool hole) {
    const Coordinates coordinates = path.coordinates();
    if (coordinates.size() == 0) return skips_empty_ ? Status(Done{}) : Reason::empty;
    paths.push_back({coordinates, hole});
    plan.add_path(coordinates.size());
    return plan.vertices <= kMaxVertices ? Status(Done{}) : Reason::too_large;
  }

  const Box* window_;
  const std::optional<Dimension> dimension_;
  const bool skips_empty_;
  Work& work_;
};

Status read_points(const View& points, Shape& shape, Work& work, const ReadOptions& options) {
  SmallVector<Point, 16> found;
  const auto add = [&](const View& part) -> Status {
    work.spend(4);
    if (!part.is_point()) return options.dimension ? Status(Done{}) : Reason::collection;
    const Answer<Point> point = first_vertex(part);
    if (point) found.push_back(*point);
    const bool skips_empty = options.skips_empty_parts || options.dimension;
    return point || (skips_empty && point.reason() == Reason::empty) ? Status(Done{})
                                                                     : point.reason();
  };
  for (std::size_t i = 0, parts = points.part_count(); i < parts; ++i) {
    const View part = points.part(i);
    if (const Status added = options.dimension ? each_member(part, add) : add(part); !added) {
      return added;
    }
  }
  if (found.empty()) return Reason::empty;
  if (found.size() > kMaxVertices) return Reason::too_large;
  shape.start(Dimension::point, {.vertices = found.size(), .paths = found.size()}, options.room);
  for (const Point point : found) shape.add_point(point);
  shape.finish(work);
  return Done{};
}

}  // namespace

Status read_shape(const View& geometry, Shape& shape, Work& work, const ReadOptions& options) {
  const Dimension dimension = options.dimension.value_or(geometry.dimension());
  if (dimension == Dimension::point) return read_points(geometry, shape, work, options);
  ShapePaths list(options, work);
  if (const Status listed = list.add(geometry); !listed) return listed;
  if (list.paths.empty()) return Reason::empty;

  shape.start(dimension, list.plan, options.room);
  VertexBuffer buffer;
  for (const auto& [coordinates, hole] : list.paths) {
    const StridedPath path = coordinates.vertices(buffer);
    Point* to = shape.next_path();
#pragma GCC unroll 4
    for (std::size_t i = 0; i < path.size; ++i) {
      std::memcpy(to + i, path.ordinates + i * path.stride, sizeof(Point));
    }
    work.spend(1 + static_cast<std::int64_t>(path.size / 2));
    const Defect defect = shape.end_path(static_cast<std::uint32_t>(path.size), hole);
    if (defect != Defect::none)
      return defect == Defect::collapsed ? Reason::collapsed : Reason::extreme;
  }
  shape.finish(work);
  if (shape.misshapen()) return Reason::invalid;
  return Done{};
}

Answer<Point> first_vertex(const View& part) {
  if (part.is_multi()) return Reason::collection;
  if (part.is_point()) {
    const Answer<Box> at = part.usable_envelope();
    return at ? Answer<Point>({at->min_x, at->min_y}) : at.reason();
  }
  const Coordinates path = part.coordinates();
  if (path.size() == 0) return Reason::empty;
  return in_range(path[0]) ? Answer<Point>(path[0]) : Reason::extreme;
}

Answer<Point> first_vertex_of_part(const View& geometry, std::size_t i) {
  const View part = geometry.part(i);
  return geometry.may_hold(part) ? first_vertex(part) : Reason::collection;
}

bool has_only_xy(const View& geometry, Work& work) {
  const Call& call = geometry.call();
  const Geos& geos = call.geos;
  if (geos.HasM != nullptr && geos.HasM(call.context, geometry.geometry()) != 0) return false;
  if (geos.HasZ(call.context, geometry.geometry()) != 0) return false;
  VertexBuffer buffer;
  return geometry.each_path([&](const View& part) {
    const StridedPath path = part.coordinates().vertices(buffer);
    work.spend(1 + static_cast<std::int64_t>(path.size / 4));
    return !has_any_z(path);
  });
}

bool has_linear_ring(const View& geometry) {
  return geometry.dimension() == Dimension::line &&
         !geometry.each_path([](const View& path) { return path.type() != GeometryType::ring; });
}

}  // namespace geos_turbo::compat
