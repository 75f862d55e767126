#include "compat/runtime/statistics.h"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iterator>
#include <span>
#include <utility>

#include "compat/runtime/options.h"
#include "compat/runtime/output.h"
#include "geos_turbo/geos_turbo.h"

namespace geos_turbo::compat {

constinit std::atomic<bool> counting{false};
constinit std::atomic<std::size_t> resident_bytes{0};

namespace {

// A route is the engine, or else one more than a Reason. A few other tallies follow the routes.
constexpr std::size_t kEngine = 0;
constexpr std::size_t kRoutes = 1 + std::size(kReasonNames);
enum Tally : std::size_t { kMismatches = kRoutes, kGeosNanoseconds, kTurboNanoseconds, kTallies };

const char* route_name(std::size_t route) {
  return route == kEngine ? "engine" : kReasonNames[route - 1];
}

// Each of the first threads has a shard to itself, and so needs no atomic addition. All later ones
// share the last.
constexpr std::size_t kShards = 64;
struct alignas(64) Shard {
  std::array<std::atomic<std::uint64_t>, 3> resident_events;
  std::array<std::array<std::atomic<std::uint64_t>, kTallies>, kFunctionCount> tallies;
};
constinit std::array<Shard, kShards> shards{};
constinit std::atomic<std::size_t> threads{0};
constinit std::atomic<std::size_t> resident_peak{0};
// The calls compared are those answered while verify mode was on. The count of answers is taken off
// the offset when such a period starts, and added when it ends.
constinit std::atomic<bool> verifying{false};
constinit std::atomic<std::uint64_t> compared_offset{0};

struct ThreadState {
  Shard* shard = nullptr;
  const char* last_route = "";
  bool in_geos = false;

