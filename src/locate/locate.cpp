#include "src/locate/locate.h"

#include <array>
#include <limits>

#include "src/index/slice_scan.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

// The chord rule: a run that lies wholly to the right crosses the ray an odd number of times
// exactly if its two ends are on different sides of it.
void add_group(Crossings& crossings, const PathView& path, const BoxGroup& group,
               const FloatBox& ray, Point point, Work& work) {
  const std::uint32_t met = group.meeting(ray);
  const std::uint32_t right = met & group.right_of(ray.min_x);
  each_bit(right ^ right << 1, [&](std::uint32_t i) {
    crossings.odd ^= path.points[path.leaf_start(group.first_leaf(i))].y > point.y;
    return true;
  });
  each_bit(met & ~right, [&](std::uint32_t i) {
    if (group.level() > 0) {
      add_group(crossings, path, group.children(i), ray, point, work);
    } else {
      const std::uint32_t leaf = group.first_leaf(i);
      crossings.add_run(path.leaf(leaf), path.leaf_size(leaf), point, work);
    }
    return true;
  });
}

struct RingHit {
  std::uint32_t ring;
  bool touches;
};

/// Whether each polygon has the point in its shell and at most one hole, and all but one polygon
/// have it strictly inside a hole.
bool nests_properly(const Shape& area, std::span<RingHit> hits) {
  std::sort(hits.begin(), hits.end(), [](RingHit a, RingHit b) { return a.ring < b.ring; });
  int claims = 0;
  for (std::size_t i = 0; i < hits.size(); ++i) {
    const RingHit shell = hits[i];
    if (area.is_hole(shell.ring)) return false;
    if (i + 1 < hits.size() && area.shell_of(hits[i + 1].ring) == shell.ring) {
      if (shell.touches) return false;
      claims += hits[++i].touches ? 1 : 0;
    } else {
      ++claims;
    }
  }
  return claims <= 1;
}

}  // namespace

void Crossings::add_exactly(const Point* points, std::uint32_t segments, Point point, Work& work) {
  for (const Point* p = points; p != points + segments; ++p) add_segment(p, point, work);
}

void Crossings::add_path(const PathView& path, Point point, Work& work) {
  if (path.leaves() == 1) return add_run(path.points, path.segments, point, work);
  FloatBox ray = rounded(box_of(point));
  ray.max_x = std::numeric_limits<float>::max();
  work.spend(4);
  add_group(*this, path, path.root(), ray, point, work);
}

Location locate(const Shape& shape, Point point, Work& work, BoundaryRule rule) {
  Crossings crossings;
  each_path(shape, rounded(box_of(point)), [&](std::uint32_t i) {
    const PathView path = shape.path(i);
    if (path.segments == 0) {
      crossings.touches = path.points[0] == point;
    } else {
      crossings.add_path(path, point, work);
    }
    return !crossings.touches;
  });
  if (shape.dimension() == Dimension::area) return crossings.location();
  return crossings.touches ? locate_own_point(shape, point, rule) : Location::outside;
}

Location locate_by_rings(const Shape& area, Point point, Work& work, bool& ambiguous) {
  std::array<RingHit, 12> hits;  // islands in lakes, six deep
  std::size_t count = 0;
  Crossings all;
  each_path(area, rounded(box_of(point)), [&](std::uint32_t ring) {
    Crossings own;
    own.add_path(area.path(ring), point, work);
    if (own.odd || own.touches) hits[count++ % hits.size()] = {ring, own.touches};
    all.odd ^= own.odd;
    all.touches |= own.touches;
    return true;
  });
  if (count > hits.size() || !nests_properly(area, std::span(hits).first(count))) ambiguous = true;
  return all.location();
}

bool locate_by_scan(const Shape& shape, std::span<const Point> points,
                    std::span<Location> locations, BoundaryRule rule, Work& work) {
  struct Probes final : SliceScan::Visitor {
    Probes(const Shape& shape, std::span<Location> locations, BoundaryRule rule)
        : shape(shape), locations(locations), rule(rule) {}
    bool at(const SliceScan::Event& event) override {
      for (const std::uint32_t probe : event.probes) {
        const bool inside =
            shape.dimension() == Dimension::area && event.left != nullptr && event.left->odd;
        locations[probe] = !event.below.empty() || !event.above.empty()
                               ? locate_own_point(shape, event.point, rule)
                           : inside ? Location::inside
                                    : Location::outside;
      }
      return true;
    }
    bool dropped(const SliceScan::Edge& /*edge*/) override { return false; }

    const Shape& shape;
    std::span<Location> locations;
    BoundaryRule rule;
  } probes(shape, locations, rule);

  SliceScan scan;
  scan.add(shape);
  for (std::uint32_t i = 0; i < points.size(); ++i) scan.add_probe(points[i], i);
  return scan.run(probes, work);
}

}  // namespace geos_turbo
