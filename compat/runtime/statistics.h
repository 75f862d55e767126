// Counts of calls by function and route, and the report at exit.
#pragma once

#include <atomic>
#include <cstdint>

#include "compat/api.h"
#include "compat/rules/answer.h"

namespace geos_turbo::compat {

[[gnu::visibility("hidden")]] extern std::atomic<bool> counting;
/// What the resident indexes hold now. Their store keeps it up to date, counting or not.
[[gnu::visibility("hidden")]] extern std::atomic<std::size_t> resident_bytes;

enum class ResidentEvent : std::uint8_t { hit, build, eviction };

void start_counting();
/// Tells the statistics that verify mode starts or ends, so that they know which calls it compared.
void note_verifying(bool on);
/// What geos_turbo_stats() does.
std::size_t write_counts(char* buffer, std::size_t size);
inline bool is_counting() { return counting.load(std::memory_order_relaxed); }

namespace detail {
void count_answer(Function function);
void count_event(ResidentEvent event);
void count_step(Function function);
}  // namespace detail

// A call takes the same steps whether or not it is counted, but for these tests.
inline void count_answered(Function function) {
  if (is_counting()) [[unlikely]]
    detail::count_answer(function);
}
inline void count_resident_event(ResidentEvent event) {
  if (is_counting()) [[unlikely]]
    detail::count_event(event);
}

/// For one step of a longer call that GEOS is about to take.
inline void count_step_handed_on(Function function) {
  if (is_counting()) detail::count_step(function);
}

/// Counts a call as handed on. GEOS answers a few functions by one call of its own C API, which
/// reaches us again; that call is not counted.
class HandedOn {
 public:
  HandedOn(Function function, Reason reason) {
    if (is_counting()) begin(function, reason);
  }
  /// Only hides GEOS's own call.
  HandedOn();
  HandedOn(const HandedOn&) = delete;
  HandedOn& operator=(const HandedOn&) = delete;
  ~HandedOn() {
    if (route_ != nullptr) end();
  }

  /// Whether the call at hand is GEOS's own. That is only true once, so a handler that leaves by
  /// longjmp cannot hide every later call.
  static bool take_inner_call();

 private:
  void begin(Function function, Reason reason);
  void end() const;

  const char* route_ = nullptr;
};

/// For a call that GEOS has already answered.
inline void count_handed_on(Function function, Reason reason) {
  const HandedOn counted(function, reason);
}

/// The monotonic clock.
std::int64_t nanoseconds();
/// Verify mode's timing of one call, and whether the engine's answer differed.
void count_comparison(Function function, std::int64_t geos_ns, std::int64_t turbo_ns, bool same);
void note_resident_peak();

}  // namespace geos_turbo::compat
