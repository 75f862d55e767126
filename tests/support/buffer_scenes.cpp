#include "tests/support/buffer_scenes.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace geos_turbo::test {
namespace {

double log_uniform(Random& random, double low, double high) {
  return low * std::pow(high / low, random.uniform(0, 1));
}

double either_sign(Random& random, double size) {
  return random.one_in(8) ? 0 : random.one_in(3) ? -size : size;
}

Path closed_path(Path path) {
  path.push_back(path[0]);
  return path;
}

Path box_ring(double x, double y, double width, double height) {
  return closed_path({{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}});
}

Figure turned_by(const Figure& figure, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return each_vertex(figure, [&](Point p) { return Point{c * p.x - s * p.y, s * p.x + c * p.y}; });
}

}  // namespace

bool may_read_in_place() {
  const char* option = std::getenv("GEOS_TURBO_IN_PLACE");
  return option == nullptr || std::string_view(option) != "0";
}

BufferStyle random_style(Random& random) {
  if (random.one_in(2)) return {random.one_in(2) ? 8 : 16};
  constexpr int kQuadSegs[] = {-2, 0, 1, 2, 3, 4, 5, 8, 8, 16, 30, 70};
  constexpr double kLimits[] = {0, 0.5, 1, 1.2, 1.5, 2, 5, 5, 100};
  return {random.pick(kQuadSegs), static_cast<CapStyle>(random.below(3)),
          static_cast<JoinStyle>(random.below(3)), random.pick(kLimits)};
}

