// One prepared geometry, many threads, and forks among them.
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <barrier>
#include <latch>
#include <thread>

#include "tests/dropin/fixture.h"
#include "tests/support/leaks.h"

namespace geos_turbo::test {
namespace {

using Threads = DropIn;

TEST_F(Threads, ShareAPreparedGeometryFromItsFirstQuery) {
  constexpr int kThreads = 4;
  struct Query {
    const Function* function;
    std::string wkt;
    std::string expected;
  };
  // Enough points to build the grid, with every other function, and collections of
  // overlapping polygons, which GEOS answers.
  std::vector<Query> queries;
  const GEOSPreparedGeometry* stock = STOCK(GEOSPrepare_r)(session_.context, big_.get());
  while (queries.size() < 600) {
    const Function& function = queries.size() % 10 == 0 ? random_.pick(functions())
                                                        : function_named("GEOSPreparedIntersects");
    if (!function.prepared()) continue;
    const Point at = probe_point(figure_, random_);
    std::string wkt =
        to_wkt(random_.one_in(8) ? Figure{2, {{parcel(at, 2, 5)}}} : Figure{0, {{{at}}}});
    if (random_.one_in(30)) wkt = overlapping_polygons(at);
    const Session::Owned b = session_.read(wkt);
    queries.push_back(
        {&function, wkt, function.stock(session_, {.prepared = stock, .b = b.get()})});
  }
  STOCK(GEOSPreparedGeom_destroy_r)(session_.context, stock);

  std::atomic<int> by_engine = 0;
  std::atomic<int> by_geos = 0;
  for (std::uint64_t round = 0; round < scaled(8); ++round) {
    const Session::Owned base = session_.make(figure_);
    const GEOSPreparedGeometry* shared = OURS(GEOSPrepare_r)(session_.context, base.get());
    std::latch start(kThreads);
    std::vector<std::thread> threads;
    threads.reserve(kThreads);
    for (int t = 0; t < kThreads; ++t) {
      threads.emplace_back([&, t] {
        Session own;
        start.arrive_and_wait();
        for (std::size_t i = 0; i < queries.size(); ++i) {
          const Query& query = queries[(i + 10 * (t + round)) % queries.size()];
          const Session::Owned b = own.read(query.wkt);
          EXPECT_EQ(query.function->ours(own, {.prepared = shared, .b = b.get()}), query.expected);
          ++(last_route() == "engine" ? by_engine : by_geos);
        }
      });
    }
    for (std::thread& thread : threads) thread.join();
    OURS(GEOSPreparedGeom_destroy_r)(session_.context, shared);
  }
  EXPECT_GT(by_engine, 10 * by_geos);
  EXPECT_GT(by_geos, 0);
}

// Threads race to stamp, index and evict the same plain geometries, while one sets user data on
// them.
TEST_F(Threads, ShareResidentIndexes) {
  constexpr int kThreads = 4;
  const Function* asked[] = {&function_named("GEOSIntersects"), &function_named("GEOSDistance"),
                             &function_named("GEOSisValid"), &function_named("GEOSProject"),
                             &function_named("GEOSInterpolate")};
  const long hits = resident_figure("hits");
  for (std::uint64_t round = 0; round < scaled(10); ++round) {
    struct Query {
      const Function* function;
      Arguments arguments;
      std::string expected;
    };
    std::vector<Session::Owned> shapes;
    std::vector<Session::Owned> points;
    std::vector<Query> queries;
    for (int i = 0; i < 4; ++i) {
      const Figure figure = country(random_, 200, 2, 2);
      shapes.push_back(session_.make(i == 0 ? boundary_of(figure) : figure));
    }
    for (int i = 0; i < 600; ++i) {
      points.push_back(session_.make(Point{random_.uniform(-99, 99), random_.uniform(-99, 99)}));
      const Function* function = asked[random_.below(i % 4 == 0 ? 5 : 3)];
      const Arguments arguments{
          .a = shapes[i % 4].get(), .b = points.back().get(), .limit = 1.0 * i};
      queries.push_back({function, arguments, function->stock(session_, arguments)});
    }
    std::latch start(kThreads);
    std::vector<std::thread> threads;
    threads.reserve(kThreads);
    for (int t = 0; t < kThreads; ++t) {
      threads.emplace_back([&, t] {
        Session own;
        start.arrive_and_wait();
        for (std::size_t i = 0; i < queries.size(); ++i) {
          EXPECT_EQ(queries[i].function->ours(own, queries[i].arguments), queries[i].expected);
          if (t != 0 || i % 41 != 0) continue;
          GEOSGeometry* shape = shapes[i % 4].get();
          OURS(GEOSGeom_setUserData_r)(own.context, shape, &own);
          std::this_thread::yield();
          EXPECT_EQ(OURS(GEOSGeom_getUserData_r)(own.context, shape), &own);
          OURS(GEOSGeom_setUserData_r)(own.context, shape, nullptr);
        }
      });
    }
    for (std::thread& thread : threads) thread.join();
  }
  EXPECT_GT(resident_figure("hits") - hits, static_cast<long>(scaled(10'000)));
}

// Stock only reads these points, so GEOS 3.11 has yet to store their envelopes.
TEST_F(Threads, ShareNewPoints) {
  const Session::Owned line = session_.make(boundary_of(figure_));
  const Function& project = function_named("GEOSProject");
  std::vector<std::pair<Session::Owned, std::string>> points;
  for (int i = 0; i < 300; ++i) {
    Session::Owned point = session_.make(Point{random_.uniform(-99, 99), random_.uniform(-99, 99)});
    std::string expected = project.stock(session_, {.a = line.get(), .b = point.get()});
    points.emplace_back(std::move(point), std::move(expected));
  }
  std::barrier together(2);
  const auto project_all = [&] {
    Session own;
    for (const auto& [point, expected] : points) {
      together.arrive_and_wait();
      EXPECT_EQ(project.ours(own, {.a = line.get(), .b = point.get()}), expected);
    }
    EXPECT_EQ(last_route(), "engine");
  };
  std::thread other(project_all);
  project_all();
  other.join();
}

TEST_F(Threads, AForkLeavesNoLockHeld) {
  const GEOSPreparedGeometry* shared = OURS(GEOSPrepare_r)(session_.context, big_.get());
  const Session::Owned collection = session_.read(overlapping_polygons({110, 0}));
  // An error handler runs while GEOS's side is locked, and an infinite coordinate gets us there.
  struct Pause {
    std::latch entered{1};
    std::latch forked{1};
  } pause;
  std::thread holder([&] {
    Session own;
    const auto wait_for_fork = [](const char* /*message*/, void* data) {
      static_cast<Pause*>(data)->entered.count_down();
      static_cast<Pause*>(data)->forked.wait();
    };
    const Session::Owned bad = own.read("LINESTRING (-Inf 0, 50 50)");
    STOCK(GEOSContext_setErrorMessageHandler_r)(own.context, wait_for_fork, &pause);
    const LeaksIgnored of_geos;
    EXPECT_EQ(OURS(GEOSPreparedIntersects_r)(own.context, shared, bad.get()), 2);
    if (!pause.entered.try_wait()) pause.entered.count_down();
  });
  pause.entered.wait();
  const pid_t child = fork();
  if (child == 0) {
    alarm(20);
    const bool answered =
        OURS(GEOSPreparedIntersects_r)(session_.context, shared, parcel_.get()) == 1 &&
        OURS(GEOSPreparedIntersects_r)(session_.context, shared, collection.get()) == 1;
    _exit(answered ? 0 : 1);
  }
  pause.forked.count_down();
  holder.join();
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  OURS(GEOSPreparedGeom_destroy_r)(session_.context, shared);
}

}  // namespace
}  // namespace geos_turbo::test
