#include "src/overlay/unary_union.h"

#include "src/overlay/library_order.h"

namespace geos_turbo {
namespace {

/// Drops the lines that slivers have collapsed into. False if no polygon is left.
bool keep_polygons(OverlayResult& result) {
  if (!result.paths.empty() && dimension_of(result.paths.back().role) != Dimension::area) {
    result.paths.truncate(std::find_if(
        result.paths.begin(), result.paths.end(),
        [](const PathList::Path& path) { return dimension_of(path.role) != Dimension::area; }));
    result.is_multi = true;
  }
  return !result.paths.empty();
}

class Cascade {
 public:
  Cascade(CascadeSource& source, const OverlayOptions& options, Work& work)
      : source_(source), options_(options), work_(work) {}

  /// Unites polygons [first, last). The recursion is as deep as the logarithm of their number.
  OverlayStatus unite(std::size_t first, std::size_t last, OverlayResult& result) {
    const std::size_t middle = (first + last) / 2;
    IndexedShape a;
    IndexedShape b;
    OverlayStatus status = build(first, middle, a);
    if (status == OverlayStatus::done) status = build(middle, last, b);
    if (status != OverlayStatus::done) return status;
    status = overlay_step(OverlayOp::union_, a, &b, options_, result, work_);
    return status != OverlayStatus::done || keep_polygons(result) ? status
                                                                  : OverlayStatus::rounding;
  }

 private:
  OverlayStatus build(std::size_t first, std::size_t last, IndexedShape& part) {
    if (last - first == 1) {
      return source_.load(first, part) ? OverlayStatus::done : OverlayStatus::invalid;
    }
    OverlayResult result;
    const OverlayStatus status = unite(first, last, result);
    return status != OverlayStatus::done || build_operand(result, Dimension::area, part, work_)
               ? status
               : OverlayStatus::rounding;
  }

  CascadeSource& source_;
  const OverlayOptions& options_;
  Work& work_;
};

using Rings = std::span<const PathList::Path>;

class ListedPolygons final : public CascadeSource {
 public:
  ListedPolygons(const PathList& list, std::span<const Rings> polygons,
                 std::span<const std::uint32_t> order, Work& work)
      : list_(list), polygons_(polygons), order_(order), work_(work) {}

  bool load(std::size_t polygon, IndexedShape& operand) override {
    return build_shape(list_, polygons_[order_[polygon]], Dimension::area, operand.shape, work_);
  }

 private:
  const PathList& list_;
  std::span<const Rings> polygons_;
  std::span<const std::uint32_t> order_;
  Work& work_;
};

}  // namespace

OverlayStatus unary_union(std::size_t count, CascadeSource& source, const OverlayOptions& options,
                          OverlayResult& result, Work& work) {
  return Cascade(source, options, work).unite(0, count, result);
}

OverlayStatus unite_polygons(const PathList& list, const OverlayOptions& options,
                             OverlayResult& result, Work& work) {
  SmallVector<Rings, 4> polygons;
  for (const PathList::Path& path : list.paths) {
    if (path.role == PathList::Role::shell) {
      polygons.push_back({&path, 1});
    } else if (path.role == PathList::Role::hole) {
      polygons.back() = {polygons.back().data(), &path + 1};
    }
  }
  if (polygons.size() < 2) {
    result.dimension = Dimension::area;
    result.method = OverlayMethod::foreign;
    for (const Rings rings : polygons) {
      for (const PathList::Path& ring : rings) result.add(ring.role, list.points(ring));
    }
    return OverlayStatus::done;
  }
  std::vector<Box> boxes;
  boxes.reserve(polygons.size());
  for (const Rings rings : polygons) {
    boxes.push_back(measure_ring(list.points(rings[0])).bounds);
    work.spend(1 + rings[0].count / 4);
  }
  const std::optional<std::vector<std::uint32_t>> order = str_order(boxes, options, work);
  if (!order) return OverlayStatus::library_order;
  ListedPolygons source(list, polygons, *order, work);
  return unary_union(polygons.size(), source, options, result, work);
}

}  // namespace geos_turbo
