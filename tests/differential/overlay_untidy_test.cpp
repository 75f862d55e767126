// Overlays and unary unions of untidy input, byte for byte.
#include <sstream>

#include "geos_turbo/geos_turbo.h"
#include "tests/differential/seeded.h"
#include "tests/support/overlay_untidy_scenes.h"

namespace geos_turbo::test {
namespace {

/// The calls of this process that the statistics have under a route.
double counted(const std::string& route) {
  std::string text(OURS(geos_turbo_stats)(nullptr, 0) + 1, 0);
  OURS(geos_turbo_stats)(text.data(), text.size());
  std::istringstream lines(text);
  double sum = 0;
  std::string function;
  std::string taken;
  for (double calls = 0; lines >> function >> taken >> calls;) {
    if (taken == route && !function.starts_with("GEOSPrepare")) sum += calls;
  }
  return sum;
}

class UntidyOverlays : public Seeded {
 protected:
  /// The steps that have gone to GEOS, for each call of this test that the engine has answered.
  [[nodiscard]] double steps_per_call() const {
    const double steps = (counted("step") - steps_before_) / (counted("engine") - calls_before_);
    std::cout << "steps_per_call=" << steps << '\n';
    return steps;
  }

  template <class Body>
  void for_scenes(std::uint64_t count, Body body) {
    for_seeds(count, [&](Random& random) {
      UntidyScenes scenes(session_, random);
      body(scenes, random);
    });
  }

  void compare_either_way(Session::Owned a, Session::Owned b, Random& random) {
    if (random.one_in(2)) std::swap(a, b);
    STOCK(GEOSSetSRID_r)(session_.context, a.get(), random.below(3));
    use(std::move(a));
    compare(kOverlays, b.get());
  }

  void compare_union(Session::Owned all, Random& random) {
    STOCK(GEOSSetSRID_r)(session_.context, all.get(), random.below(3));
    use(std::move(all));
    compare(function_named("GEOSUnaryUnion"), {});
  }

  /// Leaves out the calls for which GEOS has a shortcut.
  [[nodiscard]] double engine_share() const { return share("engine") / (1 - share("faster")); }

  /// A collection of up to `most` members.
  template <class Make>
  static Session::Owned several(UntidyScenes& scenes, Random& random, int most, Make make) {
    std::vector<Session::Owned> members;
    for (int n = random.between(2, most); n > 0; --n) members.push_back(make());
    return scenes.collect(std::move(members));
  }

  /// Any two operands of lines or polygons that the other tests take flat.
  static FigurePair some_paths(UntidyScenes& scenes, Random& random) {
    for (;;) {
      FigurePair pair = random.one_in(4)   ? ordinary_pair(random)
                        : random.one_in(6) ? close_pair(random)
                                           : FigurePair{scenes.figure(random.between(1, 2)),
                                                        scenes.figure(random.between(1, 2))};
      if (random.one_in(8)) pair.first = with_repeats(pair.first, random);
      if (pair.first.dimension > 0 && pair.second.dimension > 0) return pair;
    }
  }

