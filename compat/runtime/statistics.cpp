#include "compat/runtime/statistics.h"

#include <pthread.h>
#include <unistd.h>

#include <array>
#include <cinttypes>
#include <cstdio>
#include <iterator>
#include <span>

#include "compat/runtime/mismatch.h"
#include "compat/runtime/options.h"
#include "compat/runtime/output.h"
#include "geos_turbo/geos_turbo.h"

namespace geos_turbo::compat {

constinit std::atomic<bool> counting{false};

namespace {

constexpr std::size_t kFunctions = std::size(kFunctionNames);
constexpr std::size_t kRoutes = std::size(kRouteNames);
enum Tally : std::size_t { kMismatches = kRoutes, kGeosNanoseconds, kTurboNanoseconds, kTallies };

// Threads take the shards in turn, so that up to this many never write to one cache line.
constexpr std::size_t kShards = 32;
struct alignas(64) Shard {
  std::array<std::array<std::atomic<std::uint64_t>, kTallies>, kFunctions> tallies;
};
constinit std::array<Shard, kShards> shards{};
constinit std::atomic<std::size_t> threads{0};

struct ThreadState {
  Shard* shard = nullptr;
  const char* last_route = "";
  bool in_call = false;
};
constinit thread_local ThreadState this_thread;

void add(Function function, std::size_t tally, std::uint64_t amount) {
  if (this_thread.shard == nullptr) this_thread.shard = &shards[threads++ % kShards];
  this_thread.shard->tallies[static_cast<std::size_t>(function)][tally].fetch_add(
      amount, std::memory_order_relaxed);
}

std::span<Shard> shards_in_use() {
  return std::span(shards).first(std::min(threads.load(), kShards));
}

std::uint64_t total(std::size_t function, std::size_t tally) {
  std::uint64_t sum = 0;
  for (const Shard& shard : shards_in_use()) sum += shard.tallies[function][tally].load();
  return sum;
}

void forget_parent() {
  for (Shard& shard : shards_in_use()) {
    for (auto& tallies : shard.tallies) {
      for (auto& tally : tallies) tally.store(0, std::memory_order_relaxed);
    }
  }
}

/// Adds a function's line, if it was called. Whole numbers keep the host's locale out of it.
bool describe(std::size_t function, Text& text) {
  bool called = false;
  for (std::size_t route = 0; route < kRoutes; ++route) {
    const std::uint64_t calls = total(function, route);
    if (calls == 0) continue;
    if (!called) text.add("geos-turbo:   %s", kFunctionNames[function]);
    text.add(" %s=%" PRIu64, kRouteNames[route], calls);
    called = true;
  }
  if (called && options().mode == Mode::verify) {
    text.add(" mismatches=%" PRIu64, total(function, kMismatches));
    for (const Tally side : {kGeosNanoseconds, kTurboNanoseconds}) {
      const std::uint64_t microseconds = total(function, side) / 1000;
      text.add(" %s_ms=%" PRIu64 ".%03" PRIu64, side == kGeosNanoseconds ? "geos" : "turbo",
               microseconds / 1000, microseconds % 1000);
    }
  }
  if (called) text.add("\n");
  return called;
}

[[gnu::destructor]] void report_at_exit() {
  if (!counting.load() || !options().report) return;
  Text text;
  text.add("geos-turbo: statistics of process %d\n", getpid());
  bool called = false;
  std::uint64_t mismatches = 0;
  for (std::size_t function = 0; function < kFunctions; ++function) {
    called |= describe(function, text);
    mismatches += total(function, kMismatches);
  }
  if (!called) return;
  if (mismatches > 0) {
    text.add("geos-turbo: the mismatches are in ");
    text.add_printable(mismatch_path().data());
    text.add("\n");
  }
  const char* path = options().report_path.data();
  if (*path != 0 && append_to_file(path, text.view())) return;
  if (*path != 0) text.add("geos-turbo: cannot write to the file that GEOS_TURBO_STATS names\n");
  text.write_to_stderr();
}

}  // namespace

void start_counting() {
  if (!counting.exchange(true)) pthread_atfork(nullptr, nullptr, forget_parent);
}

void count_call(Function function, Route route) {
  add(function, static_cast<std::size_t>(route), 1);
  this_thread.last_route = kRouteNames[static_cast<std::size_t>(route)];
}

void count_comparison(Function function, std::int64_t geos_ns, std::int64_t turbo_ns, bool same) {
  add(function, kGeosNanoseconds, geos_ns);
  add(function, kTurboNanoseconds, turbo_ns);
  if (!same) add(function, kMismatches, 1);
}

CountedCall::CountedCall() : nested_(this_thread.in_call) { this_thread.in_call = true; }
CountedCall::~CountedCall() { this_thread.in_call = nested_; }

}  // namespace geos_turbo::compat

extern "C" {

[[gnu::visibility("default")]] const char* geos_turbo_version() { return GEOS_TURBO_VERSION; }

[[gnu::visibility("default")]] size_t geos_turbo_stats(char* buffer, size_t size) {
  using namespace geos_turbo::compat;
  start_counting();
  if (size > 0) *buffer = 0;
  size_t length = 0;
  for (size_t function = 0; function < kFunctions; ++function) {
    for (size_t route = 0; route < kRoutes; ++route) {
      const std::uint64_t calls = total(function, route);
      if (calls == 0) continue;
      const size_t used = std::min(length, size);
      length += std::snprintf(buffer + used, size - used, "%s\t%s\t%" PRIu64 "\n",
                              kFunctionNames[function], kRouteNames[route], calls);
    }
  }
  return length;
}

[[gnu::visibility("default")]] const char* geos_turbo_last_route() {
  return geos_turbo::compat::this_thread.last_route;
}
}
