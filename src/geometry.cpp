#include "geos_turbo/geometry.h"

#include <cmath>
#include <stdexcept>

#include "src/buffer/buffer.h"
#include "src/distance/distance.h"
#include "src/operand/indexed_shape.h"
#include "src/overlay/unary_union.h"
#include "src/relate/relate.h"
#include "src/valid/valid.h"

namespace geos_turbo {
namespace {

[[noreturn]] void refuse(const char* reason) { throw std::invalid_argument(reason); }

constexpr const char* kOutOfRange = "geos_turbo: a coordinate is not finite, or is out of range";

/// `each_path(take)` calls `take(points, is_hole)` for every path.
template <class EachPath>
void build(Shape& shape, Dimension dimension, EachPath each_path) {
  ShapePlan plan;
  each_path([&](std::span<const Point> points, bool /*hole*/) {
    if (points.empty()) refuse("geos_turbo: a part is empty");
    plan.add_path(points.size());
  });
  if (plan.paths == 0) refuse("geos_turbo: the geometry is empty");
  if (plan.vertices > kMaxVertices) refuse("geos_turbo: the geometry has too many vertices");
  shape.start(dimension, plan);
  each_path([&](std::span<const Point> points, bool hole) {
    std::copy(points.begin(), points.end(), shape.next_path());
    const Defect defect = shape.end_path(static_cast<std::uint32_t>(points.size()), hole);
    if (defect == Defect::out_of_range) refuse(kOutOfRange);
    if (defect == Defect::collapsed) refuse("geos_turbo: a path is collapsed, or a ring is open");
  });
  Work work;
  shape.finish(work);
}

void build_area(Shape& shape, std::span<const Polygon> polygons) {
  build(shape, Dimension::area, [&](auto take) {
    for (const Polygon& rings : polygons) {
      if (rings.empty()) take({}, false);
      for (std::size_t i = 0; i < rings.size(); ++i) take(rings[i], i > 0);
    }
  });
}

constexpr OverlayOptions kAnyOrder{.any_point_order = true, .any_zero_sign = true};

Parts parts_of(const PathList& result) {
  Parts parts;
  for (const PathList::Path& path : result.paths) {
    const std::span<const Point> points = result.points(path);
    if (path.role == PathList::Role::shell) parts.polygons.emplace_back();
    if (path.role == PathList::Role::point) {
      parts.points.push_back(points[0]);
    } else {
      (path.role == PathList::Role::line ? parts.lines : parts.polygons.back())
          .emplace_back(points.begin(), points.end());
    }
  }
  return parts;
}

std::optional<Parts> parts_of(OverlayStatus status, const OverlayResult& result) {
  return status == OverlayStatus::done ? std::optional(parts_of(result)) : std::nullopt;
}

/// Takes the polygons in the order of an R-tree over them.
class PackedPolygons final : public CascadeSource {
 public:
  explicit PackedPolygons(std::span<const Polygon> polygons) : polygons_(polygons) {
    build(places_, Dimension::point, [&](auto take) {
      for (const Polygon& rings : polygons) {
        if (rings.empty() || rings[0].empty()) take({}, false);
        take({rings[0].data(), 1}, false);
      }
    });
  }

  bool load(std::size_t polygon, IndexedShape& operand) override {
    build_area(operand.shape, polygons_.subspan(places_.path_at(polygon), 1));
    return true;
  }