 private:
  const double steps_before_ = counted("step");
  const double calls_before_ = counted("engine");
};

constexpr Relief kReliefs[] = {Relief::none, Relief::level, Relief::terrain, Relief::own,
                               Relief::rough};

TEST_F(UntidyOverlays, WithEmptyParts) {
  caps_.stock_crashes = 0.1;
  for_scenes(300, [&](UntidyScenes& scenes, Random& random) {
    const Relief z = random.one_in(4) ? Relief::level : Relief::none;
    Session::Owned a = scenes.with_empty_part(scenes.figure(random.below(3)), z);
    compare_either_way(std::move(a), scenes.make(scenes.figure(random.between(1, 2))), random);
  });
  EXPECT_GT(engine_share(), 0.8);
}

TEST_F(UntidyOverlays, WithAnEmptyOperand) {
  caps_.stock_crashes = 0.02;
  for_scenes(300, [&](UntidyScenes& scenes, Random& random) {
    Session::Owned a = scenes.anything(1, random.one_in(4) ? Relief::terrain : Relief::none);
    compare_either_way(std::move(a), scenes.empty(), random);
  });
  // Through the C API, the factory of a collection with no members cannot be told.
  EXPECT_GT(share("faster") + share("precision"), 0.3);
  EXPECT_EQ(share("engine") > 0.02, geos_minor() >= 12);
}

TEST_F(UntidyOverlays, OfCollections) {
  caps_.stock_crashes = is_one_of({"3.11.0"}) ? 0.12 : 0.05;
  // GEOS 3.11 answers most of these itself, and slowly.
  for_scenes(geos_minor() >= 12 ? 400 : 20, [&](UntidyScenes& scenes, Random& random) {
    Session::Owned a = several(scenes, random, 4, [&] {
      return random.one_in(40) ? scenes.make(scenes.invalid_polygon()) : scenes.anything(1);
    });
    compare_either_way(std::move(a), scenes.anything(2), random);
  });
  if (geos_minor() < 12) {
    EXPECT_GT(share("collection"), 0.3);
    return;
  }
  EXPECT_GT(engine_share(), 0.8);
  EXPECT_LT(steps_per_call(), 0.3);
}

TEST_F(UntidyOverlays, OfCollectionsOfOneDimension) {
  for_scenes(geos_minor() >= 12 ? 200 : 60, [&](UntidyScenes& scenes, Random& random) {
    const int dimension = random.below(3);
    const Relief z = random.one_in(5) ? Relief::level : Relief::none;
    Session::Owned a =
        several(scenes, random, 3, [&] { return scenes.make(scenes.figure(dimension), z); });
    compare_either_way(std::move(a), scenes.make(scenes.figure(random.below(3))), random);
  });
  EXPECT_EQ(share("engine") > 0, !is_one_of({"3.11.0"}));
  EXPECT_TRUE(is_one_of({"3.11.0"}) || engine_share() > 0.3) << engine_share();
}

// The mask comes often enough to keep its dissolved members.
TEST_F(UntidyOverlays, WithARepairedMask) {
  if (is_one_of({"3.11.0"})) GTEST_SKIP() << "GEOS 3.11.0 gets every collection";
  for_seeds(10, [&](Random& random) {
    Figure land = country(random, 300, 2, 3);
    Path& shell = land.parts[0][0];
    const auto east = std::ranges::max_element(shell.begin() + 1, shell.end() - 1, {}, &Point::x);
    shell.insert(east, {*east, {east->x + 3, east->y}});
    use(session_.own(STOCK(GEOSMakeValid_r)(session_.context, session_.make(land).get())));
    for (int i = 0; i < 12; ++i) {
      Point centre = random_vertex(land, random);
      centre.x += random.uniform(-1, 1);
      const Figure plot{2, {{parcel(centre, random.uniform(1, 30), 7)}}};
      const Session::Owned b = session_.make(random.one_in(3) ? boundary_of(plot) : plot);
      compare(function_named("GEOSIntersection"), {.b = b.get()});
      compare(function_named("GEOSIntersection"), {.a = b.get(), .b = a_.get()});
    }
  });
  EXPECT_GT(engine_share(), geos_minor() >= 12 ? 0.95 : 0.7);
}

// GEOS 3.11 has an older algorithm for these.
TEST_F(UntidyOverlays, ClippedByACollectionWithAFarMember) {
  if (is_one_of({"3.11.0"})) GTEST_SKIP() << "GEOS 3.11.0 gets every collection";
  for_scenes(400, [&](UntidyScenes& scenes, Random& random) {
    auto [mask, other] = random.one_in(2)
                             ? ordinary_pair(random)
                             : FigurePair{scenes.figure(2), scenes.figure(random.between(1, 2))};
    if (mask.dimension != 2 || other.dimension == 0) return;
    const auto move_away = [](Point p) { return Point{p.x + 1000, p.y}; };
    std::vector<Session::Owned> members;
    members.push_back(scenes.make(mask));
    members.push_back(scenes.make(each_vertex(scenes.figure(random.below(2)), move_away)));
    if (random.one_in(2)) std::swap(members[0], members[1]);
    use(scenes.collect(std::move(members)));
    const Session::Owned b = scenes.make(other);
    compare(function_named("GEOSIntersection"), {.b = b.get()});
    compare(function_named("GEOSIntersection"), {.a = b.get(), .b = a_.get()});
  });
  EXPECT_GT(engine_share(), geos_minor() >= 12 ? 0.95 : 0.3);
}

TEST_F(UntidyOverlays, DrapedOnOneTerrain) {
  for_scenes(400, [&](UntidyScenes& scenes, Random& random) {
    const auto [a, b] = some_paths(scenes, random);
    Session::Owned draped = scenes.make(a, Relief::terrain);
    compare_either_way(std::move(draped),
                       scenes.make(b, random.one_in(2) ? Relief::terrain : Relief::none), random);
  });
  EXPECT_GT(engine_share(), 0.75);
}

// Crossings are rounded on to vertices here, which then keep their own Z.
TEST_F(UntidyOverlays, OfDrapedLinesThatAllButCoincide) {
  for_scenes(150, [&](UntidyScenes& scenes, Random& random) {
    const Figure line = each_vertex(scenes.figure(1), [](Point p) {
      return Point{p.x - 949500.1, p.y + 313700.3};
    });
    use(scenes.make(line, Relief::own));
    const Session::Owned copy = scenes.make(shaken(line, random, 1.2e-10), Relief::own);
    compare(function_named("GEOSIntersection"), {.b = copy.get()});
  });
  EXPECT_GT(engine_share(), 0.05);
}

TEST_F(UntidyOverlays, WithAnyZAndM) {
  for_scenes(800, [&](UntidyScenes& scenes, Random& random) {
    const auto lift = [&](const Figure& figure) {
      const Relief z = random.pick(kReliefs);
      return scenes.make(figure, z, random.one_in(2) ? random.pick(kReliefs) : Relief::none);
    };
    const auto [a, b] = some_paths(scenes, random);
    Session::Owned first = lift(a);
    compare_either_way(std::move(first), lift(b), random);
  });
  EXPECT_GT(engine_share(), 0.5);
  EXPECT_GT(share("z_or_m"), 0.05);
}

TEST_F(UntidyOverlays, InSeveralIsolatedPoints) {
  int several_points = 0;
  for_scenes(400, [&](UntidyScenes& scenes, Random& random) {
    Figure a = scenes.figure(1);
    for (int more = random.below(12); more > 0; --more)
      a.parts.push_back(scenes.figure(1).parts[0]);
    const Session::Owned b = scenes.make(scenes.figure(random.between(1, 2)));
    use(a);
    const Session::Owned made =
        session_.own(STOCK(GEOSIntersection_r)(session_.context, a_.get(), b.get()));
    several_points += STOCK(GEOSGeomTypeId_r)(session_.context, made.get()) == GEOS_MULTIPOINT;
    compare(function_named("GEOSIntersection"), {.b = b.get()});
    compare(function_named("GEOSIntersection"), {.a = b.get(), .b = a_.get()});
  });
  EXPECT_GT(several_points, scaled(400) / 8);
  EXPECT_GT(engine_share(), 0.85);
}

TEST_F(UntidyOverlays, UnaryUnionOfAnything) {
  caps_.stock_crashes = 0.2;
  for_scenes(800, [&](UntidyScenes& scenes, Random& random) {
    compare_union(several(scenes, random, 6, [&] { return scenes.anything(2); }), random);
  });
  EXPECT_LT(steps_per_call(), 0.05);
  EXPECT_GT(engine_share(), 0.75);
}

TEST_F(UntidyOverlays, UnaryUnionOfLines) {
  for_scenes(400, [&](UntidyScenes& scenes, Random& random) {
    if (random.one_in(8)) {
      return compare_union(scenes.make(boundary_of(cells_with_t_junctions(random))), random);
    }
    const auto line = [&] {
      return scenes.make(random.one_in(3) ? boundary_of(scenes.figure(2)) : scenes.figure(1));
    };
    compare_union(several(scenes, random, 8, line), random);
  });
  EXPECT_GT(engine_share(), 0.95);
}

TEST_F(UntidyOverlays, UnaryUnionWithZAndM) {
  caps_.stock_crashes = 0.2;
  for_scenes(800, [&](UntidyScenes& scenes, Random& random) {
    const Relief z = random.pick(kReliefs);
    const Relief m = random.one_in(3) ? random.pick(kReliefs) : Relief::none;
    const bool some_flat = random.one_in(2);
    const bool only_polygons = random.one_in(2);
    const auto member = [&] {
      const Relief own_z = some_flat && random.one_in(2) ? Relief::none : z;
      return only_polygons ? scenes.make(scenes.figure(2), own_z, m) : scenes.anything(0, own_z, m);
    };
    compare_union(several(scenes, random, 7, member), random);
  });
  EXPECT_GT(engine_share(), 0.7);
  EXPECT_LT(steps_per_call(), 1);
}

// Where GEOS fails on a step, the host gets that error, and the call counts as answered.
TEST_F(UntidyOverlays, UnaryUnionWithInvalidRows) {
  for_scenes(400, [&](UntidyScenes& scenes, Random& random) {
    Figure rows = scenes.invalid_polygon();
    for (int n = random.between(1, 8); n > 0; --n) {
      rows.parts.push_back(scenes.figure(2).parts[0]);
      std::swap(rows.parts.back(), random.pick(rows.parts));
    }
    use(rows);
    compare(kUnaryUnions);
  });
  EXPECT_GT(share("engine", "UnaryUnion"), 0.95);
  EXPECT_LT(steps_per_call(), 3);
}

TEST_F(UntidyOverlays, AnInvalidRowCostsOneStep) {
  Figure rows{2, {{{{0, 0}, {4, 0}, {3, 1}, {4, 1}, {4, 0}, {8, 0}, {8, 8}, {0, 8}, {0, 0}}}}};
  for (int i = 1; i < 20; ++i) rows.parts.push_back({parcel({10.0 + i, 0.3 * i}, 2, 5)});
  use(rows);
  EXPECT_EQ(compare(function_named("GEOSUnaryUnion"), {}), "engine");
  EXPECT_EQ(session_.messages, "");
  EXPECT_EQ(steps_per_call(), 1);
}

}  // namespace
}  // namespace geos_turbo::test
