#include "tests/support/generators.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <numbers>
#include <stdexcept>

#include "src/locate/locator.h"

namespace geos_turbo::test {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

Path closed(Path path) {
  path.push_back(path.front());
  return path;
}

Point lattice_point(Random& random, int size) {
  return {static_cast<double>(random.below(size + 1)), static_cast<double>(random.below(size + 1))};
}

Path lattice_path(Random& random, int dimension, int size, int most) {
  Path path(dimension == 0 ? 1 : random.between(dimension + 1, std::max(most, dimension + 1)));
  for (Point& vertex : path) vertex = lattice_point(random, size);
  if (dimension == 2 && random.one_in(6)) {
    path = {path[0], {path[1].x, path[0].y}, path[1], {path[0].x, path[1].y}};
  } else if (dimension == 2 && !random.one_in(4)) {
    const auto angle = [&](Point p) { return std::atan2(p.y - size * 0.51, p.x - size * 0.49); };
    std::sort(path.begin(), path.end(), [&](Point a, Point b) { return angle(a) < angle(b); });
  }
  if (dimension > 0 && random.one_in(2)) std::reverse(path.begin(), path.end());
  std::rotate(path.begin(), path.begin() + random.below(path.size()), path.end());
  return dimension == 2 || (dimension == 1 && random.one_in(8)) ? closed(path) : path;
}

bool acceptable(const Figure& figure, bool sound) {
  try {
    const Geometry geometry = to_geometry(figure);
    return !sound || (figure.dimension == 1 ? geometry.is_simple() : geometry.is_valid());
  } catch (const std::invalid_argument&) {
    return false;
  }
}

/// Adds paths from `next` as parts or holes, keeping those that leave the figure acceptable.
template <class Next>
Figure assemble(Random& random, int dimension, bool sound, Next next) {
  Figure figure{dimension, {}};
  const int tries = random.one_in(2) ? 0 : random.between(1, sound && dimension == 2 ? 12 : 3);
  for (int i = 0; i <= tries || figure.parts.empty(); ++i) {
    Figure grown = figure;
    if (dimension == 2 && !figure.parts.empty() && !random.one_in(3)) {
      random.pick(grown.parts).push_back(next(false));
    } else {
      grown.parts.push_back({next(figure.parts.empty())});
    }
    if (acceptable(grown, sound)) figure = grown;
  }
  return figure;
}

Figure slanted(const Figure& figure) {
  return each_vertex(figure, [](Point p) { return Point{p.x - p.y, p.x + p.y}; });
}

double nudged(double value, Random& random) {
  return value == 0 || !random.one_in(4)
             ? value
             : std::nextafter(value, random.one_in(2) ? kInfinity : -kInfinity);
}

std::string with_third_ordinate(const std::string& wkt, const std::string& tag, int extra) {
  std::string text;
  for (std::size_t i = 0; i < wkt.size(); ++i) {
    const bool ends_vertex = (wkt[i] == ',' || wkt[i] == ')') && wkt[i - 1] != ')';
    for (int k = 0; ends_vertex && k < extra; ++k) text += " 7";
    text += wkt[i];
  }
  return text.insert(text.find('('), tag);
}

}  // namespace

std::uint64_t first_seed() {
  const char* seed = std::getenv("GEOS_TURBO_TEST_SEED");
  return seed != nullptr ? std::stoull(seed) : 1;
}

std::uint64_t scaled(std::uint64_t count) {
  const char* scale = std::getenv("GEOS_TURBO_TEST_SCALE");
  return scale != nullptr ? std::ceil(std::stod(scale) * static_cast<double>(count)) : count;
}

Geometry to_geometry(const Figure& figure) {
  if (figure.dimension == 2) return Geometry::polygons(figure.parts);
  std::vector<Path> lines;
  Path points;
  for (const auto& part : figure.parts) {
    lines.push_back(part[0]);
    points.push_back(part[0][0]);
  }
  return figure.dimension == 1 ? Geometry::lines(lines) : Geometry::points(points);
}

Shape to_shape(const Figure& figure) {
  ShapePlan plan;
  for (const auto& part : figure.parts) {
    for (const Path& path : part) plan.add_path(path.size());
  }
  Shape shape;
  shape.start(static_cast<Dimension>(figure.dimension), plan);
  for (const auto& part : figure.parts) {
    for (const Path& path : part) {
      std::copy(path.begin(), path.end(), shape.next_path());
      if (shape.end_path(path.size(), &path != part.data()) != Defect::none) {
        throw std::invalid_argument("the engine does not take " + to_wkt(figure));
      }
    }
  }
  Work work;
  shape.finish(work);
  return shape;
}