  Shard& own_shard() {
    if (shard == nullptr) [[unlikely]] {
      shard = &shards[std::min(threads++, kShards - 1)];
    }
    return *shard;
  }
  void add(std::atomic<std::uint64_t>& tally, std::uint64_t amount) const {
    if (shard == &shards.back()) [[unlikely]] {
      tally.fetch_add(amount, std::memory_order_relaxed);
    } else {
      tally.store(tally.load(std::memory_order_relaxed) + amount, std::memory_order_relaxed);
    }
  }
  void add(Function function, std::size_t tally, std::uint64_t amount) {
    add(own_shard().tallies[static_cast<std::size_t>(function)][tally], amount);
  }
  void count(Function function, std::size_t route) {
    if (!std::exchange(in_geos, false)) add(function, route, 1);
    last_route = route_name(route);
  }
};

/// Not inlined, so that the compiler looks the address up once for each count.
[[gnu::noinline]] ThreadState& this_thread() {
  static constinit thread_local ThreadState state;
  return state;
}

std::span<Shard> shards_in_use() {
  return std::span(shards).first(std::min(threads.load(), kShards));
}

std::uint64_t total(std::size_t function, std::size_t tally) {
  std::uint64_t sum = 0;
  for (const Shard& shard : shards_in_use()) sum += shard.tallies[function][tally].load();
  return sum;
}

std::uint64_t grand_total(std::size_t tally) {
  std::uint64_t sum = 0;
  for (std::size_t function = 0; function < kFunctionCount; ++function)
    sum += total(function, tally);
  return sum;
}

/// Preparing has no answer to compare.
std::uint64_t checkable_answers() {
  return grand_total(kEngine) - total(static_cast<std::size_t>(Function::Prepare), kEngine);
}

std::array<std::pair<const char*, std::uint64_t>, 5> resident_figures() {
  const auto events = [](ResidentEvent event) {
    std::uint64_t sum = 0;
    for (const Shard& shard : shards_in_use())
      sum += shard.resident_events[static_cast<std::size_t>(event)];
    return sum;
  };
  return {{{"hits", events(ResidentEvent::hit)},
           {"builds", events(ResidentEvent::build)},
           {"evictions", events(ResidentEvent::eviction)},
           {"bytes", resident_bytes.load()},
           {"peak_bytes", resident_peak.load()}}};
}

void forget_parent() {
  compared_offset = 0;
  for (Shard& shard : shards_in_use()) {
    for (auto& tally : shard.resident_events) tally.store(0, std::memory_order_relaxed);
    for (auto& tallies : shard.tallies) {
      for (auto& tally : tallies) tally.store(0, std::memory_order_relaxed);
    }
  }
}

/// Whole numbers keep the host's locale out of it.
void add_milliseconds(Text& text, std::uint64_t nanoseconds) {
  text.add("%" PRIu64 ".%03" PRIu64, nanoseconds / 1'000'000, nanoseconds / 1000 % 1000);
}

/// Whether verify mode is on, or has been for some call.
bool has_verified() { return verifying || grand_total(kGeosNanoseconds) > 0; }

/// Adds a function's line, if it was called.
bool describe(std::size_t function, bool verified, Text& text) {
  bool called = false;
  for (std::size_t route = 0; route < kRoutes; ++route) {
    const std::uint64_t calls = total(function, route);
    if (calls == 0) continue;
    if (!called) text.add("geos-turbo:   %s", kSymbols[function].name);
    text.add(" %s=%" PRIu64, route_name(route), calls);
    called = true;
  }
  if (called && verified) {
    text.add(" mismatches=%" PRIu64, total(function, kMismatches));
    for (const Tally side : {kGeosNanoseconds, kTurboNanoseconds}) {
      text.add(" %s_ms=", side == kGeosNanoseconds ? "geos" : "turbo");
      add_milliseconds(text, total(function, side));
    }
  }
  if (called) text.add("\n");
  return called;
}

void describe_residents(Text& text) {
  const auto figures = resident_figures();
  if (figures[0].second + figures[1].second == 0) return;
  text.add("geos-turbo:   resident indexes:");
  for (const auto& [name, number] : figures) text.add(" %s=%" PRIu64, name, number);
  text.add("\n");
}

void describe_verdict(Text& text) {
  const std::uint64_t differences = grand_total(kMismatches);
  if (differences > 0) {
    text.add("geos-turbo: the mismatches are in ");
    text.add_printable(mismatch_path().data());
    text.add("\n");
  }
  const std::uint64_t compared = compared_offset + (verifying ? checkable_answers() : 0);
  if (compared == 0) {
    return text.add("geos-turbo: no call was compared, since the engine answered none\n");
  }
  const std::uint64_t geos = grand_total(kGeosNanoseconds);
  const std::uint64_t turbo = grand_total(kTurboNanoseconds);
  text.add("geos-turbo: %" PRIu64 " call%s compared, %" PRIu64 " difference%s, ", compared,
           compared == 1 ? "" : "s", differences, differences == 1 ? "" : "s");
  add_milliseconds(text, std::max(geos, turbo) - std::min(geos, turbo));
  text.add(geos >= turbo ? " ms saved of GEOS's " : " ms lost, on top of GEOS's ");
  add_milliseconds(text, geos);
  text.add(" ms\n");
}

/// Returns whether any call has been counted.
bool describe_process(Text& text) {
  text.add("geos-turbo: statistics of process %d\n", getpid());
  const bool verified = has_verified();
  bool called = false;
  for (std::size_t function = 0; function < kFunctionCount; ++function)
    called |= describe(function, verified, text);
  describe_residents(text);
  if (verified) describe_verdict(text);
  return called;
}

/// Whether this is the very process that `geos-turbo --verify` became. Others stay silent if they
/// make no call, as most children of a job make none.
bool was_launched_to_verify() {
  const char* process = secure_getenv("GEOS_TURBO_LAUNCHED_TO_VERIFY");
  return process != nullptr && std::strtol(process, nullptr, 10) == getpid();
}

void say_that_nothing_was_compared() {
  Text text;
  text.add(
      "geos-turbo: no call was compared in process %d. Unless a child process has reported above, "
      "run `geos-turbo doctor COMMAND` to see why\n",
      getpid());
  text.write_to_stderr();
}

[[gnu::destructor]] void report_at_exit() {
  Text text;
  if (!counting.load() || !options().report || !describe_process(text)) {
    if (was_launched_to_verify()) say_that_nothing_was_compared();
    return;
  }
  const char* path = options().report_path.data();
  if (*path != 0 && append_to_file(path, text.view())) return;
  if (*path != 0) text.add("geos-turbo: cannot write to the file that GEOS_TURBO_STATS names\n");
  text.write_to_stderr();
}

/// Appends to a caller's buffer as snprintf would.
struct CallersBuffer {
  CallersBuffer(char* start, std::size_t size) : start(start), size(size) {
    start_counting();
    if (size > 0) *start = 0;
  }
  template <class... Values>
  void add(const char* format, Values... values) {
    const std::size_t used = std::min(length, size);
    length += std::snprintf(start + used, size - used, format, values...);
  }

