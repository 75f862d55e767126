// Repair and polygonize can be cancelled. Stock never polls in the other two, and nor do we.
#include <utility>

#include "tests/dropin/fixture.h"
#include "tests/support/network_scenes.h"

namespace geos_turbo::test {
namespace {

int polls_until_request = 0;

class LongConstructions : public DropIn {
 protected:
  LongConstructions() {
    STOCK(GEOS_interruptRegisterCallback)
    ([] {
      if (--polls_until_request == 0) STOCK(GEOS_interruptRequest)();
    });
  }
  ~LongConstructions() override {
    STOCK(GEOS_interruptRegisterCallback)(nullptr);
    STOCK(GEOS_interruptCancel)();
  }

  void expect_cancelled(const char* name, const Arguments& arguments) {
    polls_until_request = 3;
    EXPECT_EQ(function_named(name).ours(session_, arguments), "null") << name;
    EXPECT_EQ(std::exchange(session_.messages, ""), "E: InterruptedException: Interrupted!\n");
    EXPECT_EQ(last_route(), "engine") << name;
    EXPECT_EQ(polls_until_request, 0) << name;
  }
};

TEST_F(LongConstructions, RepairStops) {
  Figure squares{2, {}};
  for (int x = 0; x < 100; ++x) {
    for (int y = 0; y < 100; ++y) squares.parts.push_back({parcel({3.0 * x, 3.0 * y}, 1, 12)});
  }
  squares.parts.push_back({parcel({0.5, 0}, 1, 12)});
  const Session::Owned overlapping = session_.make(squares);
  for (const int method : {0, 1}) {
    expect_cancelled("GEOSMakeValidWithParams", {.a = overlapping.get(), .flags = method});
  }
}

TEST_F(LongConstructions, OnlyPolygonizeStopsAmongTheRest) {
  const Session::Owned lines = session_.make(streets(random_, 120));
  expect_cancelled("GEOSPolygonize", {.a = lines.get()});
  for (const char* name : {"GEOSLineMerge", "GEOSSimplify", "GEOSTopologyPreserveSimplify"}) {
    polls_until_request = 1;
    EXPECT_NE(function_named(name).ours(session_, {.a = lines.get()}), "null") << name;
    EXPECT_EQ(polls_until_request, 1) << name;
  }
}

}  // namespace
}  // namespace geos_turbo::test
