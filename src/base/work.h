// The state of one call into the engine.
#pragma once

#include <algorithm>
#include <cstdint>

namespace geos_turbo {

/// Thrown out of the engine when the caller's poll asks it to stop.
struct Cancelled {};
/// Thrown out of the engine when a call has spent more than Work::limit_to() allows.
struct OverBudget {};

/// What Work::allow() grants for two segments whose boxes meet, and for two that meet or all but
/// meet. Each covers what the engine goes on to spend on the pair, and is well under what a noder
/// with monotone chains and a heap object for each node does.
inline constexpr std::int64_t kStepsPerCandidatePair = 8;
inline constexpr std::int64_t kStepsPerContact = 256;

class Work {
 public:
  /// Returns true to stop the call.
  using Poll = bool (*)(void*);

  void poll_with(Poll poll, void* argument) {
    poll_ = poll;
    argument_ = argument;
  }

  /// Allows the call `steps` more from now on. It is for a caller that has another way to get the
  /// answer, and knows about what that costs.
  void limit_to(std::int64_t steps) {
    limit_ = spent_ + steps;
    next_check_ = std::min(next_check_, limit_);
  }
  /// Raises the limit, if there is one, for work that the caller's other way must do as well.
  void allow(std::int64_t steps) { limit_ += limit_ != kNoLimit ? steps : 0; }

  /// Accounts for `steps`, each of about the cost of one orientation test. May throw Cancelled or
  /// OverBudget.
  void spend(std::int64_t steps) {
    spent_ += steps;
    if (spent_ >= next_check_) [[unlikely]] {
      check();
    }
  }
  [[nodiscard]] std::int64_t spent() const { return spent_; }

  /// Set when something was decided within rounding distance of the opposite. Our topology is still
  /// exact, but an implementation that rounds, or works in double-double, may answer otherwise.
  bool rounding_sensitive = false;

  /// Gives every Budget nothing, so that tests can put small shapes through the slice scan.
  bool always_scan = false;

 private:
  // A millisecond or so: a poll's cost vanishes in it, and a request is still seen promptly when
  // every step misses the cache.
  static constexpr std::int64_t kStepsPerPoll = 1 << 17;
  static constexpr std::int64_t kNoLimit = INT64_MAX;

  [[gnu::cold, gnu::noinline]] void check() {
    if (spent_ >= limit_) throw OverBudget{};
    next_check_ = std::min(spent_ + kStepsPerPoll, limit_);
    if (poll_ != nullptr && poll_(argument_)) throw Cancelled{};
  }

  std::int64_t spent_ = 0;
  std::int64_t next_check_ = kStepsPerPoll;
  std::int64_t limit_ = kNoLimit;
  Poll poll_ = nullptr;
  void* argument_ = nullptr;
};

/// An allowance for box searches, after which the slice scan is the cheaper way.
class Budget {
 public:
  Budget(const Work& work, std::int64_t vertices)
      : work_(work),
        limit_(work.always_scan ? -1 : work.spent() + kFixedSteps + kStepsPerVertex * vertices) {}
  [[nodiscard]] bool exhausted() const { return work_.spent() > limit_; }

 private:
  // About what the scan costs a vertex, so that giving up at most doubles the time. Coastlines use
  // 1 to 3. The fixed part keeps small tangles, on which neither way is slow, on the boxes.
  static constexpr std::int64_t kStepsPerVertex = 12;
  static constexpr std::int64_t kFixedSteps = 2048;

  const Work& work_;
  std::int64_t limit_;
};

}  // namespace geos_turbo
