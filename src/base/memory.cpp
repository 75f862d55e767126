#include "src/base/memory.h"

#include <sys/mman.h>

#include <cstdint>
#include <utility>

namespace geos_turbo {

void prefer_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::uintptr_t kHugePage = 2 << 20;
  if (bytes < 2 * kHugePage) return;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % kHugePage;
  madvise(static_cast<std::byte*>(memory) + skipped, (bytes - skipped) / kHugePage * kHugePage,
          MADV_HUGEPAGE);
}

void* NodePool::take(std::size_t bytes) {
  if (free_ != nullptr) return std::exchange(free_, free_->next);
  if (next_ == end_) {
    const std::size_t count = std::max<std::size_t>(nodes_, 64);
    chunks_.push_back(std::unique_ptr<std::byte[]>(new std::byte[count * bytes]));
    next_ = chunks_.back().get();
    end_ = next_ + count * bytes;
    nodes_ += count;
    prefer_huge_pages(next_, count * bytes);
  }
  return std::exchange(next_, next_ + bytes);
}

}  // namespace geos_turbo
