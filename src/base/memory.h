// Memory for large arrays and for many small nodes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace geos_turbo {

/// Asks for huge pages under a large block, before it is touched. Page faults cost more than
/// copying into the pages, and missing the TLB about doubles the cost of a random read.
void prefer_huge_pages(void* memory, std::size_t bytes);

template <class Item>
void reserve_large(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
  prefer_huge_pages(items.data(), std::span(items.data(), count).size_bytes());
}

struct ReleaseMemoryBlock {
  std::size_t bytes = 0;
  void operator()(std::byte* memory) const;
};
using MemoryBlock = std::unique_ptr<std::byte[], ReleaseMemoryBlock>;

/// Uninitialised memory. The C library maps a very large block afresh each time, and the page
/// faults cost more than filling it. So the latest such block is kept for the next request, though
/// the system may take its pages back meanwhile.
MemoryBlock allocate_block(std::size_t bytes);

/// Hands out nodes of one size, and frees them all at once without visiting them.
class NodePool {
 public:
  template <class Node>
  struct Allocator {
    using value_type = Node;

    explicit Allocator(NodePool* pool) : pool(pool) {}
    template <class Other>
    Allocator(const Allocator<Other>& other) : pool(other.pool) {}

    Node* allocate(std::size_t /*one*/) { return static_cast<Node*>(pool->take(sizeof(Node))); }
    void deallocate(Node* node, std::size_t /*one*/) { pool->free_ = new (node) Free{pool->free_}; }
    bool operator==(const Allocator&) const = default;

    NodePool* pool;
  };

 private:
  struct Free {
    Free* next;
  };

  void* take(std::size_t bytes);

  std::vector<std::unique_ptr<std::byte[]>> chunks_;
  std::size_t nodes_ = 0;
  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
  Free* free_ = nullptr;
};

}  // namespace geos_turbo