  char* start;
  std::size_t size;
  std::size_t length = 0;
};

}  // namespace

void start_counting() {
  if (!counting.exchange(true)) pthread_atfork(nullptr, nullptr, forget_parent);
}

void note_verifying(bool on) {
  if (on) start_counting();
  if (verifying.exchange(on) != on)
    compared_offset += on ? -checkable_answers() : checkable_answers();
}

void detail::count_answer(Function function) { this_thread().count(function, kEngine); }

void detail::count_step(Function function) {
  this_thread().add(function, 1 + static_cast<std::size_t>(Reason::step), 1);
}

void detail::count_event(ResidentEvent event) {
  ThreadState& thread = this_thread();
  thread.add(thread.own_shard().resident_events[static_cast<std::size_t>(event)], 1);
}

HandedOn::HandedOn() : route_(this_thread().last_route) { this_thread().in_geos = true; }

void HandedOn::begin(Function function, Reason reason) {
  ThreadState& thread = this_thread();
  thread.count(function, 1 + static_cast<std::size_t>(reason));
  thread.in_geos = true;
  route_ = thread.last_route;
}

void HandedOn::end() const {
  ThreadState& thread = this_thread();
  thread.in_geos = false;
  thread.last_route = route_;
}

bool HandedOn::take_inner_call() { return std::exchange(this_thread().in_geos, false); }

std::int64_t nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1'000'000'000LL + now.tv_nsec;
}

void count_comparison(Function function, std::int64_t geos_ns, std::int64_t turbo_ns, bool same) {
  ThreadState& thread = this_thread();
  thread.add(function, kGeosNanoseconds, geos_ns);
  thread.add(function, kTurboNanoseconds, turbo_ns);
  if (!same) thread.add(function, kMismatches, 1);
}

void note_resident_peak() { resident_peak = std::max(resident_peak.load(), resident_bytes.load()); }

std::size_t write_counts(char* buffer, std::size_t size) {
  CallersBuffer text(buffer, size);
  for (std::size_t function = 0; function < kFunctionCount; ++function) {
    for (std::size_t tally = 0; tally <= kMismatches; ++tally) {
      const std::uint64_t calls = total(function, tally);
      if (calls == 0) continue;
      text.add("%s\t%s\t%" PRIu64 "\n", kSymbols[function].name,
               tally == kMismatches ? "mismatch" : route_name(tally), calls);
    }
  }
  return text.length;
}

}  // namespace geos_turbo::compat

extern "C" {

[[gnu::visibility("default")]] const char* geos_turbo_version() { return GEOS_TURBO_VERSION; }

// Weak, because the PostgreSQL module holds this file and has an SQL function of the same name.
[[gnu::visibility("default"), gnu::weak]] size_t geos_turbo_stats(char* buffer, size_t size) {
  return geos_turbo::compat::write_counts(buffer, size);
}

[[gnu::visibility("default")]] size_t geos_turbo_report(char* buffer, size_t size) {
  using namespace geos_turbo::compat;
  CallersBuffer text(buffer, size);
  options();  // the environment may ask for verify mode
  Text report;
  describe_process(report);
  text.add("%.*s", static_cast<int>(report.view().size()), report.view().data());
  return text.length;
}

[[gnu::visibility("default")]] size_t geos_turbo_resident_stats(char* buffer, size_t size) {
  using namespace geos_turbo::compat;
  CallersBuffer text(buffer, size);
  for (const auto& [name, number] : resident_figures()) text.add("%s\t%" PRIu64 "\n", name, number);
  return text.length;
}

[[gnu::visibility("default")]] const char* geos_turbo_last_route() {
  return geos_turbo::compat::this_thread().last_route;
}
}
