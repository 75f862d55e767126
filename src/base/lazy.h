// A value that is built on first use.
#pragma once

#include <atomic>
#include <memory>

namespace geos_turbo {

/// Safe for any number of threads, and takes no lock: of those that race to build it, one wins.
template <class Value>
class Lazy {
 public:
  Lazy() = default;
  /// No other thread may be using either side of a move.
  Lazy(Lazy&& other) noexcept : value_(other.value_.exchange(nullptr)) {}
  Lazy& operator=(Lazy&& other) noexcept {
    const Value* taken = other.get();
    other.value_.store(get(), std::memory_order_relaxed);
    value_.store(taken, std::memory_order_relaxed);
    return *this;
  }
  ~Lazy() { delete get(); }

  /// Null until a value has been offered.
  [[nodiscard]] const Value* get() const { return value_.load(std::memory_order_acquire); }

  /// Returns the first value that was offered.
  const Value& offer(std::unique_ptr<Value> value) const {
    const Value* first = nullptr;
    return value_.compare_exchange_strong(first, value.get(), std::memory_order_acq_rel)
               ? *value.release()
               : *first;
  }

 private:
  mutable std::atomic<const Value*> value_{nullptr};
};

}  // namespace geos_turbo
