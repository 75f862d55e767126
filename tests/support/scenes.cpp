#include "tests/support/scenes.h"

#include <algorithm>
#include <cmath>

namespace geos_turbo::test {
namespace {

/// Adds islands and ponds hard by the other rings, some touching one, and stays valid.
Figure with_skerries(Figure figure, Random& random) {
  for (int tries = 0; tries < 24; ++tries) {
    const Point shore = random_vertex(figure, random);
    const double radius = random.uniform(0.3, 3);
    const Point centre{shore.x + random.uniform(-4, 4), shore.y + random.uniform(-4, 4)};
    Path ring = coast(random, random.between(4, 40), centre, radius);
    if (random.one_in(4)) {
      *std::min_element(ring.begin() + 1, ring.end() - 1, [&](Point a, Point b) {
        return std::hypot(a.x - shore.x, a.y - shore.y) < std::hypot(b.x - shore.x, b.y - shore.y);
      }) = shore;
    }
    Figure grown = figure;
    if (random.one_in(3)) {
      random.pick(grown.parts).push_back(ring);
    } else {
      grown.parts.insert(grown.parts.begin() + random.below(grown.parts.size() + 1), {ring});
    }
    if (to_geometry(grown).is_valid()) figure = std::move(grown);
  }
  return figure;
}

}  // namespace

Figure small_near(const Figure& big, Random& random) {
  const Point centre = random.one_in(4) ? probe_point(big, random) : random_vertex(big, random);
  const double size = std::pow(10, random.uniform(-1, 1.3));
  const auto near = [&] {
    return Point{centre.x + random.uniform(-size, size), centre.y + random.uniform(-size, size)};
  };
  switch (random.below(8)) {
    case 0:
      return {0, {{{near()}}, {{centre}}, {{near()}}}};
    case 1:
      return {1, {{{near(), near(), near()}}}};
    case 2:
      return {2, {{parcel(near(), 3 * size, 7), parcel(centre, size / 4, 3)}}};
    case 3:
      return {2, {{parcel(near(), size / 4, 4)}, {parcel(near(), size / 4, 3)}}};
    case 4: {
      const Path& border = random.pick(random.pick(big.parts));
      const int count = std::min<int>(random.between(2, 12), border.size() - 1);
      const auto from = border.begin() + random.below(border.size() - count);
      Path path(from, from + count);
      if (random.one_in(3)) return {1, {{path}}};
      path.push_back(
          {path[0].x + random.uniform(-size, size), path[0].y + random.uniform(-size, size)});
      path.push_back(path[0]);
      return {2, {{path}}};
    }
    default:
      return {2, {{parcel(near(), size, random.between(3, 20))}}};
  }
}

Figure damaged(Figure figure, Random& random) {
  const Point target = probe_point(figure, random);
  auto& part = random.pick(figure.parts);
  Path& path = random.pick(part);
  const int at = random.between(1, path.size() - 2);
  switch (figure.dimension == 2 ? random.below(6) : 0) {
    case 0:
      path[at] = target;
      break;
    case 1:
      std::reverse(path.begin() + at, path.begin() + random.between(at, path.size() - 1));
      break;
    case 2:
      part.push_back(parcel(target, random.uniform(0.1, 30), 6));
      break;
    case 3:
      path[at] = random_vertex(figure, random);
      break;
    case 4:
      figure.parts.push_back({Path(path)});
      break;
    default:
      figure.parts.push_back({parcel(target, random.uniform(0.1, 30), 6)});
  }
  return figure;
}

Figure big_figure(Random& random) {
  const int lakes = random.one_in(2) ? 0 : random.below(5);
  Figure big =
      country(random, random.between(280, 600), lakes, random.one_in(2) ? 0 : random.below(6));
  if (random.one_in(4)) big = with_skerries(big, random);
  if (random.one_in(4)) {  // a lattice, for exact contacts
    big = each_vertex(big, [](Point p) {
      return Point{std::round(p.x * 4) / 4, std::round(p.y * 4) / 4};
    });
  }
  if (random.one_in(6)) {
    big = boundary_of(big);
    if (random.one_in(2)) big.parts[0][0].pop_back();
  }
  if (random.one_in(8)) big = damaged(big, random);
  return random.one_in(8) ? with_repeats(big, random) : big;
}

}  // namespace geos_turbo::test
