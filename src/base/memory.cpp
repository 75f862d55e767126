#include "src/base/memory.h"

#include <sys/mman.h>

#include <atomic>
#include <cstdint>
#include <cstring>
#include <utility>

namespace geos_turbo {

namespace {

constexpr std::size_t kHugePage = 2 << 20;
// Below this, glibc keeps a freed block for reuse by itself.
constexpr std::size_t kAlwaysMapped = 32 << 20;

/// A block that nobody is using. It starts with its size.
constinit std::atomic<std::byte*> spare_block{nullptr};

void advise_whole_pages(std::byte* memory, std::size_t bytes, int advice) {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % kHugePage;
  madvise(memory + skipped, (bytes - skipped) / kHugePage * kHugePage, advice);
}

}  // namespace

void prefer_huge_pages(void* memory, std::size_t bytes) {
  if (bytes >= 2 * kHugePage)
    advise_whole_pages(static_cast<std::byte*>(memory), bytes, MADV_HUGEPAGE);
}

MemoryBlock allocate_block(std::size_t bytes) {
  if (std::byte* spare = bytes >= kAlwaysMapped ? spare_block.exchange(nullptr) : nullptr) {
    std::size_t size = 0;
    std::memcpy(&size, spare, sizeof size);
    if (bytes <= size && size - bytes <= bytes / 8) return {spare, {size}};
    delete[] spare;
  }
  MemoryBlock block(new std::byte[bytes], {bytes});
  prefer_huge_pages(block.get(), bytes);
  return block;
}

void ReleaseMemoryBlock::operator()(std::byte* memory) const {
  if (bytes >= kAlwaysMapped) {
    std::memcpy(memory, &bytes, sizeof bytes);
    advise_whole_pages(memory + sizeof bytes, bytes - sizeof bytes, MADV_FREE);
    memory = spare_block.exchange(memory);
  }
  delete[] memory;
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
