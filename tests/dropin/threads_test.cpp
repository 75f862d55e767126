// One prepared geometry, many threads, and forks among them.
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <latch>
#include <thread>

#include "tests/dropin/fixture.h"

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
  // Enough points to build the grid, with every other function, and collections for the twin.
  std::vector<Query> queries;
  const GEOSPreparedGeometry* stock = STOCK(GEOSPrepare_r)(session_.context, big_.get());
  while (queries.size() < 600) {
    const Function& function = queries.size() % 10 == 0 ? random_.pick(functions())
                                                        : function_named("GEOSPreparedIntersects");
    if (!function.prepared()) continue;
    const Point at = probe_point(figure_, random_);
    std::string wkt =
        to_wkt(random_.one_in(8) ? Figure{2, {{parcel(at, 2, 5)}}} : Figure{0, {{{at}}}});
    if (random_.one_in(30)) wkt = wkt.insert(0, "GEOMETRYCOLLECTION (").append(")");
    const Session::Owned b = session_.read(wkt);
    queries.push_back(
        {&function, wkt, function.stock(session_, {.prepared = stock, .b = b.get()})});
  }
  STOCK(GEOSPreparedGeom_destroy_r)(session_.context, stock);

  std::atomic<int> by_engine = 0;
  std::atomic<int> by_twin = 0;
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
          ++(last_route() == "engine" ? by_engine : by_twin);
        }
      });
    }
    for (std::thread& thread : threads) thread.join();
    OURS(GEOSPreparedGeom_destroy_r)(session_.context, shared);
  }
  EXPECT_GT(by_engine, 10 * by_twin);
  EXPECT_GT(by_twin, 0);
}

TEST_F(Threads, AForkLeavesNoLockHeld) {
  const GEOSPreparedGeometry* shared = OURS(GEOSPrepare_r)(session_.context, big_.get());
  const Session::Owned collection = session_.read("GEOMETRYCOLLECTION (POINT (110 0))");
  // An error handler runs while the twin is locked, and an infinite coordinate gets us there.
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
