#include "tests/support/overlay_scenes.h"

#include <algorithm>
#include <cmath>

namespace geos_turbo::test {
namespace {

Path cell_ring(double x, double y, double width, double height) {
  return {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}, {x, y}};
}

Point somewhere(Random& random, double reach) {
  return {random.uniform(-reach, reach), random.uniform(-reach, reach)};
}

/// The same ring, from another vertex and perhaps the other way round.
Path restarted(Path ring, Random& random) {
  ring.pop_back();
  std::rotate(ring.begin(), ring.begin() + random.below(ring.size()), ring.end());
  if (random.one_in(2)) std::reverse(ring.begin(), ring.end());
  ring.push_back(ring.front());
  return ring;
}

/// Turns, scales and moves points, so that what was collinear is so only to within rounding.
auto inexact_motion(Random& random) {
  const double angle = random.one_in(2) ? 0 : random.uniform(0, 7);
  const double scale = random.one_in(3)   ? 1
                       : random.one_in(2) ? 0.1
                                          : std::exp(random.uniform(-9, 9));
  const double cosine = scale * std::cos(angle);
  const double sine = scale * std::sin(angle);
  const Point offset = somewhere(random, scale * std::pow(10, random.between(0, 15)));
  return [=](Point p) {
    return Point{cosine * p.x - sine * p.y + offset.x, sine * p.x + cosine * p.y + offset.y};
  };
}

Figure wandering_lines(Random& random) {
  Figure lines{1, {}};
  for (int n = random.between(1, 3); n > 0; --n) {
    Path line{somewhere(random, 70)};
    double heading = random.uniform(0, 7);
    for (int i = random.between(1, 30); i > 0; --i) {
      heading += random.uniform(-1, 1);
      line.push_back(
          {line.back().x + 9 * std::cos(heading), line.back().y + 9 * std::sin(heading)});
    }
    lines.parts.push_back({line});
  }
  return lines;
}

Figure general_figure(Random& random) {
  if (random.one_in(4)) return wandering_lines(random);
  if (random.one_in(6)) return star(random, random.between(5, 20));
  if (random.one_in(6)) {
    const Point corner = somewhere(random, 80);
    return {2, {{cell_ring(corner.x, corner.y, random.uniform(1, 80), random.uniform(1, 80))}}};
  }
  const Point centre = somewhere(random, 60);
  if (random.one_in(2)) {
    return {2, {{coast(random, random.between(4, 40), centre, random.uniform(5, 100))}}};
  }
  return each_vertex(country(random, random.between(12, 50), random.below(3), random.below(3)),
                     [&](Point p) {
                       return Point{p.x + centre.x, p.y + centre.y};
                     });
}

/// The cells of a grid with wavy lines, which neighbours share vertex for vertex.
std::vector<Path> wavy_cells(Random& random, int across, int pieces) {
  const double phase = random.uniform(0, 7);
  const auto waved = [&](Point p) {
    return Point{p.x + 0.1 * std::sin(5 * p.y + phase), p.y + 0.1 * std::sin(4 * p.x + 2 * phase)};
  };
  std::vector<Path> cells;
  for (int x = 0; x < across; ++x) {
    for (int y = 0; y < across; ++y) {
      const Figure cell = each_vertex(subdivided({2, {{cell_ring(x, y, 1, 1)}}}, pieces), waved);
      cells.push_back(restarted(cell.parts[0][0], random));
    }
  }
  return cells;
}

/// A figure whose vertices are those of `model`, or rounded points of its edges, or free.
Figure interpolated_on(const Figure& model, Random& random) {
  Path path(random.between(3, 5));
  for (Point& vertex : path) vertex = probe_point(model, random);
  if (random.one_in(3)) return {1, {{path}}};
  path.push_back(path[0]);
  return {2, {{path}}};
}

/// Moves some vertices by a few ulps, or by up to a millionth. Equal vertices stay equal.
Figure trembled(const Figure& figure, Random& random) {
  const double size = std::pow(2, -random.between(20, 53));
  const int salt = random.below(1000);
  return each_vertex(figure, [&](Point p) {
    Random own(std::hash<double>()(p.x) ^ 3 * std::hash<double>()(p.y) ^ salt);
    if (own.one_in(3)) return p;
    return Point{p.x * (1 + own.uniform(-size, size)), p.y * (1 + own.uniform(-size, size))};
  });
}

Figure sliver(Random& random) {
  const Point from = somewhere(random, 90);
  const Point to = somewhere(random, 90);
  const Point width = somewhere(random, std::pow(2, -random.between(20, 47)));
  Path ring{from, to, {to.x + width.x, to.y + width.y}};
  if (random.one_in(2)) ring.push_back(somewhere(random, 90));
  ring.push_back(from);
  return {2, {{ring}}};
}

/// Follows some vertices with another, up to about `reach` further along the path.
Figure with_short_segments(Figure figure, Random& random, double reach) {
  for (auto& part : figure.parts) {
    for (Path& path : part) {
      Path longer;
      for (std::size_t i = 0; i < path.size(); ++i) {
        longer.push_back(path[i]);
        if (i + 1 == path.size() || path[i] == path[i + 1] || !random.one_in(4)) continue;
        const Point step{path[i + 1].x - path[i].x, path[i + 1].y - path[i].y};
        const double share = random.uniform(0.1, 1.5) * reach / std::hypot(step.x, step.y);
        longer.push_back({path[i].x + share * step.x, path[i].y + share * step.y});
      }
      path = longer;
    }
  }
  return figure;
}

Figure lattice_track(Random& random, int size) {
  Path track{{1.0 + random.below(size), 1.0 + random.below(size)}};
  for (int i = random.between(3, 60); i > 0 || track.back() == track[0]; --i) {
    track.push_back(
        {track.back().x + random.between(-2, 2), track.back().y + random.between(-2, 2)});
  }
  return {1, {{track}}};
}

}  // namespace

