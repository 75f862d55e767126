// Cancellation, and handlers that throw.
#include <thread>
#include <utility>

#include "tests/dropin/fixture.h"
#include "tests/support/leaks.h"

namespace geos_turbo::test {
namespace {

constexpr const char* kInterrupted = "E: InterruptedException: Interrupted!\n";
int polls_left = 0;

class Interrupts : public DropIn {
 protected:
  ~Interrupts() override {
    STOCK(GEOS_interruptRegisterCallback)(nullptr);
    STOCK(GEOS_interruptCancel)();
  }

  /// Takes the pending request, if there is one.
  bool request_was_pending() {
    const bool failed = !session_.own(STOCK(GEOSConvexHull_r)(session_.context, bow_tie_.get()));
    session_.messages.clear();
    return failed;
  }

  Session::Owned long_job_ = session_.make(star(random_, 60'000));
};

TEST_F(Interrupts, APendingRequestIsTakenOrLeftButNeverLost) {
  const Session::Owned line = session_.read("LINESTRING (-200 0, 0 1, 200 0)");
  const Session::Owned crossing = session_.read("LINESTRING (1 -9, 1 9)");
  int taken = 0;
  for (const Function& function : functions()) {
    for (const GEOSGeometry* a : {big_.get(), line.get(), long_job_.get()}) {
      // The long job is too long for stock, and for most functions.
      const bool long_job = a == long_job_.get();
      if (long_job && function.name != "GEOSisValid") continue;
      const GEOSPreparedGeometry* prepared = OURS(GEOSPrepare_r)(session_.context, a);
      const Arguments arguments{.a = a, .prepared = prepared, .b = crossing.get()};
      const std::string expected = long_job ? "" : function.ours(session_, arguments);
      session_.messages.clear();
      STOCK(GEOS_interruptRequest)();
      const std::string result = function.ours(session_, arguments);
      const bool interrupted = session_.messages.find(kInterrupted) != std::string::npos;
      const bool by_engine = last_route() == "engine";
      taken += interrupted && by_engine ? 1 : 0;
      EXPECT_EQ(result == expected, !interrupted) << function.name;
      // GEOS's own overlay can swallow a request, when it starts again by another method.
      EXPECT_TRUE(request_was_pending() != interrupted || !by_engine) << function.name;
      OURS(GEOSPreparedGeom_destroy_r)(session_.context, prepared);
    }
  }
  EXPECT_GT(taken, 0);
}

TEST_F(Interrupts, AProgressCallbackHearsWhatItWouldOnStock) {
  using Callback = void (*)(double, const char*, void*);
  const auto set = reinterpret_cast<Callback (*)(GEOSContextHandle_t, Callback, void*)>(
      symbol(Side::ours, "GEOSContext_setProgressCallback_r"));
  if (set == nullptr) GTEST_SKIP() << "needs GEOS 3.15";
  std::vector<double> heard;
  set(
      session_.context,
      [](double done, const char* /*message*/, void* all) {
        static_cast<std::vector<double>*>(all)->push_back(done);
      },
      &heard);
  for (const Function& function : functions()) {
    fresh(function, Side::stock);
    const std::vector<double> expected = std::exchange(heard, {});
    fresh(function, Side::ours);
    EXPECT_EQ(std::exchange(heard, {}), expected) << function.name;
    EXPECT_NE(last_route(), "engine") << function.name;
  }
  set(session_.context, nullptr, nullptr);
  OURS(GEOSisValid_r)(session_.context, big_.get());
  EXPECT_EQ(last_route(), "engine");
}

TEST_F(Interrupts, TheGlobalCallbackStopsALongCall) {
  STOCK(GEOS_interruptRegisterCallback)
  ([] {
    if (--polls_left == 0) STOCK(GEOS_interruptRequest)();
  });
  for (const char* name :
       {"GEOSisValid", "GEOSisValidReason", "GEOSisValidDetail", "GEOSisSimple"}) {
    polls_left = 20;
    const std::string result = function_named(name).ours(session_, {.a = long_job_.get()});
    EXPECT_TRUE(result == "null" || result[0] == '2') << name << " gave " << result;
    EXPECT_EQ(std::exchange(session_.messages, ""), kInterrupted) << name;
    EXPECT_EQ(last_route(), "engine");
    EXPECT_EQ(polls_left, 0);
    EXPECT_FALSE(request_was_pending());
  }
}

TEST_F(Interrupts, StopALongRelateAndLeaveThePreparedGeometryUsable) {
  const Figure strips = boundary_of(hatch(8000));
  const Session::Owned a = session_.make(strips);
  const Session::Owned b = session_.make(each_vertex(strips, [](Point p) {
    return Point{p.x + 2, p.y + 2};
  }));
  const GEOSPreparedGeometry* prepared = OURS(GEOSPrepare_r)(session_.context, a.get());
  STOCK(GEOS_interruptRegisterCallback)
  ([] {
    if (--polls_left == 0) STOCK(GEOS_interruptRequest)();
  });
  polls_left = 10;
  EXPECT_EQ(OURS(GEOSPreparedTouches_r)(session_.context, prepared, b.get()), 2);
  EXPECT_EQ(session_.messages, kInterrupted);
  EXPECT_EQ(OURS(GEOSPreparedIntersects_r)(session_.context, prepared, a.get()), 1);
  EXPECT_EQ(last_route(), "engine");
  OURS(GEOSPreparedGeom_destroy_r)(session_.context, prepared);
}

TEST_F(Interrupts, TheContextCallbackStopsALongCall) {
  using Callback = int (*)(void*);
  const auto set = reinterpret_cast<Callback (*)(GEOSContextHandle_t, Callback, void*)>(
      symbol(Side::stock, "GEOSContext_setInterruptCallback_r"));
  if (set == nullptr) GTEST_SKIP() << "needs GEOS 3.14";
  polls_left = 20;
  set(
      session_.context, [](void* /*data*/) { return --polls_left == 0 ? 1 : 0; }, nullptr);
  EXPECT_EQ(OURS(GEOSisValid_r)(session_.context, long_job_.get()), 2);
  EXPECT_EQ(session_.messages, kInterrupted);
  EXPECT_EQ(last_route(), "engine");
}

struct HostError {};
void throw_host_error(const char* /*message*/, void* /*data*/) { throw HostError{}; }

TEST_F(Interrupts, AnErrorHandlerThatThrowsUnwindsThroughUs) {
  const GEOSPreparedGeometry* prepared = OURS(GEOSPrepare_r)(session_.context, big_.get());
  const Session::Owned bad = session_.read("LINESTRING (-Inf 0, 50 50)");
  STOCK(GEOSContext_setErrorMessageHandler_r)(session_.context, throw_host_error, nullptr);
  {
    const LeaksIgnored of_geos;
    EXPECT_THROW(OURS(GEOSPreparedIntersects_r)(session_.context, prepared, bad.get()), HostError);
  }
  STOCK(GEOS_interruptRequest)();
  EXPECT_THROW(OURS(GEOSisValid_r)(session_.context, long_job_.get()), HostError);
  EXPECT_EQ(std::uncaught_exceptions(), 0);

  // Another thread can take the lock, so it was let go.
  std::thread([&] {
    const Session own;
    EXPECT_EQ(OURS(GEOSPreparedIntersects_r)(own.context, prepared, parcel_.get()), 1);
  }).join();
  OURS(GEOSPreparedGeom_destroy_r)(session_.context, prepared);
}

TEST_F(Interrupts, ANoticeHandlerThatThrowsBecomesAnError) {
  STOCK(GEOSContext_setNoticeMessageHandler_r)(session_.context, throw_host_error, nullptr);
  const char expected = STOCK(GEOSisValid_r)(session_.context, bow_tie_.get());
  const std::string message = std::exchange(session_.messages, "");
  EXPECT_EQ(OURS(GEOSisValid_r)(session_.context, bow_tie_.get()), expected);
  EXPECT_EQ(session_.messages, message);
  EXPECT_EQ(last_route(), "invalid");
}

}  // namespace
}  // namespace geos_turbo::test
