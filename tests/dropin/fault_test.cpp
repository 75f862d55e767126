// Exhausted memory, and the size limit. This program replaces malloc, so it is not built with
// sanitizers.
#include <link.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>

#include "tests/dropin/fixture.h"

namespace {

struct Heap {
  std::uintptr_t our_start = 0, our_end = 0;
  long live = 0;
  long until_failure = -1;  // counts the library's own allocations down
  bool stay_failed = false;
  bool others_fail = false;  // count GEOS's allocations instead
  long failures = 0;
  std::array<void*, 1024> our_blocks{};  // those that are live, of any made while others fail
  std::size_t our_count = 0;
} heap;

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): glibc's names
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void __libc_free(void*);
}
// NOLINTEND(bugprone-reserved-identifier)

#pragma GCC visibility push(default)
extern "C" {
void* malloc(size_t size) noexcept {
  const auto caller = reinterpret_cast<std::uintptr_t>(__builtin_return_address(0));
  const bool ours = caller >= heap.our_start && caller < heap.our_end;
  if (ours != heap.others_fail && heap.until_failure >= 0 && heap.until_failure-- == 0) {
    if (heap.stay_failed) heap.until_failure = 0;
    ++heap.failures;
    return nullptr;
  }
  ++heap.live;
  void* memory = __libc_malloc(size);
  if (ours && heap.others_fail) heap.our_blocks.at(heap.our_count++) = memory;
  return memory;
}
void* calloc(size_t count, size_t size) noexcept {
  ++heap.live;
  return __libc_calloc(count, size);
}
void* realloc(void* memory, size_t size) noexcept {
  if (memory == nullptr) ++heap.live;
  return __libc_realloc(memory, size);
}
void free(void* memory) noexcept {
  if (memory != nullptr) --heap.live;
  void** blocks = heap.our_blocks.data();
  heap.our_count = std::remove(blocks, blocks + heap.our_count, memory) - blocks;
  __libc_free(memory);
}
}
#pragma GCC visibility pop

namespace geos_turbo::test {
namespace {

class Faults : public DropIn {
 protected:
  Faults() {
    dl_iterate_phdr(
        [](dl_phdr_info* object, size_t /*size*/, void* /*data*/) {
          if (std::strstr(object->dlpi_name, "libgeos_turbo") == nullptr) return 0;
          heap.our_start = object->dlpi_addr;
          for (int i = 0; i < object->dlpi_phnum; ++i) {
            const auto& segment = object->dlpi_phdr[i];
            heap.our_end =
                std::max(heap.our_end, object->dlpi_addr + segment.p_vaddr + segment.p_memsz);
          }
          return 1;
        },
        nullptr);
  }

