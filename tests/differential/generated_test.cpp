// Seeded inputs. GEOS_TURBO_TEST_SCALE makes the runs longer, and GEOS_TURBO_TEST_SEED moves them.
#include <cmath>

#include "tests/differential/harness.h"

namespace geos_turbo::test {
namespace {

class Generated : public Differential {
 protected:
  template <class Body>
  void for_seeds(std::uint64_t count, Body body) {
    for (std::uint64_t i = 0; i < scaled(count); ++i) body(begin_case(first_seed() + i));
  }

  /// With an oddity one time in `one_in`, if this GEOS can read that.
  Session::Owned maybe_awkward(const Figure& figure, Random& random, int one_in) {
    Session::Owned odd =
        random.one_in(one_in) ? session_.read(awkward_wkt(figure, random)) : session_.own(nullptr);
    return odd ? std::move(odd) : session_.make(figure);
  }

  /// One lattice figure against eight others, all put through `map`.
  template <class Map>
  void compare_lattices(Random& random, bool sound, Map map) {
    constexpr int kSizes[] = {3, 4, 6, 10, 24};
    const int size = random.pick(kSizes);
    const int pieces = random.one_in(3) ? 1 << random.below(5) : 1;
    const auto finished = [&](Figure figure) {
      if (!random.one_in(4)) figure = subdivided(figure, pieces);
      return each_vertex(random.one_in(10) ? with_repeats(figure, random) : figure, map);
    };
    const auto dimension = [&] { return std::min(random.below(4), 2); };
    const Figure a = lattice_figure(random, dimension(), size, sound || random.one_in(3));
    use(finished(a));
    compare(kProperties);
    for (int i = 0; i < 8; ++i) {
      const bool b_sound = sound || random.one_in(2);
      const Figure b = random.one_in(3) ? sharing_with(a, random, random.below(3), size, b_sound)
                                        : lattice_figure(random, random.below(3), size, b_sound);
      compare(kRelations | kDistances, finished(b), 6);
    }
  }
};

Point unchanged(Point p) { return p; }
Point tenth(Point p) { return {p.x * 0.1, p.y * 0.1}; }

/// Something small near a big figure: a parcel, a line, points, or a piece of its own border.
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

/// Moves a vertex, or adds a ring, with no regard for validity.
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

Figure worst_case(Random& random) {
  const int size = random.between(60, 160);
  switch (random.below(5)) {
    case 0:
      return star(random, 12 * size);
    case 1:
      return spiral(size);
    case 2:
      return comb(size);
    case 3:
      return hatch(size);
    default:
      return nested_rings(size);
  }
}

TEST_F(Generated, SoundLattices) {
  for_seeds(2000, [&](Random& random) { compare_lattices(random, true, unchanged); });
  EXPECT_GT(share("engine", "isValid"), 0.45);  // the polygons
  EXPECT_EQ(share("invalid", "isValid"), 0);
  EXPECT_GT(share("engine", "isSimple"), 0.95);
  EXPECT_GT(share("engine", "Touches"), 0.9);
  EXPECT_GT(share("engine", "PreparedCovers"), 0.85);
}

TEST_F(Generated, InvalidLattices) {
  for_seeds(2000, [&](Random& random) { compare_lattices(random, false, unchanged); });
  EXPECT_GT(share("invalid", "isValid"), 0.1);
  EXPECT_GT(share("engine", "Intersects"), 0.75);
}

TEST_F(Generated, LatticesScaledByATenth) {
  for_seeds(2000, [&](Random& random) { compare_lattices(random, !random.one_in(3), tenth); });
  EXPECT_GT(share("rounding"), 0.01);
  EXPECT_GT(share("engine"), 0.6);
}

TEST_F(Generated, LatticesTurnedAndFarFromTheOrigin) {
  for_seeds(1000, [&](Random& random) {
    const double slope = random.one_in(2) ? 0 : random.uniform(-1, 1);
    const double offset = std::pow(10, random.below(8));
    compare_lattices(random, !random.one_in(3), [=](Point p) {
      return Point{offset + 0.3 * (p.x - slope * p.y), 0.3 * (p.y + slope * p.x) - offset};
    });
  });
  EXPECT_GT(share("engine"), 0.6);
}

TEST_F(Generated, AwkwardInput) {
  for_seeds(2500, [&](Random& random) {
    const auto next = [&](bool awkward) {
      Figure figure = lattice_figure(random, random.below(3), 5, !random.one_in(4));
      if (random.one_in(3)) figure = subdivided(figure, random.one_in(2) ? 8 : 32);
      return awkward ? maybe_awkward(figure, random, 1) : session_.make(figure);
    };
    const bool first = random.one_in(2);
    use(next(first));
    compare(kProperties);
    for (int i = 0; i < 3; ++i) {
      compare(kRelations | kDistances, next(!first || random.one_in(4)).get(), 3);
    }
  });
  for (const char* route : {"engine", "empty", "collection", "extreme", "collapsed", "z_or_m"}) {
    EXPECT_GT(share(route), 0) << route;
  }
}

// GEOS 3.11 works out an extent on first need, and a NaN raises a flag only then.
TEST_F(Generated, AwkwardInputThatNoCallHasSeen) {
  for_seeds(600, [&](Random& random) {
    const auto next = [&] {
      Figure figure = lattice_figure(random, random.below(3), 4, true);
      if (random.one_in(4)) figure = subdivided(figure, 64);
      if (random.one_in(2)) return awkward_wkt(figure, random);
      Path& path = random.pick(random.pick(figure.parts));
      if (random.one_in(2)) path[path.size() / 2].*(random.one_in(2) ? &Point::x : &Point::y) = NAN;
      return to_wkt(figure);
    };
    const std::string a = next();
    const std::string b = next();
    if (!session_.read(a) || !session_.read(b)) return;
    for (const Function& function : functions()) {
      // With a NaN, stock's overlays differ from one call to the next.
      if (function.takes_xy() || function.group == kOverlays || random.one_in(2)) continue;
      use(session_.read(a));
      compare(function, {.b = session_.read(b).get(), .limit = 1});
    }
  });
  EXPECT_GT(share("engine"), 0.2);
  EXPECT_GT(share("extreme"), 0.1);
}

// Whether GEOS gets as far as the oddity depends on where it stops.
TEST_F(Generated, AwkwardInputInOneOfSeveralParts) {
  for_seeds(800, [&](Random& random) {
    const int dimension = random.below(3);
    Figure several{dimension, {}};
    while (several.parts.size() < 4) {
      several.parts.push_back(lattice_figure(random, dimension, 6, true).parts[0]);
    }
    Path& path = random.pick(several.parts)[0];
    Point& vertex = path[dimension == 2 ? 1 : dimension * random.below(2)];
    const bool nan = random.one_in(2);
    if (nan) (random.one_in(2) ? vertex.x : vertex.y) = NAN;
    const Figure other = random.one_in(2) ? Figure{2, {{parcel({3, 3}, random.uniform(2, 6), 3)}}}
                                          : lattice_figure(random, random.below(3), 6, true);
    Session::Owned a = session_.make(other);
    Session::Owned b = nan ? session_.make(several) : maybe_awkward(several, random, 1);
    if (random.one_in(3)) std::swap(a, b);
    use(std::move(a));
    compare(kRelations | kDistances, b.get());
  });
  EXPECT_GT(share("engine"), 0.05);
  EXPECT_GT(share("extreme"), 0.2);
}

TEST_F(Generated, AwkwardInputAgainstWarmAndManyPartPolygons) {
  for_seeds(40, [&](Random& random) {
    const Figure big = country(random, 300, 3, random.one_in(2) ? 0 : 20);
    const auto either = [&](const Figure& figure, int one_in) {
      return maybe_awkward(figure, random, one_in);
    };
    const auto inland = [&] { return Point{random.uniform(-99, 99), random.uniform(-99, 99)}; };
    use(big);
    for (int i = 0; i < 500; ++i) {
      compare(function_named("GEOSPreparedIntersects"), {.b = session_.make(inland()).get()});
    }
    for (const Point odd : {Point{500, NAN}, Point{NAN, 500}, Point{0, NAN}}) {
      compare(function_named("GEOSPreparedIntersects"), {.b = session_.make(odd).get()});
    }
    for (int i = 0; i < 40; ++i) {
      const Figure small{2, {{parcel(inland(), 2, 5), parcel(inland(), 1, 3)}}};
      const Figure plain{2, {{small.parts[0][0]}}};
      compare(kPreparedRelations,
              either(i % 4 == 0   ? small
                     : i % 4 == 1 ? boundary_of(plain)
                                  : plain,
                     2)
                  .get(),
              4);
    }
    for (int i = 0; i < 10; ++i) {
      use(either(big, 1));
      const Point at = random.one_in(2) ? inland() : probe_point(big, random);
      compare(kRelations | kDistances, session_.make(at).get(), 4);
      const Figure around{2, {{parcel(big.parts[0][0][0], random.uniform(1, 400), 5)}}};
      compare(kEverything & ~kProperties, around, 6);
      use(around);
      compare(kRelations | kDistances, either(big, 1).get(), 4);
    }
  });
  EXPECT_GT(share("engine", "PreparedContains"), 0.5);
}

TEST_F(Generated, RectanglesAndTheirLookAlikes) {
  for_seeds(600, [&](Random& random) {
    const double high = random.one_in(2) ? 7 : 5;
    Path ring{{-1, 0}, {high, 0}, {high, high}, {-1, high}};
    if (random.one_in(2)) std::reverse(ring.begin(), ring.end());
    std::rotate(ring.begin(), ring.begin() + random.below(4), ring.end());
    if (random.one_in(3)) {
      double& moved = random.one_in(2) ? random.pick(ring).x : random.pick(ring).y;
      moved += std::ldexp(random.one_in(2) ? 1 : -1, -random.between(30, 52));
    }
    ring.push_back(ring[0]);
    const Figure box{2, {{ring}}};
    const Figure other = lattice_figure(random, random.below(3), 4, !random.one_in(4));
    const double lift = random.one_in(4) ? std::ldexp(1, -random.between(30, 52)) : 0.5;
    const Figure lifted = each_vertex(other, [&](Point p) { return Point{p.x, p.y + lift}; });
    for (const bool box_first : {true, false}) {
      use(maybe_awkward(box_first ? box : lifted, random, box_first ? 6 : 2));
      const Session::Owned b = maybe_awkward(box_first ? lifted : box, random, box_first ? 2 : 6);
      compare(kRelations, b.get(), 2);
    }
  });
  EXPECT_GT(share("engine", "GEOSIntersects"), 0.25);
  EXPECT_GT(share("faster", "GEOSIntersects"), 0.1);
}

TEST_F(Generated, PointsInOneOfManyParts) {
  for_seeds(300, [&](Random& random) {
    Figure many{2, {}};
    for (int i = 0; i < 20; ++i) {
      const Point centre{random.uniform(0, 9), random.uniform(0, 9)};
      many.parts.push_back({parcel(centre, 1.5, 5)});
      if (random.one_in(3))
        many.parts.back().push_back(parcel(centre, random.uniform(0.3, 1.55), 4));
    }
    for (int i = 0; i < 3; ++i) {
      use(maybe_awkward(many, random, 2));
      const Figure point{0, {{{probe_point(many, random)}}}};
      compare(kDistances, maybe_awkward(point, random, 6).get());
    }
  });
  EXPECT_GT(share("engine", "GEOSDistance$"), 0.4);
  EXPECT_GT(share("engine", "GEOSNearestPoints"), 0.4);
}

TEST_F(Generated, PointsOnEveryTier) {
  for_seeds(24, [&](Random& random) {
    Figure a = random.one_in(3)   ? subdivided(lattice_figure(random, 2, 10, random.one_in(2)), 16)
               : random.one_in(3) ? worst_case(random)
                                  : big_figure(random);
    if (random.one_in(3)) a = each_vertex(a, tenth);
    use(a);
    const Function* xy = geos_minor() >= 12 ? &function_named("GEOSPreparedContainsXY") : nullptr;
    std::vector<Point> borders = cell_border_points(a, random, 1000);
    for (int i = 0; i < 3000; ++i) {
      const Point point = i % 3 == 2 && !borders.empty() ? borders[i / 3] : probe_point(a, random);
      const Session::Owned b = session_.make(point);
      compare(function_named(i % 2 == 0 ? "GEOSPreparedIntersects" : "GEOSPreparedContains"),
              {.b = b.get()});
      if (xy != nullptr) compare(*xy, {.b = b.get(), .xy = point});
      if (i % 300 == 0) compare(kPreparedRelations, b.get(), 2);
    }
  });
  EXPECT_GT(share("engine", "PreparedIntersects"), 0.9);
}

TEST_F(Generated, BigAgainstSmall) {
  for_seeds(120, [&](Random& random) {
    const Figure big = big_figure(random);
    Session::Owned made = session_.make(big);
    STOCK(GEOSSetSRID_r)(session_.context, made.get(), random.below(3));
    const Session::Owned copy = session_.own(STOCK(GEOSGeom_clone_r)(session_.context, made.get()));
    use(std::move(made));
    compare(kProperties);
    for (int i = 0; i < 16; ++i) {
      const Session::Owned small = session_.make(small_near(big, random));
      compare(kOverlays | kDistances, small.get(), 3);
      if (i % 4 == 0) compare(kRelations, small.get(), 8);
    }
    for (int i = 0; i < 16; ++i) {
      use(small_near(big, random));
      compare(kOverlays | kDistances, copy.get(), 3);
      if (i % 4 == 0) compare(kRelations, copy.get(), 8);
    }
  });
  EXPECT_GT(share("engine", "Intersection"), 0.5);
  for (const char* name : {"GEOSDifference", "GEOSSymDifference", "GEOSUnion"}) {
    EXPECT_GT(share("engine", name), 0.2) << name;
  }
  EXPECT_GT(share("engine", "Distance"), 0.6);
  EXPECT_GT(share("engine", "NearestPoints"), 0.2);
}

TEST_F(Generated, SmallJustBeyondTheExtentOfBig) {
  for_seeds(40, [&](Random& random) {
    const Figure big = big_figure(random);
    use(big);
    for (int i = 0; i < 10; ++i) {
      const Figure small = small_near(big, random);
      const Point at = small.parts[0][0][0];
      const double out =
          random.uniform(85, 125) / std::max({std::abs(at.x), std::abs(at.y), 1.0}) - 1;
      compare(function_named(i % 2 == 0 ? "GEOSIntersection" : "GEOSDifference"),
              {.b = session_
                        .make(each_vertex(small,
                                          [&](Point p) {
                                            return Point{p.x + at.x * out, p.y + at.y * out};
                                          }))
                        .get()});
    }
  });
  EXPECT_GT(share("engine", "Intersection"), geos_minor() == 11 ? 0.5 : 0.1);
  EXPECT_GT(share("engine", "Difference"), 0.25);
}

TEST_F(Generated, ShapesThatNeedTheSliceScan) {
  for_seeds(40, [&](Random& random) {
    const Figure shape = worst_case(random);
    use(damaged(shape, random));
    compare(kProperties, nullptr, 2);
    use(random.one_in(3) ? boundary_of(shape) : shape);
    compare(kProperties, nullptr, 2);
    const double shift = random.one_in(4) ? 0 : 2;
    Figure other = each_vertex(shape, [&](Point p) {
      return shape.parts[0][0][0].y == 0 && shape.parts.size() == 1
                 ? Point{p.x * (1 - shift / 1024), p.y * (1 - shift / 1024)}
                 : Point{p.x + shift, p.y + shift};
    });
    if (random.one_in(2)) other = boundary_of(other);
    compare(kRelations, random.one_in(3) ? damaged(other, random) : other, 12);
  });
  EXPECT_GT(share("engine", "isSimple"), 0.9);
  EXPECT_GT(share("engine", "Relate"), 0.2);
}

}  // namespace
}  // namespace geos_turbo::test
