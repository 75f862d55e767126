// A vector that starts out on the stack, for calls so short that allocation would dominate them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <new>
#include <type_traits>

namespace geos_turbo {

/// Holds up to `kInline` items without allocating. New items are left uninitialised.
template <class Item, std::size_t kInline>
class SmallVector {
  static_assert(std::is_trivially_copyable_v<Item> && std::is_trivially_destructible_v<Item>);

 public:
  SmallVector() {}  // "= default" would let `SmallVector v{}` clear the storage
  SmallVector(std::size_t count, const Item& value) { std::fill_n(extend(count), count, value); }
  SmallVector(const SmallVector&) = delete;
  SmallVector& operator=(const SmallVector&) = delete;
  ~SmallVector() { release(); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t heap_bytes() const {
    return capacity_ > kInline ? capacity_ * kItemBytes : 0;
  }

  Item* data() { return items_; }
  Item* begin() { return items_; }
  Item* end() { return items_ + size_; }
  Item& back() { return items_[size_ - 1]; }
  Item& operator[](std::size_t i) { return items_[i]; }
  [[nodiscard]] const Item* data() const { return items_; }
  [[nodiscard]] const Item* begin() const { return items_; }
  [[nodiscard]] const Item* end() const { return items_ + size_; }
  [[nodiscard]] const Item& back() const { return items_[size_ - 1]; }
  const Item& operator[](std::size_t i) const { return items_[i]; }

  void reserve(std::size_t count) {
    if (count > capacity_) [[unlikely]] {
      grow(count);
    }
  }
  /// Adds `count` items, and returns the first.
  Item* extend(std::size_t count) {
    reserve(size_ + count);
    size_ += count;
    return end() - count;
  }
  void push_back(Item item) { *extend(1) = item; }
  /// Drops the items from `first` on.
  void truncate(const Item* first) { size_ = static_cast<std::size_t>(first - items_); }
  void clear() { size_ = 0; }

 private:
  static constexpr std::size_t kItemBytes = sizeof(Item);  // NOLINT(bugprone-sizeof-expression)

  [[gnu::noinline]] void grow(std::size_t count) {
    const std::size_t capacity = std::max(count, 4 * capacity_);
    auto* items = static_cast<Item*>(::operator new(capacity* kItemBytes));
    std::memcpy(items, items_, size_ * kItemBytes);
    release();
    items_ = items;
    capacity_ = capacity;
  }
  void release() {
    if (capacity_ > kInline) ::operator delete(items_);
  }

  Item* items_ = reinterpret_cast<Item*>(storage_);
  std::size_t size_ = 0;
  std::size_t capacity_ = kInline;
  alignas(Item) std::byte storage_[kInline * kItemBytes];
};

}  // namespace geos_turbo