std::vector<Point> cell_border_points(const Figure& polygons, Random& random, int count) {
  std::vector<Point> points;
  if (polygons.dimension != 2 || !acceptable(polygons, false)) return points;
  const Shape shape = to_shape(polygons);
  const Locator locator(shape);
  locator.expect(1 << 30);
  for (int i = 0; i < count && locator.grid() != nullptr; ++i) {
    const Point near = probe_point(polygons, random);
    const Point corner = locator.grid()->corner_near(near);
    points.push_back({random.one_in(4) ? near.x : nudged(corner.x, random),
                      random.one_in(4) ? near.y : nudged(corner.y, random)});
  }
  return points;
}

Point random_vertex(const Figure& figure, Random& random) {
  return random.pick(random.pick(random.pick(figure.parts)));
}

Figure lattice_figure(Random& random, int dimension, int size, bool sound) {
  return assemble(random, dimension, sound,
                  [&](bool first) { return lattice_path(random, dimension, size, first ? 8 : 3); });
}

Figure sharing_with(const Figure& model, Random& random, int dimension, int size, bool sound) {
  return assemble(random, dimension, sound, [&](bool /*first*/) {
    const Path& source = random.pick(random.pick(model.parts));
    const int from = random.one_in(3) ? 0 : random.below(source.size());
    const int count =
        random.one_in(3) ? source.size() - from : random.between(1, source.size() - from);
    Path path(source.begin() + from, source.begin() + from + (dimension == 0 ? 1 : count));
    if (dimension == 0) return path;
    for (int extra = random.below(3); extra > 0; --extra)
      path.push_back(lattice_point(random, size));
    if (random.one_in(2)) std::reverse(path.begin(), path.end());
    return dimension == 2 && path.front() != path.back() ? closed(path) : path;
  });
}

Figure subdivided(const Figure& figure, int pieces) {
  Figure result = figure;
  for (auto& part : result.parts) {
    for (Path& path : part) {
      Path fine;
      for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        fine.push_back(path[i]);
        for (int k = 1; k < pieces; ++k) {
          fine.push_back({path[i].x + (path[i + 1].x - path[i].x) * k / pieces,
                          path[i].y + (path[i + 1].y - path[i].y) * k / pieces});
        }
      }
      fine.push_back(path.back());
      path = fine;
    }
  }
  return result;
}

Figure with_repeats(Figure figure, Random& random) {
  for (int n = random.between(1, 3); figure.dimension > 0 && n > 0; --n) {
    Path& path = random.pick(random.pick(figure.parts));
    const int at = random.below(path.size());
    path.insert(path.begin() + at, Point(path[at]));
  }
  return figure;
}

Figure boundary_of(const Figure& polygons) {
  Figure lines{1, {}};
  for (const auto& part : polygons.parts) {
    for (const Path& ring : part) lines.parts.push_back({ring});
  }
  return lines;
}

Path coast(Random& random, int vertices, Point centre, double radius) {
  Path ring;
  const double phase = random.uniform(0, kTurn);
  const double start = random.uniform(0, kTurn);
  double wobble = 0;
  for (int i = 0; i < vertices; ++i) {
    const double angle = start + kTurn * i / vertices;
    wobble = std::clamp(wobble + random.uniform(-10, 10) / (vertices + 200), -0.08, 0.08);
    const double reach = radius * (0.8 + 0.12 * std::sin(5 * angle + phase) + wobble);
    ring.push_back({centre.x + reach * std::cos(angle), centre.y + reach * std::sin(angle)});
  }
  if (random.one_in(2)) std::reverse(ring.begin(), ring.end());
  return closed(ring);
}

Figure country(Random& random, int vertices, int lakes, int islands) {
  Figure figure{2, {{coast(random, vertices, {0, 0}, 100)}}};
  const int side = static_cast<int>(std::ceil(std::sqrt(lakes)));
  for (int i = 0; i < lakes; ++i) {
    const double step = 70.0 / side;
    const int row = i / side;
    const Point centre{-35 + step * (i % side + 0.5), -35 + step * (row + 0.5)};
    figure.parts[0].push_back(coast(random, random.between(8, 60), centre, step / 2.1));
    if (random.one_in(3)) figure.parts.push_back({coast(random, 7, centre, step / 5)});
  }
  for (int i = 0; i < islands; ++i) {
    const Point centre{110 * std::cos(kTurn * i / islands), 110 * std::sin(kTurn * i / islands)};
    figure.parts.push_back(
        {coast(random, random.between(5, 60), centre, std::min(9.0, 300.0 / islands))});
  }
  std::swap(figure.parts[0], random.pick(figure.parts));
  return figure;
}

