#include "tests/support/overlay_untidy_scenes.h"

#include <cmath>

namespace geos_turbo::test {

Figure UntidyScenes::figure(int dimension) {
  if (on_lattice_) return lattice_figure(random_, dimension, 8, dimension == 2);
  const Point centre{random_.uniform(1, 7), random_.uniform(1, 7)};
  if (dimension == 0) return {0, {{{centre}}}};
  const int vertices = random_.one_in(4) ? random_.between(20, 60) : random_.between(4, 9);
  if (dimension == 2) return {2, {{coast(random_, vertices, centre, random_.uniform(0.5, 4))}}};
  Path walk{centre};
  while (std::ssize(walk) < vertices) {
    walk.push_back(
        {walk.back().x + random_.uniform(-1.5, 1.5), walk.back().y + random_.uniform(-1.5, 1.5)});
  }
  return {1, {{walk}}};
}

Figure UntidyScenes::invalid_polygon() {
  Path ring = figure(2).parts[0][0];
  const Point elsewhere = figure(0).parts[0][0][0];
  switch (random_.below(4)) {
    case 0:
      ring.insert(ring.begin() + 1, {ring[1], elsewhere});
      break;
    case 1:
      ring.insert(ring.begin() + 1, {ring[1], elsewhere, {elsewhere.x + 0.25, elsewhere.y}});
      break;
    case 2:
      std::swap(ring[1], ring[2]);
      break;
    default:
      ring = {ring[0], ring[1], ring[1], ring[0]};
  }
  return {2, {{ring}}};
}

double UntidyScenes::value(Ordinate ordinate, Point at) {
  const double terrain = std::round(900 * std::sin(at.x) + 100 * at.y) / 100 + 0.0;
  switch (ordinate.relief) {
    case Relief::level:
      return ordinate.offset;
    case Relief::own:
      return terrain + ordinate.offset;
    case Relief::rough:
      return random_.one_in(30) ? NAN : random_.uniform(-5, 50);
    default:
      return terrain;
  }
}

GEOSCoordSequence* UntidyScenes::sequence(const Path& path, Ordinate z, Ordinate m) {
  const bool has_z = z.relief != Relief::none;
  const bool has_m = m.relief != Relief::none && geos_minor() >= 12;
  std::vector<double> buffer;
  buffer.reserve(4 * path.size() + 1);
  for (const Point vertex : path) {
    buffer.insert(buffer.end(), {vertex.x, vertex.y});
    if (has_z) buffer.push_back(value(z, vertex));
    if (has_m) buffer.push_back(value(m, {vertex.y, vertex.x}));
  }
  return STOCK(GEOSCoordSeq_copyFromBuffer_r)(session_.context, buffer.data(), path.size(),
                                              has_z ? 1 : 0, has_m ? 1 : 0);
}

GEOSGeometry* UntidyScenes::part(int dimension, const std::vector<Path>& paths, Ordinate z,
                                 Ordinate m) {
  GEOSContextHandle_t context = session_.context;
  GEOSCoordSequence* first = sequence(paths.empty() ? Path() : paths[0], z, m);
  if (dimension == 0) return STOCK(GEOSGeom_createPoint_r)(context, first);
  if (dimension == 1) return STOCK(GEOSGeom_createLineString_r)(context, first);
  const auto ring = STOCK(GEOSGeom_createLinearRing_r);
  std::vector<GEOSGeometry*> holes;
  for (std::size_t i = 1; i < paths.size(); ++i) {
    holes.push_back(ring(context, sequence(paths[i], z, m)));
  }
  return STOCK(GEOSGeom_createPolygon_r)(context, ring(context, first), holes.data(), holes.size());
}

Session::Owned UntidyScenes::make(const Figure& figure, Relief z, Relief m) {
  constexpr double kOffsets[] = {0, 7, 12.3, -4.1};
  const Ordinate of_z{z, random_.pick(kOffsets)};
  const Ordinate of_m{m, random_.pick(kOffsets)};
  std::vector<GEOSGeometry*> parts;
  parts.reserve(figure.parts.size());
  for (const auto& paths : figure.parts) parts.push_back(part(figure.dimension, paths, of_z, of_m));
  if (parts.size() == 1) return session_.own(parts[0]);
  return session_.own(STOCK(GEOSGeom_createCollection_r)(
      session_.context, GEOS_MULTIPOINT + figure.dimension, parts.data(), parts.size()));
}

Session::Owned UntidyScenes::collect(std::vector<Session::Owned> members) {
  std::vector<GEOSGeometry*> parts;
  parts.reserve(members.size());
  for (Session::Owned& member : members) parts.push_back(member.release());
  return session_.own(STOCK(GEOSGeom_createCollection_r)(session_.context, GEOS_GEOMETRYCOLLECTION,
                                                         parts.data(), parts.size()));
}

Session::Owned UntidyScenes::empty() {
  if (random_.one_in(6)) return collect({});
  Figure nothing{random_.one_in(2) ? 2 : random_.below(3), {}};
  nothing.parts.resize(random_.one_in(4) ? 0 : 1);
  return make(nothing, random_.one_in(10) ? Relief::level : Relief::none);
}

Session::Owned UntidyScenes::with_empty_part(Figure figure, Relief z) {
  if (figure.dimension == 2 && random_.one_in(4)) {
    random_.pick(figure.parts).emplace_back();
  } else {
    figure.parts.emplace(figure.parts.begin() + random_.below(figure.parts.size() + 1));
  }
  return make(figure, z);
}

Session::Owned UntidyScenes::anything(int depth, Relief z, Relief m) {
  if (depth > 0 && random_.one_in(3)) {
    std::vector<Session::Owned> members;
    for (int n = random_.between(1, 4); n > 0; --n) members.push_back(anything(depth - 1, z, m));
    return collect(std::move(members));
  }
  if (random_.one_in(10)) return empty();
  Figure some = figure(random_.one_in(4) ? 2 : random_.below(3));
  if (some.dimension > 0 && random_.one_in(8)) some = with_repeats(some, random_);
  return random_.one_in(10) ? with_empty_part(some, z) : make(some, z, m);
}

}  // namespace geos_turbo::test
