#include "compat/runtime/lock.h"

#include <pthread.h>
#include <sched.h>

#include <ctime>

namespace geos_turbo::compat {
namespace {

constexpr int kThreadBits = 48;  // a pthread_t is an address
constinit std::atomic<std::uint64_t> forks{0};
constinit std::atomic<bool> watching_forks{false};

// Most holds last a few microseconds. A waiter yields for about that long, and then sleeps, so that
// a long overlay or index build does not cost every waiter a core.
constexpr int kYields = 50;
constexpr timespec kNap{0, 50'000};

}  // namespace

std::uint64_t Lock::Hold::this_thread() {
  if (!watching_forks.load(std::memory_order_acquire)) [[unlikely]] {
    // Threads that race here each register, which only makes the count go up faster.
    if (pthread_atfork(nullptr, nullptr, [] { ++forks; }) == 0) watching_forks.store(true);
  }
  const auto thread = static_cast<std::uint64_t>(pthread_self());
  return forks.load(std::memory_order_relaxed) << kThreadBits | (thread & ~(~0ULL << kThreadBits));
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
