#include "bench/input/awkward.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <utility>

#include "bench/input/shapes.h"
#include "bench/input/synthetic.h"

namespace geos_turbo::bench {
namespace {

using Random = std::mt19937_64;
/// Points and lines are parts of one path each.
using Parts = std::vector<Polygon>;

double between(Random& random, double low, double high) {
  return std::uniform_real_distribution<double>(low, high)(random);
}

template <class Make>
Parts parts_of(std::size_t count, Make make) {
  Parts parts;
  for (std::size_t i = 0; i < count; ++i) parts.push_back({make(static_cast<double>(i))});
  return parts;
}

template <class Make>
Parts path_through(std::size_t count, Make make) {
  Path path;
  for (std::size_t i = 0; i < count; ++i) path.push_back(make(static_cast<double>(i)));
  return {{path}};
}

Point anywhere(Random& random) { return {between(random, 0, 1), between(random, 0, 1)}; }

Path square_at(Point corner, double side) {
  const auto [x, y] = corner;
  return {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}};
}

/// A walk, of which a third is spent jittering on the spot if it `stops`.
Parts track(Random& random, std::size_t n, bool stops) {
  Point at{};
  return path_through(n, [&](double i) {
    if (stops && std::floor(3 * i / n) == 1)
      return Point{at.x + between(random, 0, 2), at.y + between(random, 0, 2)};
    return at = {at.x + between(random, 0, 1), at.y + between(random, -1, 1)};
  });
}

Parts staircase(std::size_t n) {
  Parts parts = path_through(n / 2 * 2 + 1, [](double i) {
    return Point{std::ceil(i / 2), std::floor(i / 2)};
  });
  Path& ring = parts[0][0];
  ring.insert(ring.end(), {{0, ring.back().y}, {0, 0}});
  return parts;
}

Parts lattice(std::size_t n) {
  return parts_of(n / 2, [=](double i) {
    const double at = std::floor(i / 2);
    const double end = static_cast<double>(n) / 4;
    return std::fmod(i, 2) == 0 ? Path{{0, at}, {end, at}} : Path{{at, 0}, {at, end}};
  });
}

Parts tiles(std::size_t n, double side) {
  const double columns = std::ceil(std::sqrt(static_cast<double>(n) / 5));
  return parts_of(n / 5 + 2, [=](double i) {
    return square_at({std::fmod(i, columns), std::floor(i / columns)}, side);
  });
}

Parts with_swapped_vertices(Parts parts, Random& random) {
  Path& ring = parts[0][0];
  const std::size_t at = 1 + random() % (ring.size() - 3);
  std::swap(ring[at], ring[at + 1]);
  return parts;
}

struct Kind {
  const char* name;
  int dimension;
  Parts (*make)(Random& random, std::size_t vertices);
};

// clang-format off
constexpr std::array<Kind, 28> kKinds{{
    {"point", 0, [](Random&, std::size_t) { return Parts{{{{0, 0}}}}; }},
    {"scatter", 0, [](Random& r, std::size_t n) { return parts_of(n, [&](double) { return Path{anywhere(r)}; }); }},
    {"repeated points", 0, [](Random&, std::size_t n) { return parts_of(n, [](double i) { return Path{{std::fmod(i, 2), 0}}; }); }},
    {"points in a circle", 0, [](Random&, std::size_t n) { return parts_of(n, [](double i) { return Path{{std::cos(i), std::sin(i)}}; }); }},
    {"segment", 1, [](Random& r, std::size_t) { return Parts{{{anywhere(r), anywhere(r)}}}; }},
    {"track", 1, [](Random& r, std::size_t n) { return track(r, n, false); }},
    {"track with a stop", 1, [](Random& r, std::size_t n) { return track(r, n, true); }},
    {"scribble", 1, [](Random& r, std::size_t n) { return path_through(n, [&](double) { return anywhere(r); }); }},
    {"to and fro", 1, [](Random&, std::size_t n) { return path_through(n, [](double i) { return Point{std::fmod(i, 2), std::fmod(i, 2) / 3}; }); }},
    {"repeated vertices", 1, [](Random&, std::size_t n) { return path_through(n, [=](double i) { return Point{std::floor(3 * i / n), std::floor(2 * i / n)}; }); }},
    {"circle", 1, [](Random&, std::size_t n) { return Parts{{regular_ring({0, 0}, 1, n)}}; }},
    {"lattice", 1, [](Random&, std::size_t n) { return lattice(n); }},
    {"spokes", 1, [](Random&, std::size_t n) { return parts_of(n / 2, [](double i) { return Path{{0, 0}, {std::cos(i), std::sin(i)}}; }); }},
    {"dashes", 1, [](Random& r, std::size_t n) { return parts_of(n / 2, [&](double) { const Point p = anywhere(r); return Path{p, {p.x + 1.0 / n, p.y + 0.5 / n}}; }); }},
    {"rectangle", 2, [](Random&, std::size_t) { return Parts{{square_at({0, 0}, 1)}}; }},
    {"triangle", 2, [](Random&, std::size_t) { return Parts{{regular_ring({0, 0}, 1, 3)}}; }},
    {"disc", 2, [](Random&, std::size_t n) { return Parts{{regular_ring({0, 0}, 1, n)}}; }},
    {"coast", 2, [](Random&, std::size_t n) { return coast(n, false); }},
    {"invalid coast", 2, [](Random& r, std::size_t n) { return with_swapped_vertices(coast(n, false), r); }},
    {"star", 2, [](Random&, std::size_t n) { return star(n, false); }},
    {"spiral", 2, [](Random&, std::size_t n) { return spiral(n, false); }},
    {"comb", 2, [](Random&, std::size_t n) { return comb(n, false); }},
    {"hatch", 2, [](Random&, std::size_t n) { return hatch(n, false); }},
    {"staircase", 2, [](Random&, std::size_t n) { return staircase(n); }},
    {"islands", 2, [](Random&, std::size_t n) { return islands(n / 9 + 2, false); }},
    {"sieve", 2, [](Random&, std::size_t n) { return sieve(n / 9 + 1, false); }},
    {"tiles", 2, [](Random&, std::size_t n) { return tiles(n, 1); }},
    {"overlapping tiles", 2, [](Random&, std::size_t n) { return tiles(n, 1.5); }},
}};
// clang-format on

/// Scales and moves the parts, so that their box is `size` across and centred on `centre`.
void place(Parts& parts, Point centre, double size) {
  const auto each_vertex = [&](auto visit) {
    for (Polygon& part : parts) {
      for (Path& path : part) std::for_each(path.begin(), path.end(), visit);
    }
  };
  Point low = parts[0][0][0];
  Point high = low;
  each_vertex([&](Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  });
  const double scale = size / std::max({high.x - low.x, high.y - low.y, 1e-9});
  each_vertex([&](Point& p) {
    p = {centre.x + scale * (p.x - (low.x + high.x) / 2),
         centre.y + scale * (p.y - (low.y + high.y) / 2)};
  });
}

enum class Oddity { none, collection, mixed_collection, empty_part, heights };
constexpr std::array kOddityNames{"", " as a collection", " with a point", " with an empty part",
                                  " with Z"};

GEOSGeometry* make_part(Geos& geos, int dimension, const Polygon& part, bool heights) {
  std::vector<GEOSGeometry*> paths;
  for (const Path& path : part) {
    std::vector<double> xyz;
    for (const Point p : path) {
      xyz.insert(xyz.end(), {p.x, p.y});
      if (heights) xyz.push_back(p.x / 3 + p.y / 7);
    }
    GEOSCoordSequence* sequence =
        geos.call(&Api::GEOSCoordSeq_copyFromBuffer_r, xyz.data(), path.size(), heights, 0);
    constexpr std::array kCreate{&Api::GEOSGeom_createPoint_r, &Api::GEOSGeom_createLineString_r,
                                 &Api::GEOSGeom_createLinearRing_r};
    paths.push_back(geos.call(kCreate[dimension], sequence));
  }
  if (dimension < 2) return paths[0];
  return geos.call(&Api::GEOSGeom_createPolygon_r, paths[0], paths.data() + 1, paths.size() - 1);
}

Shape make_shape(Geos& geos, int dimension, const Parts& parts, Oddity oddity) {
  std::vector<GEOSGeometry*> members;
  for (const Polygon& part : parts)
    members.push_back(make_part(geos, dimension, part, oddity == Oddity::heights));
  int type = GEOS_MULTIPOINT + dimension;
  if (oddity == Oddity::collection || oddity == Oddity::mixed_collection)
    type = GEOS_GEOMETRYCOLLECTION;
  if (oddity == Oddity::mixed_collection)
    members.push_back(geos.call(&Api::GEOSGeom_createPointFromXY_r, 70.0, 70.0));
  if (oddity == Oddity::empty_part) {
    constexpr std::array kEmpty{"POINT EMPTY", "LINESTRING EMPTY", "POLYGON EMPTY"};
    members.push_back(geos.call(&Api::GEOSGeomFromWKT_r, kEmpty[dimension]));
  }
  if (members.size() == 1 && type != GEOS_GEOMETRYCOLLECTION) return geos.keep(members[0]);
  return geos.keep(
      geos.call(&Api::GEOSGeom_createCollection_r, type, members.data(), members.size()));
}

}  // namespace