Path parcel(Point centre, double radius, int sides) {
  Path ring;
  for (int i = 0; i < sides; ++i) {
    const double angle = 0.3 + kTurn * i / sides;
    ring.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
  return closed(ring);
}

Figure star(Random& random, int vertices) {
  Path ring;
  for (int i = 0; i < vertices; ++i) {
    const double reach = random.uniform(5, 100);
    ring.push_back(
        {reach * std::cos(kTurn * i / vertices), reach * std::sin(kTurn * i / vertices)});
  }
  return {2, {{closed(ring)}}};
}

Figure spiral(int turns) {
  constexpr Point kCorners[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  Path outward;
  Path inward;
  for (int i = 0; i < 4 * turns; ++i) {
    const Point corner = kCorners[i % 4];
    outward.push_back({corner.x * (8 + i), corner.y * (8 + i)});
    inward.push_back({corner.x * (9 + i), corner.y * (9 + i)});
  }
  outward.insert(outward.end(), inward.rbegin(), inward.rend());
  return {2, {{closed(outward)}}};
}

Figure comb(int teeth) {
  Path ring{{4.0 * teeth, -2}, {0, -2}};
  for (int i = 0; i < teeth; ++i) {
    const double x = 4.0 * i;
    ring.insert(ring.end(), {{x, 0}, {x, 4.0 * teeth}, {x + 1, 4.0 * teeth}, {x + 1, 0}});
  }
  return slanted({2, {{closed(ring)}}});
}

Figure hatch(int strips) {
  Figure figure{2, {}};
  for (int i = 0; i < strips; ++i) {
    const double x = 4.0 * i;
    figure.parts.push_back(
        {closed({{x, 0}, {x + 1, 0}, {x + 1, 4.0 * strips}, {x, 4.0 * strips}})});
  }
  return slanted(figure);
}

Figure nested_rings(int rings) {
  Figure figure{2, {}};
  const auto diamond = [](double r) { return closed({{r, 0}, {0, r}, {-r, 0}, {0, -r}}); };
  for (int i = 0; i < rings; ++i) figure.parts.push_back({diamond(4 * i + 3), diamond(4 * i + 2)});
  return figure;
}

Point probe_point(const Figure& figure, Random& random) {
  const Path& path = random.pick(random.pick(figure.parts));
  const int i = random.below(path.size());
  const Point a = path[i];
  const Point b = random.one_in(2) ? path[(i + 1) % path.size()] : random_vertex(figure, random);
  const double along = random.one_in(2) ? 0.5 * random.below(2) : random.uniform(-0.1, 1.1);
  const double across = random.one_in(3) ? random.uniform(-0.1, 1.1) : along;
  return {nudged(a.x + (b.x - a.x) * along, random), nudged(a.y + (b.y - a.y) * across, random)};
}

std::string awkward_wkt(Figure figure, Random& random) {
  constexpr double kOddities[] = {std::numeric_limits<double>::quiet_NaN(),
                                  kInfinity,
                                  -kInfinity,
                                  1e300,
                                  -1e31,
                                  1e-300,
                                  5e-324,
                                  1e29,
                                  1e-20,
                                  -0.0};
  auto& part = random.pick(figure.parts);
  Path& path = random.pick(part);
  switch (random.below(12)) {
    case 0:
      return with_third_ordinate(to_wkt(figure), "Z ", 1);
    case 1:
      return random.one_in(2) ? with_third_ordinate(to_wkt(figure), "M ", 1)
                              : with_third_ordinate(to_wkt(figure), "ZM ", 2);
    case 2:
      return "GEOMETRYCOLLECTION (" + to_wkt(figure) + ", " +
             to_wkt(lattice_figure(random, random.below(3), 4, true)) + ")";
    case 3:
      figure.parts.insert(figure.parts.begin() + random.below(figure.parts.size() + 1), Polygon{});
      break;
    case 4:
      if (figure.dimension == 2 && random.one_in(2)) {
        part.emplace_back();
      } else {
        figure.parts.clear();
      }
      break;
    case 5:
      for (std::size_t i = random.between(1, 2); i < path.size(); ++i) path[i] = path[0];
      break;
    case 6:
      if (figure.dimension == 2) {
        const std::string line = to_wkt({1, {{path}}});
        return "LINEARRING " + line.substr(line.find('('));
      }
      return "MULTI" +
             to_wkt({figure.dimension, {part}}).insert(figure.dimension == 0 ? 6 : 11, "(") + ")";
    case 7:
      return to_wkt(each_vertex(figure, [scale = random.pick(kOddities)](Point p) {
        return std::isfinite(scale) ? Point{p.x * scale, p.y * scale} : p;
      }));
    default: {
      const std::size_t at = random.below(path.size());
      (random.one_in(2) ? path[at].x : path[at].y) = random.pick(kOddities);
      if (figure.dimension == 2) path.back() = path.front();
    }
  }
  return to_wkt(figure);
}

}  // namespace geos_turbo::test