Figure shaken(const Figure& figure, Random& random, double reach) {
  const int salt = random.below(1000);
  const int one_in = random.between(1, 8);
  return each_vertex(figure, [&](Point p) {
    Random own(std::hash<double>()(p.x) ^ 3 * std::hash<double>()(p.y) ^ salt);
    const Point move = own.one_in(one_in) ? somewhere(own, reach) : Point{};
    return Point{p.x + move.x, p.y + move.y};
  });
}

FigurePair close_pair(Random& random) {
  FigurePair pair = random.one_in(3) ? lattice_pair(random) : ordinary_pair(random);
  while (pair.first.dimension == 0 || pair.second.dimension == 0) pair = lattice_pair(random);
  auto& [a, b] = pair;
  // Snapping takes a sample of each path of 100 vertices or more first.
  if (random.one_in(12)) a = subdivided(a, random.between(3, 9));
  const double tolerance = to_shape(a).bounds().magnitude() / 1e12;
  const Figure& model = random.one_in(4) ? b : a;
  constexpr double kReaches[] = {1e-4, 1e-3, 0.03, 0.3, 0.8, 2, 5};
  switch (random.below(6)) {
    case 0:
      b = subdivided(model, random.between(3, 7));
      break;
    case 1:
      b = shaken(model, random, tolerance * random.pick(kReaches));
      break;
    case 2:
      b = shaken(with_short_segments(model, random, tolerance), random,
                 tolerance * random.pick(kReaches));
      if (random.one_in(2)) a = with_short_segments(a, random, tolerance);
      break;
    case 3:
      b = each_vertex(model, [scale = std::pow(10, random.between(1, 11))](Point p) {
        return Point{std::round(p.x * scale) / scale + 0.0, std::round(p.y * scale) / scale + 0.0};
      });
      break;
    case 4:
      a = lattice_track(random, 8);
      b = random.one_in(3) ? lattice_track(random, 8) : lattice_figure(random, 2, 8, true);
      if (random.one_in(2)) break;
      [[fallthrough]];
    default: {
      const auto motion = inexact_motion(random);
      pair = {each_vertex(a, motion), each_vertex(b, motion)};
    }
  }
  if (b.dimension == 2 && random.one_in(5)) b = boundary_of(b);
  return pair;
}

Figure cells_with_t_junctions(Random& random) {
  Figure heap{2, {}};
  for (const Path& cell : wavy_cells(random, random.between(2, 6), 1 << random.below(3))) {
    if (heap.parts.size() >= 2 && random.one_in(8)) continue;
    const Figure one{2, {{cell}}};
    heap.parts.push_back((random.one_in(3) ? subdivided(one, random.between(2, 5)) : one).parts[0]);
  }
  const Point offset = somewhere(random, std::pow(10, random.between(0, 4)));
  return each_vertex(heap, [&](Point p) { return Point{p.x + offset.x, p.y + offset.y}; });
}

Figure traced_raster(Random& random, int size) {
  // Cells of one colour of a chessboard touch only at corners. They are the holes of a frame, or
  // parts of their own.
  const bool holes = random.one_in(2);
  Figure figure{2, {}};
  if (holes) figure.parts.push_back({restarted(cell_ring(-1, -1, size + 2, size + 2), random)});
  for (int x = 0; x < size; ++x) {
    for (int y = x % 2; y < size; y += 2) {
      // Every third column has no holes, so that no chain of them closes around a cell.
      if ((holes && x % 3 == 2) || (random.one_in(4) && !figure.parts.empty())) continue;
      const Path cell = restarted(cell_ring(x, y, 1, 1), random);
      holes ? figure.parts[0].push_back(cell) : figure.parts.push_back({cell});
    }
  }
  return figure;
}

