#include "bench/input/synthetic.h"

#include <array>
#include <cmath>
#include <numbers>
#include <random>
#include <utility>

namespace geos_turbo::bench {
namespace {

template <class Radius>
Path polar_ring(Point centre, std::size_t sides, Radius radius_at) {
  Path ring;
  ring.reserve(sides + 1);
  for (std::size_t i = 0; i < sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    const double radius = radius_at(angle);
    ring.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
  ring.push_back(ring.front());
  return ring;
}

std::vector<Polygon> polygon_of(Path ring) {
  if (ring.back() != ring.front()) ring.push_back(ring.front());
  std::vector<Polygon> polygons(1);
  polygons[0].push_back(std::move(ring));
  return polygons;
}

std::size_t grid_side(std::size_t cells) { return std::ceil(std::sqrt(cells)); }

}  // namespace

Path regular_ring(Point centre, double radius, std::size_t sides) {
  return polar_ring(centre, sides, [=](double) { return radius; });
}

std::vector<Polygon> coast(std::size_t vertices, bool inner) {
  const double scale = inner ? 1 - 1.0 / vertices : 1;
  return polygon_of(polar_ring({0, 0}, vertices, [=](double angle) {
    return scale *
           (100 + 20 * std::sin(5 * angle) + 5 * std::sin(37 * angle) + std::sin(301 * angle));
  }));
}

std::vector<Polygon> star(std::size_t vertices, bool inner) {
  std::mt19937_64 random(vertices);
  std::uniform_real_distribution<double> radius(10, 100);
  return polygon_of(
      polar_ring({0, 0}, vertices, [&](double) { return radius(random) * (inner ? 0.9 : 1); }));
}

std::vector<Polygon> spiral(std::size_t vertices, bool inner) {
  constexpr std::array<Point, 4> kAxes{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  const double half_width = inner ? 0.5 : 1;
  const std::size_t corners = vertices / 2;
  const std::size_t spared = inner ? 1 : 0;  // the twin stops short of both ends
  Path ring(2 * (corners - 2 * spared));
  for (std::size_t i = 0; i < ring.size() / 2; ++i) {
    const Point axis = kAxes[(i + spared) % 4];
    const double radius = 4.0 + i + spared;
    ring[i] = {axis.x * (radius + half_width), axis.y * (radius + half_width)};
    ring[ring.size() - 1 - i] = {axis.x * (radius - half_width), axis.y * (radius - half_width)};
  }
  return polygon_of(std::move(ring));
}

std::vector<Polygon> comb(std::size_t vertices, bool inner) {
  const double inset = inner ? 0.25 : 0;
  const double top = vertices / 2.0 - inset;
  Path ring;
  for (std::size_t tooth = 0; tooth < vertices / 4; ++tooth) {
    const double left = 2.0 * tooth + inset;
    const double right = 2.0 * tooth + 1 - inset;
    ring.insert(ring.end(), {{left, 1 - inset}, {left, top}, {right, top}, {right, 1 - inset}});
  }
  ring.front().y = ring.back().y = inset;
  return polygon_of(std::move(ring));
}

std::vector<Polygon> hatch(std::size_t vertices, bool inner) {
  std::vector<Polygon> polygons = comb(vertices, inner);
  for (Point& point : polygons[0][0]) point = {point.x + point.y, point.y - point.x};
  return polygons;
}

std::vector<Polygon> islands(std::size_t parts, bool inner) {
  const std::size_t side = grid_side(parts);
  std::vector<Polygon> polygons;
  for (std::size_t i = 0; i < parts; ++i) {
    const std::size_t row = i / side;
    polygons.push_back({regular_ring({i % side + 0.5, row + 0.5}, inner ? 0.3 : 0.4, 8)});
  }
  return polygons;
}

std::vector<Polygon> sieve(std::size_t holes, bool inner) {
  if (inner) return islands(holes, true);
  const double side = grid_side(holes);
  std::vector<Polygon> polygons = polygon_of({{0, 0}, {side, 0}, {side, side}, {0, side}});
  for (Polygon& island : islands(holes, false)) polygons[0].push_back(std::move(island[0]));
  return polygons;
}

}  // namespace geos_turbo::bench
