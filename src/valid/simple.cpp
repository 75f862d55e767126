#include "src/shape/search.h"
#include "src/valid/self_contact.h"
#include "src/valid/valid.h"

namespace geos_turbo {
namespace {

class OpenEndsOnly final : public TouchRule {
 public:
  explicit OpenEndsOnly(const Shape& shape) : shape_(shape) {}

  bool allowed(const Fan& fan) override {
    return std::all_of(fan.spokes().begin(), fan.spokes().end(), [&](const Spoke& spoke) {
      return spoke.line_end && !shape_.path(spoke.path).closed();
    });
  }

 private:
  const Shape& shape_;
};

bool points_are_distinct(const Shape& points, Work& work) {
  std::vector<Point> sorted(points.vertices(), points.vertices() + points.vertex_count());
  sort_distinct(sorted, work);
  return sorted.size() == points.vertex_count();
}

bool passes_scan(SliceScan& scan, const Shape& shape, Work& work) {
  OpenEndsOnly rule(shape);
  TouchScan visitor(shape, rule, work);
  return scan.run(visitor, work);
}

bool lines_are_simple(const Shape& lines, Work& work) {
  const Budget budget(work, lines.vertex_count());
  if (const Finding simple = OpenEndsOnly(lines).holds_by_boxes(lines, work, budget))
    return *simple;
  SliceScan scan;
  scan.add(lines);
  return passes_scan(scan, lines, work);
}

}  // namespace

bool ring_is_simple(const Shape& area, std::uint32_t number, Work& work) {
  const PathView ring = area.path(number);
  if (const Finding simple = path_is_simple(ring, work, Budget(work, ring.segments)))
    return *simple;
  SliceScan scan;
  scan.add(ring, number);
  return passes_scan(scan, area, work);
}

bool is_simple(const Shape& shape, Work& work) {
  if (shape.dimension() == Dimension::point) return points_are_distinct(shape, work);
  if (shape.dimension() == Dimension::line) return lines_are_simple(shape, work);
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    if (!ring_is_simple(shape, i, work)) return false;
  }
  return true;
}

}  // namespace geos_turbo