  /// Fails each of the allocations that `call` makes in turn, alone and with all after it.
  template <class Call>
  long fail_each(const std::string& name, Call call) {
    const std::string expected = call();
    call();  // the store of resident indexes sets itself up
    // GEOS 3.11 keeps envelopes in the operands of the first calls that it is handed.
    for (const bool stay_failed : {false, true}) {
      heap.stay_failed = stay_failed;
      heap.until_failure = 0;
      call();
    }
    const long failures_before = heap.failures;
    for (const bool stay_failed : {false, true}) {
      for (long n = 0, failures = -1; failures != heap.failures; ++n) {
        failures = heap.failures;
        const long live = heap.live;
        heap.stay_failed = stay_failed;
        heap.until_failure = n;
        const bool same = call() == expected;
        heap.until_failure = -1;
        EXPECT_EQ(heap.live, live) << name << ", allocation " << n;
        EXPECT_TRUE(same) << name << ", allocation " << n;
      }
    }
    return heap.failures - failures_before;
  }
};

TEST_F(Faults, EachFailedAllocationHandsTheCallOn) {
  figure_ = country(random_, 400, 1, 6);
  big_ = session_.make(figure_);
  const auto forget = [&] {
    for (GEOSGeometry* each : {big_.get(), parcel_.get()})
      OURS(GEOSGeom_setUserData_r)(session_.context, each, nullptr);
  };
  for (const Function& function : functions()) {
    // Projection and interpolation are for lines.
    const bool along =
        function.name.starts_with("GEOSProject") || function.name.starts_with("GEOSInterpolate");
    big_ = session_.make(along ? boundary_of(figure_) : figure_);
    parcel_ =
        along ? session_.make(Point{110, 0}) : session_.make({2, {{parcel({110, 0}, 4, 16)}}});
    // A position near the start earns the lines no index.
    limit_ = function.name == "GEOSInterpolate" ? 300 : 3;
    // Envelopes alone would settle these, with nothing allocated.
    const auto ends_with = [&](const char* end) { return function.name.ends_with(end); };
    if (ends_with("Equals") || ends_with("CoveredBy") ||
        (ends_with("Within") && function.group != kDistances))
      parcel_ = session_.make(figure_);
    if (ends_with("Crosses") || function.name.starts_with("GEOSLineMerge"))
      big_ = session_.make(boundary_of(figure_));
    if (ends_with("isRing")) big_ = session_.make({1, {{coast(random_, 400, {0, 0}, 100)}}});
    const std::string expected = fresh(function, Side::stock);
    // The first call reads the geometry afresh, and the second makes it resident.
    const auto twice = [&] {
      forget();
      const bool same =
          fresh(function, Side::ours) == expected && fresh(function, Side::ours) == expected;
      forget();
      return std::string(same ? "same" : "different");
    };
    EXPECT_GT(fail_each(function.name, twice), 0) << function.name;
    EXPECT_EQ(twice(), "same") << function.name;
  }
  big_ = session_.make(figure_);
  heap.stay_failed = true;
  heap.until_failure = 0;
  EXPECT_EQ(OURS(GEOSisValid_r)(session_.context, big_.get()), 1);
  heap.until_failure = -1;
  EXPECT_EQ(last_route(), "memory");
}

TEST_F(Faults, EachFailedAllocationOfGeosIsItsErrorOrHarmless) {
  figure_ = country(random_, 400, 16, 16);
  big_ = session_.make(figure_);
  const Session::Owned small = session_.make({2, {{parcel(figure_.parts[0][0][9], 2, 4)}}});
  const auto context = session_.context;
  const auto release = [&](GEOSGeometry* result) { return session_.own(result) != nullptr; };
  const GEOSPreparedGeometry* prepared = nullptr;
  const Session::Owned collection = session_.read(overlapping_polygons({0, 0}));
  const Session::Owned heap_of_three = session_.make(
      {2, {{parcel({0, 0}, 2, 40)}, {parcel({3, 0}, 2, 40)}, {parcel({1, 3}, 2, 40)}}});
  // Each tells whether it succeeded, and allocates nothing itself.
  const std::map<std::string, std::function<bool()>> calls{
      {"a poll", [&] { return OURS(GEOSTouches_r)(context, big_.get(), small.get()) == 0; }},
      {"nearest points",
       [&] {
         GEOSCoordSequence* pair = OURS(GEOSNearestPoints_r)(context, big_.get(), parcel_.get());
         if (pair != nullptr) STOCK(GEOSCoordSeq_destroy_r)(context, pair);
         return pair != nullptr;
       }},
      {"a prepared call that is handed on",
       [&] { return OURS(GEOSPreparedIntersects_r)(context, prepared, collection.get()) != 2; }},
      {"a clip",
       [&] { return release(OURS(GEOSIntersection_r)(context, big_.get(), small.get())); }},
      {"a union", [&] { return release(OURS(GEOSUnion_r)(context, big_.get(), small.get())); }},
      {"a unary union",
       [&] { return release(OURS(GEOSUnaryUnion_r)(context, heap_of_three.get())); }}};
  for (int i = 0; i < 2; ++i) OURS(GEOSisValid_r)(context, big_.get());  // sets up the store
  session_.messages.reserve(1000);
  heap.stay_failed = false;
  long errors = 0;
  for (const auto& [name, call] : calls) {
    prepared = OURS(GEOSPrepare_r)(context, big_.get());
    ASSERT_TRUE(call()) << name;
    OURS(GEOSPreparedGeom_destroy_r)(context, prepared);
    for (long n = 0, failures = -1; failures != heap.failures; ++n) {
      failures = heap.failures;
      session_.messages.clear();
      heap.others_fail = true;
      prepared = OURS(GEOSPrepare_r)(context, big_.get());
      heap.until_failure = n;
      const bool succeeded = call();
      heap.until_failure = -1;
      heap.others_fail = false;
      errors += succeeded ? 0 : 1;
      EXPECT_TRUE(succeeded || session_.messages.find("bad_alloc") != std::string::npos)
          << name << ", allocation " << n << ": " << session_.messages;
      EXPECT_EQ(OURS(GEOSPreparedIntersects_r)(context, prepared, small.get()), 1);
      OURS(GEOSPreparedGeom_destroy_r)(context, prepared);
      for (GEOSGeometry* each : {big_.get(), small.get(), parcel_.get(), collection.get()})
        OURS(GEOSGeom_setUserData_r)(context, each, nullptr);
      // GEOS's own constructors and overlays leak when they fail, so only our blocks count.
      ASSERT_EQ(heap.our_count, 0U) << name << ", allocation " << n;
    }
  }
  EXPECT_GT(errors, 100);
}

TEST_F(Faults, PastTheSizeLimitGeosAnswers) {
  constexpr unsigned kVertices = kMaxVertices + 1;
  if (sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) < 100L * kVertices) {
    GTEST_SKIP() << "too little memory";
  }
  GEOSCoordSequence* zeros = STOCK(GEOSCoordSeq_create_r)(session_.context, kVertices, 2);
  STOCK(GEOSCoordSeq_setXY_r)(session_.context, zeros, 1, 3, 4);
  const Session::Owned line =
      session_.own(STOCK(GEOSGeom_createLineString_r)(session_.context, zeros));
  EXPECT_EQ(OURS(GEOSisValid_r)(session_.context, line.get()), 1);
  EXPECT_EQ(last_route(), "too_large");
  double distance = 0;
  const Session::Owned segment = session_.read("LINESTRING (6 8, 9 12)");
  OURS(GEOSDistance_r)(session_.context, line.get(), segment.get(), &distance);
  EXPECT_EQ(distance, 5);
  EXPECT_EQ(last_route(), "too_large");
}

TEST_F(Faults, CollectionsLeakNothing) {
  const std::string land = to_wkt(country(random_, 400, 1, 6));
  big_ =
      session_.read("GEOMETRYCOLLECTION (" + land + ", LINESTRING (0 140, 9 150), POINT (150 0))");
  for (const char* name : {"GEOSPreparedIntersects", "GEOSTouches", "GEOSDistance"}) {
    const Function& function = function_named(name);
    const auto thrice = [&] {
      std::string answers;
      for (int call = 0; call < 3; ++call) answers += fresh(function, Side::ours);
      for (GEOSGeometry* each : {big_.get(), parcel_.get()})
        OURS(GEOSGeom_setUserData_r)(session_.context, each, nullptr);
      return answers;
    };
    fresh(function, Side::stock);  // fills what GEOS caches in the members
    EXPECT_GT(fail_each(name, thrice), 0) << name;
  }
}

TEST_F(Faults, TheSliceScanLeaksNothing) {
  const Session::Owned strips = session_.make(hatch(60));
  STOCK(GEOSisValid_r)(session_.context, strips.get());  // fills what GEOS caches in it
  EXPECT_GT(fail_each("a hatch",
                      [&] {
                        OURS(GEOSGeom_setUserData_r)
                        (session_.context, strips.get(), nullptr);  // so that it is read afresh
                        return function_named("GEOSisValid").ours(session_, {.a = strips.get()});
                      }),
            20);
}

TEST_F(Faults, APreparedGeometryStaysUsable) {
  std::vector<Session::Owned> points;
  points.reserve(600);
  for (int i = 0; i < 600; ++i)
    points.push_back(session_.make(Point{random_.uniform(-99, 99), random_.uniform(-99, 99)}));
  const auto queries = [&] {
    const GEOSPreparedGeometry* prepared = OURS(GEOSPrepare_r)(session_.context, big_.get());
    std::string answers;
    for (const auto& point : points) {
      answers +=
          std::to_string(OURS(GEOSPreparedContains_r)(session_.context, prepared, point.get()));
    }
    OURS(GEOSPreparedGeom_destroy_r)(session_.context, prepared);
    OURS(GEOSGeom_setUserData_r)
    (session_.context, big_.get(), nullptr);  // so that it is read afresh
    return answers;
  };
  EXPECT_GT(fail_each("the tiers", queries), 20);
}

TEST_F(Faults, AMillionCyclesHoldMemoryFlat) {
  const Session::Owned point = session_.make(Point{110, 1});
  int inside = 0;
  const auto cycle = [&] {
    const GEOSPreparedGeometry* prepared = OURS(GEOSPrepare_r)(session_.context, parcel_.get());
    inside += OURS(GEOSPreparedContains_r)(session_.context, prepared, point.get());
    OURS(GEOSPreparedGeom_destroy_r)(session_.context, prepared);
  };
  for (int i = 0; i < 1000; ++i) cycle();  // until its resident index has a grid
  const long live = heap.live;
  for (int i = 1000; i < 1'000'000; ++i) cycle();
  EXPECT_EQ(heap.live, live);
  EXPECT_EQ(inside, 1'000'000);
  EXPECT_EQ(last_route(), "engine");
}

}  // namespace
}  // namespace geos_turbo::test
