// Buffers as a host meets them: parameters that change, and cancellation.
#include "tests/dropin/fixture.h"
#include "tests/support/buffer_scenes.h"

namespace geos_turbo::test {
namespace {

using HostBuffers = DropIn;

TEST_F(HostBuffers, ParametersAreReadAtEachCall) {
  const auto context = session_.context;
  GEOSBufferParams* params = STOCK(GEOSBufferParams_create_r)(context);
  const Session::Owned line = session_.read("LINESTRING (1 1, 9 2, 3 4)");
  const std::string usual = may_read_in_place() ? "engine" : "unsupported";
  std::string previous;
  const auto route_of_new_buffer = [&] {
    const auto bytes = [&](auto buffer) {
      return session_.hex(session_.own(buffer(context, line.get(), params, 0.7)).get());
    };
    const std::string expected = bytes(STOCK(GEOSBufferWithParams_r));
    EXPECT_NE(expected, previous);
    EXPECT_EQ(bytes(OURS(GEOSBufferWithParams_r)), expected);
    previous = expected;
    return last_route();
  };
  EXPECT_EQ(route_of_new_buffer(), usual);
  STOCK(GEOSBufferParams_setQuadrantSegments_r)(context, params, 3);
  EXPECT_EQ(route_of_new_buffer(), usual);
  STOCK(GEOSBufferParams_setEndCapStyle_r)(context, params, GEOSBUF_CAP_SQUARE);
  EXPECT_EQ(route_of_new_buffer(), usual);
  STOCK(GEOSBufferParams_setJoinStyle_r)(context, params, GEOSBUF_JOIN_MITRE);
  EXPECT_EQ(route_of_new_buffer(), usual);
  STOCK(GEOSBufferParams_setMitreLimit_r)(context, params, 1.5);
  EXPECT_EQ(route_of_new_buffer(), usual);
  STOCK(GEOSBufferParams_setSingleSided_r)(context, params, 1);
  EXPECT_EQ(route_of_new_buffer(), may_read_in_place() ? "argument" : usual);
  STOCK(GEOSBufferParams_destroy_r)(context, params);
}

TEST_F(HostBuffers, ALongOneCanBeCancelledAtAnyPoll) {
  static int polls_to_go = 0;
  const Session::Owned long_coast = session_.make({2, {{coast(random_, 20'000, {0, 0}, 100)}}});
  const auto buffer = [&] {
    session_.messages.clear();
    return session_.own(OURS(GEOSBuffer_r)(session_.context, long_coast.get(), 0.3, 8));
  };
  const std::string expected = session_.hex(buffer().get());
  STOCK(GEOS_interruptRegisterCallback)
  ([] {
    if (--polls_to_go == 0) STOCK(GEOS_interruptRequest)();
  });
  int cancelled = 0;
  for (;; ++cancelled) {
    polls_to_go = cancelled + 1;
    const Session::Owned result = buffer();
    EXPECT_EQ(last_route(), "engine");
    if (result) {
      EXPECT_EQ(session_.hex(result.get()), expected);
      break;
    }
    EXPECT_EQ(session_.messages, "E: InterruptedException: Interrupted!\n");
  }
  STOCK(GEOS_interruptRegisterCallback)(nullptr);
  STOCK(GEOS_interruptCancel)();
  EXPECT_GE(cancelled, 3);
}

}  // namespace
}  // namespace geos_turbo::test
