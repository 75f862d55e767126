#include "compat/runtime/lock.h"

#include <pthread.h>
#include <sched.h>

#include <ctime>

namespace geos_turbo::compat {
namespace {

// Most holds last a few microseconds. A waiter yields for about that long, and then sleeps, so that
// a long overlay or index build does not cost every waiter a core.
constexpr int kYields = 50;
constexpr timespec kNap{0, 50'000};

}  // namespace

constinit std::atomic<std::uint64_t> Lock::forks_{0};

std::uint64_t Lock::Hold::watch_forks() {
  // Threads that race here each register, which only makes the count go up faster.
  if (pthread_atfork(nullptr, nullptr, [] { ++forks_; }) != 0) return 1;
  std::uint64_t unwatched = 0;
  forks_.compare_exchange_strong(unwatched, 1);
  return forks_.load();
}

void Lock::Hold::wait(std::uint64_t self) {
  for (int tries = 0;; tries += tries < kYields ? 1 : 0) {
    std::uint64_t holder = lock_.holder_.load(std::memory_order_relaxed);
    if (holder == self) {
      again_ = true;
      return;
    }
    inherited_ = holder != 0 && holder >> kThreadBits != self >> kThreadBits;
    if (holder == 0 || inherited_) {
      if (lock_.holder_.compare_exchange_weak(holder, self, std::memory_order_acquire)) return;
    } else if (tries < kYields) {
      sched_yield();
    } else {
      nanosleep(&kNap, nullptr);
    }
  }
}

}  // namespace geos_turbo::compat
