// A lock that a fork cannot leave held.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "compat/runtime/hash.h"

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace geos_turbo::compat {

/// One word: the holder's thread and the number of forks behind its process. The holder may take it
/// again, as it will if an error handler calls back in. After a handler's longjmp it stays that
/// thread's.
class Lock {
 public:
  class Hold {
   public:
    [[gnu::always_inline]] explicit Hold(Lock& lock) : lock_(lock) {
      const std::uint64_t self = this_thread();
      std::uint64_t holder = 0;
      // An atomic exchange is a quarter of the cost of a short call that is handed on.
      if (is_only_thread() && !lock.is_held()) {
        lock.holder_.store(self, std::memory_order_relaxed);
      } else if (!lock.holder_.compare_exchange_strong(holder, self, std::memory_order_acquire)) {
        wait(self);
      }
    }
    Hold(const Hold&) = delete;
    Hold& operator=(const Hold&) = delete;
    ~Hold() {
      if (!again_) lock_.holder_.store(0, std::memory_order_release);
    }

    /// The holder was a thread that a fork left behind, so what it was changing may be half done.
    [[nodiscard]] bool inherited() const { return inherited_; }

   private:
    static std::uint64_t this_thread() {
      const std::uint64_t forks = forks_.load(std::memory_order_acquire);
      const auto thread = reinterpret_cast<std::uintptr_t>(__builtin_thread_pointer());
      return (forks != 0 ? forks : watch_forks()) << kThreadBits |
             (thread & ~(~0ULL << kThreadBits));
    }
    static bool is_only_thread() {
#if __has_include(<sys/single_threaded.h>)
      return __libc_single_threaded != 0;
#else
      return false;
#endif
    }
    static std::uint64_t watch_forks();
    void wait(std::uint64_t self);

    Lock& lock_;
    bool again_ = false;
    bool inherited_ = false;
  };

  /// If not, the caller sees all that earlier holders wrote.
  [[nodiscard]] bool is_held() const { return holder_.load(std::memory_order_acquire) != 0; }

 private:
  static constexpr int kThreadBits = 48;     // a thread is known by an address
  static std::atomic<std::uint64_t> forks_;  // from 1, once they are being watched

  std::atomic<std::uint64_t> holder_{0};
};

/// For what we write into a geometry, or make GEOS write. Many geometries share each lock.
inline Lock& lock_for(const void* geometry) {
  constexpr int kLockBits = 6;
  struct alignas(64) Padded : Lock {};
  static constinit std::array<Padded, 1 << kLockBits> locks;
  return locks[hash_address(geometry, kLockBits)];
}

}  // namespace geos_turbo::compat
