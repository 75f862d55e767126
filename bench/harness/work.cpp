#include "bench/harness/work.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include "bench/input/synthetic.h"

namespace geos_turbo::bench {
namespace {

constexpr std::size_t kMostPairs = 1'000'000;

double uniform(std::mt19937_64& random, double low, double high) {
  return std::uniform_real_distribution<double>(low, high)(random);
}

// Gives the box of a point or a level or upright line some area, so that probes do not collapse.
Box with_area(const Box& box) {
  const double longer = std::max(box.high.x - box.low.x, box.high.y - box.low.y);
  const double half = longer > 0 ? longer / 2 : 1;
  const double x = box.low.x == box.high.x ? half : 0;
  const double y = box.low.y == box.high.y ? half : 0;
  return {{box.low.x - x, box.low.y - y}, {box.high.x + x, box.high.y + y}};
}

double width_of(const Box& box) { return box.high.x - box.low.x; }

Shape make_probe(Geos& geos, Probe probe, const Box& box, Point at, std::mt19937_64& random) {
  if (probe == Probe::point) return make_point(geos, at);
  if (probe == Probe::parcel) return make_parcel(geos, box, at);
  const double length = uniform(random, 0, width_of(box) / 10);
  const double angle = uniform(random, 0, 2 * std::numbers::pi);
  return make_line(geos, {at, {at.x + length * std::cos(angle), at.y + length * std::sin(angle)}});
}

Shapes valid_shapes(const Geos& geos, Shapes shapes) {
  std::erase_if(shapes, [&](Shape shape) { return geos.call(&Api::GEOSisValid_r, shape) != 1; });
  return shapes;
}

}  // namespace

std::vector<Point> scatter(const Box& box, std::size_t count, std::mt19937_64& random) {
  std::vector<Point> points(count);
  for (Point& point : points) {
    point.x = std::lerp(box.low.x, box.high.x, uniform(random, -0.1, 1.1));
    point.y = std::lerp(box.low.y, box.high.y, uniform(random, -0.1, 1.1));
  }
  return points;
}

Shape make_parcel(Geos& geos, const Box& box, Point centre) {
  return make_polygons(geos, {{regular_ring(centre, width_of(box) / 200, 16)}});
}

Work probed(Geos& geos, const Shapes& shapes, Probe probe, std::size_t count) {
  std::mt19937_64 random(kSeed);
  Work work;
  for (const Shape shape : shapes) {
    const std::optional<Box> extent = box_of(geos, shape);
    if (!extent) continue;
    const Box box = with_area(*extent);
    Shapes probes;
    for (const Point point : scatter(box, count, random)) {
      probes.push_back(make_probe(geos, probe, box, point, random));
    }
    work.push_back({shape, std::move(probes)});
  }
  return work;
}

Work each(const Shapes& shapes) {
  Work work;
  for (const Shape shape : shapes) work.push_back({shape, {nullptr}});
  return work;
}

Work join(const Geos& geos, const Shapes& left, const Shapes& right) {
  const Shapes bases = valid_shapes(geos, left);
  GEOSSTRtree* tree = geos.call(&Api::GEOSSTRtree_create_r, 10);
  for (const Shape shape : left == right ? bases : valid_shapes(geos, right)) {
    geos.call(&Api::GEOSSTRtree_insert_r, tree, shape, const_cast<GEOSGeometry*>(shape));
  }
  const auto add_partner = [](void* item, void* to) {
    auto& batch = *static_cast<Batch*>(to);
    if (item != batch.base) batch.others.push_back(static_cast<Shape>(item));
  };
  Work work(bases.size());
  std::size_t pairs = 0;
  for (const std::size_t i : shuffled(bases.size())) {
    work[i].base = bases[i];
    geos.call(&Api::GEOSSTRtree_query_r, tree, bases[i], +add_partner, &work[i]);
    pairs += work[i].others.size();
    if (pairs > kMostPairs) break;
  }
  geos.call(&Api::GEOSSTRtree_destroy_r, tree);
  std::erase_if(work, [](const Batch& batch) { return batch.others.empty(); });
  return work;
}

Work single_calls(const Work& work) {
  Work calls;
  for (const Batch& batch : work) {
    for (const Shape other : batch.others) calls.push_back({batch.base, {other}});
  }
  return calls;
}

Work swapped(const Work& work) {
  Work calls = single_calls(work);
  for (Batch& call : calls) std::swap(call.base, call.others[0]);
  return calls;
}

std::vector<std::size_t> shuffled(std::size_t count) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937_64(kSeed));
  return order;
}

}  // namespace geos_turbo::bench
