#include "tests/support/network_scenes.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace geos_turbo::test {
namespace {

Figure in_any_order(Figure lines, Random& random) {
  for (std::size_t i = 0; i < lines.parts.size(); ++i) {
    Path& line = lines.parts[i][0];
    if (random.one_in(3)) std::reverse(line.begin(), line.end());
    std::swap(lines.parts[i], lines.parts[random.below(i + 1)]);
  }
  return lines;
}

}  // namespace

Path scrawl(Random& random, int vertices, int size) {
  Path path(vertices);
  for (Point& vertex : path) {
    vertex = {static_cast<double>(random.between(-2, size)),
              static_cast<double>(random.between(-2, size))};
  }
  return path;
}

Figure scrawls(Random& random, int dimension, int size) {
  Figure figure{dimension, {}};
  figure.parts.resize(random.between(1, dimension == 1 ? 12 : 3));
  for (auto& part : figure.parts) {
    part.resize(dimension == 2 && random.one_in(3) ? random.between(2, 3) : 1);
    for (Path& path : part) {
      path = scrawl(random, dimension + 1 + random.below(random.one_in(2) ? 2 : 7), size);
      if (dimension == 2 || random.one_in(8)) path.push_back(path[0]);
    }
  }
  return figure;
}

Figure streets(Random& random, int size) {
  Figure lines{1, {{{{0, 0}, {-1, -1}}}}};
  const int missing = random.between(2, 12);
  const auto add_street = [&](Point from, Point to) {
    if (random.one_in(missing)) return;
    const Point bend{(from.x + to.x) / 2 + random.uniform(-0.1, 0.1),
                     (from.y + to.y) / 2 + random.uniform(-0.1, 0.1)};
    lines.parts.push_back({random.one_in(2) ? Path{from, to} : Path{from, bend, to}});
  };
  for (int column = 0; column <= size; ++column) {
    for (int row = 0; row <= size; ++row) {
      const Point at{static_cast<double>(column), static_cast<double>(row)};
      const Point centre{at.x + 0.5, at.y + 0.5};
      add_street(at, {at.x + 1, at.y});
      add_street(at, {at.x, at.y + 1});
      if (random.one_in(8)) lines.parts.push_back({parcel(centre, 0.2, random.between(3, 7))});
      if (random.one_in(8)) lines.parts.push_back({parcel(centre, 0.05, 4)});
      const Path corner{at, {at.x + 0.3, at.y + 0.2}, {at.x + 0.2, at.y + 0.3}, at};
      if (random.one_in(6)) {
        lines.parts.push_back({Path(corner.begin(), corner.begin() + random.between(2, 4))});
      }
    }
  }
  return in_any_order(std::move(lines), random);
}

Figure shuffled_segments(const Figure& figure, Random& random) {
  Figure lines{1, {}};
  for (const auto& part : figure.parts) {
    for (const Path& path : part) {
      for (std::size_t i = 1; i < path.size(); ++i) lines.parts.push_back({{path[i - 1], path[i]}});
    }
  }
  return in_any_order(std::move(lines), random);
}

Figure snapped_to_grid(const Figure& figure, double step) {
  return each_vertex(figure, [&](Point p) {
    return Point{std::round(p.x / step) * step + 0.0, std::round(p.y / step) * step + 0.0};
  });
}

std::string wkt_with_heights(const Figure& figure, Random& random) {
  std::string wkt;
  for (const char letter : to_wkt(figure)) {
    const bool ends_vertex = (letter == ',' || letter == ')') && std::isdigit(wkt.back()) != 0;
    if (ends_vertex) wkt += " " + std::to_string(random.below(100));
    wkt += letter;
  }
  return wkt;
}

}  // namespace geos_turbo::test