 private:
  std::span<const Polygon> polygons_;
  Shape places_;
};

}  // namespace

struct Geometry::Indexes : IndexedShape {
  [[nodiscard]] Operand operand() const { return {shape, &locator}; }
};

Geometry::Geometry(std::unique_ptr<Indexes> indexes) : indexes_(std::move(indexes)) {}
Geometry::Geometry(Geometry&&) noexcept = default;
Geometry& Geometry::operator=(Geometry&&) noexcept = default;
Geometry::~Geometry() = default;

Geometry Geometry::points(std::span<const Point> points) {
  auto indexes = std::make_unique<Indexes>();
  build(indexes->shape, Dimension::point, [&](auto take) {
    for (const Point& point : points) take({&point, 1}, false);
  });
  return Geometry(std::move(indexes));
}

Geometry Geometry::lines(std::span<const Path> lines) {
  auto indexes = std::make_unique<Indexes>();
  build(indexes->shape, Dimension::line, [&](auto take) {
    for (const Path& line : lines) take(line, false);
  });
  return Geometry(std::move(indexes));
}

Geometry Geometry::polygons(std::span<const Polygon> polygons) {
  auto indexes = std::make_unique<Indexes>();
  build_area(indexes->shape, polygons);
  return Geometry(std::move(indexes));
}

Location Geometry::locate(Point point) const {
  if (!in_range(point)) refuse(kOutOfRange);
  Work work;
  return indexes_->locator.locate(point, work);
}

void Geometry::locate(std::span<const Point> points, std::span<Location> locations) const {
  if (points.size() != locations.size()) refuse("geos_turbo: the spans differ in length");
  indexes_->locator.expect(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) locations[i] = locate(points[i]);
}

bool Geometry::is_valid() const {
  Work work;
  return geos_turbo::is_valid(indexes_->shape, work);
}

bool Geometry::is_simple() const {
  Work work;
  return geos_turbo::is_simple(indexes_->shape, work);
}

std::string Geometry::relate(const Geometry& other, BoundaryRule rule) const {
  Work work;
  RelateRequest request;
  request.rule = rule;
  return geos_turbo::relate(indexes_->operand(), other.indexes_->operand(), request, work)
      .matrix.text()
      .data();
}

double Geometry::distance(const Geometry& other) const {
  Work work;
  return find_nearest(indexes_->operand(), other.indexes_->operand(), {}, work).distance;
}

std::vector<NearSegment> Geometry::nearest_segments(Point point, std::size_t count) const {
  if (!in_range(point)) refuse(kOutOfRange);
  return geos_turbo::nearest_segments(indexes_->shape, point, count);
}

std::optional<Parts> Geometry::overlay(OverlayOp op, const Geometry& other) const {
  Work work;
  OverlayResult result;
  return parts_of(geos_turbo::overlay(op, *indexes_, *other.indexes_, kAnyOrder, result, work),
                  result);
}

std::optional<Parts> Geometry::unary_union(std::span<const Polygon> polygons) {
  if (polygons.size() <= 1) {
    const Geometry one = Geometry::polygons(polygons);
    return one.overlay(OverlayOp::union_, one);
  }
  Work work;
  OverlayResult result;
  PackedPolygons source(polygons);
  return parts_of(geos_turbo::unary_union(polygons.size(), source, kAnyOrder, result, work),
                  result);
}

std::optional<std::vector<Polygon>> Geometry::buffer(double distance,
                                                     const BufferStyle& style) const {
  if (!in_range(distance) || (style.join == JoinStyle::mitre && !in_range(style.mitre_limit))) {
    refuse("geos_turbo: a distance or a mitre limit is not finite, or is out of range");
  }
  static const Trigonometry trigonometry(
      [](double angle, double* sine, double* cosine) {
        *sine = std::sin(angle);
        *cosine = std::cos(angle);
      },
      [](double y, double x) { return std::atan2(y, x); }, true);
  const Shape& shape = indexes_->shape;
  const BufferRules rules{
      .trigonometry = &trigonometry,
      .closed_lines_are_rings = shape.dimension() == Dimension::line && is_simple()};
  Work work;
  OffsetCurves curves(distance, style, rules, work);
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView path = shape.path(i);
    const StridedPath vertices{&path.points->x, path.segments + 1, 2};
    if (shape.dimension() == Dimension::area) {
      curves.add_ring(vertices, shape.is_hole(i));
    } else {
      curves.add_line(vertices);
    }
  }
  PathList result;
  if (geos_turbo::buffer(curves, result, work) != BufferStatus::done) return std::nullopt;
  return parts_of(result).polygons;
}

MemoryUse Geometry::memory_use() const {
  const Shape& shape = indexes_->shape;
  const Grid* grid = indexes_->locator.grid();
  const std::size_t coordinates = shape.vertex_count() * sizeof(Point);
  return {coordinates, shape.segment_box_bytes(),
          sizeof(Indexes) + shape.bytes() - coordinates - shape.segment_box_bytes(),
          grid != nullptr ? grid->bytes() : 0};
}

}  // namespace geos_turbo