AwkwardPair awkward_pair(Geos& geos, unsigned seed, std::size_t most_vertices) {
  constexpr double kWidth = 100;
  constexpr double kFewestVertices = 6;
  Random random(seed);
  AwkwardPair pair{};
  pair.label = "#" + std::to_string(seed) + " ";
  const auto next = [&](Point centre, double size) {
    const Kind& kind = kKinds[random() % kKinds.size()];
    const double vertices =
        std::exp(between(random, std::log(kFewestVertices), std::log(most_vertices)));
    Parts parts = kind.make(random, std::lround(vertices));
    place(parts, centre, size);
    const std::size_t oddity = random() % 4 == 0 ? random() % kOddityNames.size() : 0;
    const Shape shape = make_shape(geos, kind.dimension, parts, static_cast<Oddity>(oddity));
    pair.label += kind.name + std::string(kOddityNames[oddity]) + " of " +
                  std::to_string(geos.vertices(shape));
    return shape;
  };
  pair.first = next({0, 0}, kWidth);
  constexpr std::array kPlaces{"on", "across", "small in", "at the centre of", "beside"};
  const std::size_t where = random() % (kPlaces.size() + 1);
  const std::string first = std::exchange(pair.label, "");
  const Point somewhere{between(random, -0.5, 0.5) * kWidth, between(random, -0.5, 0.5) * kWidth};
  const std::array<std::pair<Point, double>, 5> frames{{{{0, 0}, kWidth},
                                                        {somewhere, kWidth},
                                                        {somewhere, kWidth / 30},
                                                        {{0, 0}, kWidth / 1000},
                                                        {{1.5 * kWidth, somewhere.y}, kWidth}}};
  if (where == kPlaces.size()) {
    pair.second = pair.first;
    pair.label = first + ", and a copy";
  } else {
    pair.second = next(frames[where].first, frames[where].second);
    const bool swapped = random() % 2 == 0;
    if (swapped) std::swap(pair.first, pair.second);
    pair.label = first + (swapped ? " (second); " : " (first); ") + pair.label + " " +
                 kPlaces[where] + " it";
  }
  pair.distance = kWidth * std::pow(10, between(random, -4, 0));
  return pair;
}

}  // namespace geos_turbo::bench