FigurePair lattice_pair(Random& random) {
  const int size = random.between(2, 10);
  const auto dimension = [&] { return random.one_in(12) ? 0 : random.one_in(3) ? 1 : 2; };
  const auto sound = [&](int of) { return of == 2 || random.one_in(2); };
  const int first = dimension();
  const int second = dimension();
  Figure a = random.one_in(8) ? traced_raster(random, size)
                              : lattice_figure(random, first, size, sound(first));
  Figure b = a.dimension > 0 && random.one_in(3)
                 ? sharing_with(a, random, second, size, sound(second))
                 : lattice_figure(random, second, size, sound(second));
  if (random.one_in(6)) a = subdivided(a, 1 << random.between(1, 3));
  if (random.one_in(6)) b = subdivided(b, 1 << random.between(1, 3));
  if (random.one_in(10)) a = with_repeats(a, random);
  return {a, b};
}

FigurePair ordinary_pair(Random& random) {
  FigurePair pair;
  if (random.one_in(4)) {
    const std::vector<Path> cells = wavy_cells(random, 2, 1 << random.below(5));
    const int first = random.below(4);
    pair = {{2, {{cells[first]}}}, {2, {{cells[(first + random.between(1, 3)) % 4]}}}};
    if (random.one_in(3)) pair.first.parts.push_back({cells[3 - first]});
    if (random.one_in(5)) pair.second = boundary_of(pair.second);
  } else {
    pair = {general_figure(random), general_figure(random)};
  }
  if (random.one_in(2)) return pair;
  const Point offset = somewhere(random, std::pow(10, random.between(2, 7)));
  const auto moved = [&](Point p) { return Point{p.x + offset.x, p.y + offset.y}; };
  return {each_vertex(pair.first, moved), each_vertex(pair.second, moved)};
}

FigurePair delicate_pair(Random& random) {
  FigurePair pair = random.one_in(2) ? lattice_pair(random) : ordinary_pair(random);
  auto& [a, b] = pair;
  switch (random.below(7)) {
    case 0:
      b = interpolated_on(a, random);
      return pair;
    case 1:
      b = trembled(random.one_in(2) ? a : b, random);
      return pair;
    case 2:
      return {general_figure(random), sliver(random)};
    case 3: {
      const Point origin = random_vertex(a, random);
      const auto moved = [&](Point p) { return Point{p.x - origin.x, p.y - origin.y}; };
      const auto signed_zeros = [&](Point p) {
        return Point{-(origin.x - p.x), random.one_in(2) ? p.y - origin.y : -(origin.y - p.y)};
      };
      return {each_vertex(a, moved), each_vertex(b, signed_zeros)};
    }
    case 4:
      if (a.dimension > 0) b = subdivided(a, 3);
      [[fallthrough]];
    default: {
      const auto motion = inexact_motion(random);
      return {each_vertex(a, motion), each_vertex(b, motion)};
    }
  }
}

Figure polygon_heap(Random& random, bool delicate) {
  Figure heap{2, {}};
  const int count = random.between(2, random.one_in(8) ? 40 : 12);
  switch (random.below(delicate ? 5 : 3)) {
    case 0:
      for (const Path& cell : wavy_cells(random, random.between(2, 6), 1 << random.below(4))) {
        if (heap.parts.size() < 2 || !random.one_in(4)) heap.parts.push_back({cell});
      }
      break;
    case 1:
      for (int i = 0; i < count; ++i) {
        heap.parts.push_back({coast(random, random.between(4, 24), somewhere(random, 60), 30)});
      }
      break;
    case 2:
      for (int i = 0; i < count; ++i) {
        const Path cell = cell_ring(random.below(6), random.below(6), random.between(1, 2), 1);
        heap.parts.push_back({restarted(cell, random)});
      }
      break;
    default:
      for (int i = 0; i < std::min(count, 6); ++i) {
        heap.parts.push_back(lattice_figure(random, 2, 8, true).parts[0]);
      }
  }
  if (!delicate || random.one_in(3)) return heap;
  if (random.one_in(2)) return each_vertex(heap, inexact_motion(random));
  auto& part = random.pick(heap.parts);
  part = trembled({2, {part}}, random).parts[0];
  return heap;
}

}  // namespace geos_turbo::test
