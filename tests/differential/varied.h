// Seeded inputs for the functions that build a geometry from one other.
#pragma once

#include "tests/differential/seeded.h"
#include "tests/support/network_scenes.h"

namespace geos_turbo::test {

class Varied : public Seeded {
 protected:
  /// Sometimes scaled so that its vertices are rounded, and sometimes with repeats, Z or an SRID.
  Session::Owned varied(Figure figure, Random& random, bool may_have_z = true) {
    if (random.one_in(4)) {
      figure = each_vertex(figure, [](Point p) { return Point{p.x * 0.1, p.y * 0.1}; });
    }
    if (random.one_in(8)) figure = with_repeats(figure, random);
    Session::Owned made = may_have_z && random.one_in(5)
                              ? session_.read(wkt_with_heights(figure, random))
                              : session_.own(nullptr);
    if (!made) made = session_.make(figure);
    if (random.one_in(4)) STOCK(GEOSSetSRID_r)(session_.context, made.get(), 4326);
    return made;
  }

  /// A collection of anything: points, lines, bare rings, polygons, empties and other collections.
  Session::Owned mixed_collection(Random& random) { return session_.read(mixed_wkt(random)); }

 private:
  static std::string mixed_wkt(Random& random) {
    static constexpr const char* kOddMembers[] = {
        "POINT (1 1)",
        "POINT EMPTY",
        "MULTIPOINT ((1 2))",
        "MULTIPOINT ((1 2), (0 0))",
        "LINESTRING EMPTY",
        "POLYGON EMPTY",
        "MULTIPOLYGON EMPTY",
        "GEOMETRYCOLLECTION EMPTY",
        "MULTILINESTRING (EMPTY, (0 0, 1 1, 2 0))",
        "MULTIPOLYGON (EMPTY, ((0 0, 5 0, 5 5, 2 6, 0 0), EMPTY))"};
    std::string wkt;
    for (int members = random.between(1, 5); members > 0; --members) {
      wkt += wkt.empty() ? "GEOMETRYCOLLECTION (" : ", ";
      const int kind = random.below(8);
      if (kind == 0) {
        wkt += mixed_wkt(random);
      } else if (kind < 3) {
        wkt += random.pick(kOddMembers);
      } else if (kind == 3) {
        Path ring = scrawl(random, random.between(3, 8), 6);
        ring.push_back(ring[0]);
        wkt += "LINEARRING" + to_wkt({1, {{ring}}}).substr(std::size("LINESTRING") - 1);
      } else {
        wkt += to_wkt(scrawls(random, random.between(1, 2), 6));
      }
    }
    return wkt + ")";
  }
};

}  // namespace geos_turbo::test