BufferScene placed(const BufferScene& scene, Random& random) {
  struct Frame {
    Point origin;
    double scale;
  };
  constexpr Frame kFrames[] = {{{0, 0}, 1},
                               {{500'000, 4'000'000}, 1},
                               {{-1'250'000, 730'000}, 30},
                               {{-97, 31}, 1e-3},
                               {{8, 47}, 1e-5}};
  const Frame frame = random.pick(kFrames);
  return {
      each_vertex(
          scene.figure,
          [&](Point p) {
            return Point{frame.origin.x + frame.scale * p.x, frame.origin.y + frame.scale * p.y};
          }),
      frame.scale * scene.distance};
}

BufferScene scattered_points(Random& random) {
  Figure points{0, {}};
  for (int left = random.one_in(3) ? 1 : random.between(2, 40); left > 0; --left) {
    points.parts.push_back({{{random.uniform(0, 100), random.uniform(0, 100)}}});
  }
  return {points, log_uniform(random, 1, 25)};
}

BufferScene winding_roads(Random& random) {
  Figure roads{1, {}};
  for (int left = random.one_in(4) ? random.between(2, 4) : 1; left > 0; --left) {
    Path road{{random.uniform(0, 30), random.uniform(0, 30)}};
    double bearing = random.uniform(0, 7);
    const double bend = log_uniform(random, 0.01, 3);
    const double shortest = log_uniform(random, 0.001, 5);
    for (int steps = random.between(1, 30); steps > 0; --steps) {
      bearing += random.uniform(-bend, bend);
      const double length = log_uniform(random, shortest, 10);
      road.push_back(
          {road.back().x + length * std::cos(bearing), road.back().y + length * std::sin(bearing)});
    }
    roads.parts.push_back({road.size() > 2 && random.one_in(6) ? closed_path(road) : road});
  }
  return {roads, log_uniform(random, 0.2, 20)};
}

BufferScene building(Random& random) {
  const double w = random.uniform(6, 20);
  const double h = random.uniform(6, 20);
  const double a = random.uniform(1, 2.9);
  const double b = random.uniform(1, 2.9);
  const Polygon plans[] = {
      {box_ring(0, 0, w, h)},
      {box_ring(0, 0, w, h), box_ring(a, b, w - 2 * a, h - 1.7 * b)},
      {closed_path({{0, 0}, {w, 0}, {w, b}, {a, b}, {a, h}, {0, h}})},
      {closed_path(
          {{0, 0}, {w, 0}, {w, h}, {w - a, h}, {w - a, b}, {a, b}, {a, h - b}, {0, h - b}})},
      {closed_path({{0, 0}, {w, b}, {a, h}})},
      {closed_path({{0, 0}, {w, b}, {w + a, h}, {b, h - a}})}};
  Figure house{2, {random.pick(plans)}};
  if (random.one_in(2)) std::reverse(house.parts[0][0].begin(), house.parts[0][0].end());
  if (!random.one_in(4)) house = turned_by(house, random.uniform(0, 7));
  const double distance = log_uniform(random, 0.3, 10);
  if (random.one_in(6)) return {boundary_of(house), distance};
  return {house, either_sign(random, distance)};
}

BufferScene land_with_lakes(Random& random) {
  const bool plain = random.one_in(2);
  return {country(random, random.between(12, 120), plain ? 0 : random.below(4),
                  plain ? 0 : random.below(4)),
          either_sign(random, log_uniform(random, 0.2, 80))};
}

BufferScene tangled_polygons(Random& random) {
  Figure tangle{2, {}};
  for (int parts = random.between(1, 3); parts > 0; --parts) {
    Polygon& rings = tangle.parts.emplace_back();
    for (int left = random.one_in(3) ? 2 : 1; left > 0; --left) {
      Path ring(random.between(3, 9));
      const Point corner{random.uniform(0, 60), random.uniform(0, 60)};
      const double size = log_uniform(random, 5, 100);
      for (Point& p : ring) {
        p = {corner.x + random.uniform(0, size), corner.y + random.uniform(0, size)};
      }
      rings.push_back(closed_path(ring));
    }
  }
  return {tangle, random.one_in(2) ? 0 : either_sign(random, log_uniform(random, 0.1, 20))};
}

BufferScene lattice_scene(Random& random) {
  const int dimension = random.below(4);
  constexpr double kDistances[] = {0.25, 0.5, 0.5, 1, 1, 1.5, 2, 5};
  const double distance = random.pick(kDistances);
  const Figure figure =
      lattice_figure(random, std::min(dimension, 2), random.between(3, 10), random.one_in(2));
  return {figure, dimension == 3                       ? 0
                  : dimension == 2 && random.one_in(3) ? -distance / 2
                                                       : distance};
}

BufferScene pixel_outline(Random& random) {
  Path ring;
  for (const Point p : coast(random, random.between(8, 40), {20, 20}, random.uniform(3, 12))) {
    const Point corner{std::round(p.x), std::round(p.y)};
    if (!ring.empty()) ring.push_back({corner.x, ring.back().y});
    ring.push_back(corner);
  }
  constexpr double kDistances[] = {0, 0, 0.5, 1, 1.37, 2, -0.5, -1};
  return {{2, {{ring}}}, random.pick(kDistances)};
}

BufferScene regular_grid(Random& random) {
  Figure grid{random.one_in(2) ? 0 : 2, {}};
  const int columns = random.between(1, 7);
  const int rows = random.between(1, 7);
  const bool as_holes = grid.dimension == 2 && random.one_in(2);
  const double side = as_holes ? 2 : random.between(2, 4);
  if (as_holes) grid.parts.push_back({box_ring(1, 1, 4 * columns + 4, 4 * rows + 4)});
  for (int i = 0; i < columns * rows; ++i) {
    if (i > 0 && random.one_in(5)) continue;
    const int row = i / columns;
    const Point at{4.0 * (1 + i % columns), 4.0 * (1 + row)};
    if (!as_holes) grid.parts.emplace_back();
    grid.parts.back().push_back(grid.dimension == 0 ? Path{at} : box_ring(at.x, at.y, side, side));
  }
  constexpr double kDistances[] = {0.3, 0.5, 1, 1.3, 2, 2.3};
  const double distance = random.pick(kDistances);
  return {grid, grid.dimension == 0 ? distance : either_sign(random, distance)};
}

BufferScene lattice_islands(Random& random) {
  Figure islands{2, {}};
  std::vector<Path> rings;
  const int size = random.between(6, 16);
  for (int tries = 0; tries < 30; ++tries) {
    const int reach = random.one_in(4) ? size : 4;
    const int x = random.between(0, size - reach);
    const int y = random.between(0, size - reach);
    Path ring(random.between(3, 5));
    for (Point& p : ring)
      p = {1.0 * random.between(x, x + reach), 1.0 * random.between(y, y + reach)};
    ring = closed_path(ring);
    if (std::adjacent_find(ring.begin(), ring.end()) != ring.end()) continue;
    const Geometry outline = Geometry::lines({&ring, 1});
    if (!outline.is_simple() && !random.one_in(20)) continue;
    if (!rings.empty() && outline.distance(Geometry::lines(rings)) == 0) continue;
    if (rings.empty() || !random.one_in(3)) islands.parts.emplace_back();
    islands.parts.back().push_back(rings.emplace_back(ring));
  }
  return {islands, random.one_in(4) ? 0.125 : 0};
}

BufferScene densified(Random& random) {
  BufferScene scene = random.one_in(2) ? building(random) : winding_roads(random);
  scene.figure = subdivided(scene.figure, random.between(2, 5));
  return scene;
}

}  // namespace geos_turbo::test
