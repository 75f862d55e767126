// The slice scan's edges, in order from left to right.
#pragma once

#include <array>
#include <set>
#include <vector>

#include "src/base/memory.h"
#include "src/index/slice_scan.h"

namespace geos_turbo {

/// Short arrays under a search tree. Neighbours share a cache line or two, and the tree is small
/// enough to stay in the cache. A change invalidates every Place but the one returned.
class ActiveEdges {
  struct Block;

 public:
  using Edge = SliceScan::Edge;

  /// An edge, or with no block, the place past either end.
  struct Place {
    Block* block = nullptr;
    std::uint32_t index = 0;

    explicit operator bool() const { return block != nullptr; }
    const Edge& operator*() const { return block->edges[index]; }
    const Edge* operator->() const { return &**this; }
  };

  ActiveEdges(std::uint32_t slots, Work& work);
  ActiveEdges(const ActiveEdges&) = delete;
  ActiveEdges& operator=(const ActiveEdges&) = delete;

  /// The first edge that does not pass to the left of `point`.
  [[nodiscard]] Place find(Point point) const;
  /// The edge in a slot, if it is active.
  [[nodiscard]] Place find(std::uint32_t slot) const;

  [[nodiscard]] static Place next(Place place) {
    return place.index + 1 < place.block->size ? Place{place.block, place.index + 1}
                                               : Place{place.block->next, 0};
  }
  [[nodiscard]] Place previous(Place place) const {
    if (place.index > 0) return {place.block, place.index - 1};
    Block* before = place ? place.block->previous : last_;
    return {before, before != nullptr ? before->size - 1 : 0};
  }

  // Each returns the place of the edge after the one changed.
  Place overwrite(Place place, const Edge& edge);
  Place insert_before(Place place, const Edge& edge);
  Place erase(Place place);

  /// For fetching ahead: first where a slot's block is noted, later the block.
  void fetch_note(std::uint32_t slot) const { __builtin_prefetch(&homes_[slot]); }
  void fetch_block(std::uint32_t slot) const;

 private:
  // More makes the tree smaller, and each change and each look for a slot longer.
  static constexpr std::uint32_t kBlockEdges = 16;

  /// A block's last edge.
  struct Key {
    mutable Point low, high;
    Block* block;
  };
  /// Keys are placed by hint, so among themselves they count as equal. Only points search.
  struct Order {
    using is_transparent = void;
    Work* work;
    bool operator()(const Key& /*a*/, const Key& /*b*/) const { return false; }
    bool operator()(const Key& key, Point point) const;
  };
  using Tree = std::multiset<Key, Order, NodePool::Allocator<Key>>;

  struct Block {
    std::uint32_t size = 0;
    Block* previous = nullptr;
    Block* next = nullptr;
    Tree::iterator key;
    std::array<Edge, kBlockEdges> edges;
  };

  Block* add_block(Block* before, Block* after);
  static void update_key(Block& block);

  Work& work_;
  NodePool key_pool_;
  NodePool block_pool_;
  alignas(Tree) std::byte tree_room_[sizeof(Tree)];
  Tree& tree_;  // never destroyed: the pools free it all at once, so a cancelled scan ends promptly
  Block* last_ = nullptr;
  std::vector<Block*> homes_;  // by slot, so that only a local minimum needs a search
};

}  // namespace geos_turbo
