#include "src/index/active_edges.h"

#include "src/exact/orientation.h"

namespace geos_turbo {
namespace {

void fetch(const void* memory, std::size_t bytes) {
  for (std::size_t at = 0; at < bytes; at += 64)
    __builtin_prefetch(static_cast<const char*>(memory) + at);
}

}  // namespace

bool ActiveEdges::Order::operator()(const Key& key, Point point) const {
  return orientation(key.low, key.high, point, *work) < 0;
}

ActiveEdges::ActiveEdges(std::uint32_t slots, Work& work)
    : work_(work),
      tree_(*new (tree_room_) Tree(Order{&work}, NodePool::Allocator<Key>(&key_pool_))) {
  reserve_large(homes_, slots + 1);
  homes_.resize(slots + 1);
}

ActiveEdges::Place ActiveEdges::find(Point point) const {
  const auto key = tree_.lower_bound(point);
  if (key == tree_.end()) return {};
  Block* block = key->block;
  fetch(block, sizeof(Block));
  const Edge* edges = block->edges.data();
  const Edge* found = std::partition_point(edges, edges + block->size - 1, [&](const Edge& edge) {
    return orientation(edge.low, edge.high, point, work_) < 0;
  });
  return {block, static_cast<std::uint32_t>(found - edges)};
}

ActiveEdges::Place ActiveEdges::find(std::uint32_t slot) const {
  Place place{homes_[slot]};
  while (place && place->slot != slot) ++place.index;
  return place;
}

void ActiveEdges::fetch_block(std::uint32_t slot) const {
  if (homes_[slot] != nullptr) fetch(homes_[slot], sizeof(Block));
}

void ActiveEdges::update_key(Block& block) {
  block.key->low = block.edges[block.size - 1].low;
  block.key->high = block.edges[block.size - 1].high;
}

ActiveEdges::Block* ActiveEdges::add_block(Block* before, Block* after) {
  auto* block = new (NodePool::Allocator<Block>(&block_pool_).allocate(1)) Block;
  block->key = tree_.insert(after != nullptr ? after->key : tree_.end(), Key{{}, {}, block});
  block->previous = before;
  block->next = after;
  if (before != nullptr) before->next = block;
  (after != nullptr ? after->previous : last_) = block;
  return block;
}

ActiveEdges::Place ActiveEdges::overwrite(Place place, const Edge& edge) {
  homes_[place->slot] = nullptr;
  homes_[edge.slot] = place.block;
  place.block->edges[place.index] = edge;
  if (place.index + 1 == place.block->size) update_key(*place.block);
  return next(place);
}

ActiveEdges::Place ActiveEdges::insert_before(Place place, const Edge& edge) {
  if (!place)
    place = last_ != nullptr ? Place{last_, last_->size} : Place{add_block(nullptr, nullptr)};
  if (Block& full = *place.block; full.size == kBlockEdges) {
    constexpr std::uint32_t kHalf = kBlockEdges / 2;
    Block* upper = add_block(&full, full.next);
    for (std::uint32_t i = 0; i < kHalf; ++i) {
      upper->edges[i] = full.edges[kHalf + i];
      homes_[upper->edges[i].slot] = upper;
    }
    full.size = upper->size = kHalf;
    update_key(full);
    update_key(*upper);
    if (place.index > kHalf) place = {upper, place.index - kHalf};
  }
  Block& block = *place.block;
  Edge* edges = block.edges.data();
  std::copy_backward(edges + place.index, edges + block.size, edges + block.size + 1);
  edges[place.index] = edge;
  homes_[edge.slot] = &block;
  if (place.index == block.size++) update_key(block);
  return next(place);
}

ActiveEdges::Place ActiveEdges::erase(Place place) {
  Block& block = *place.block;
  Edge* edges = block.edges.data();
  homes_[place->slot] = nullptr;
  std::copy(edges + place.index + 1, edges + block.size, edges + place.index);
  if (place.index < --block.size) return place;
  Block* after = block.next;
  if (block.size > 0) {
    update_key(block);
  } else {
    tree_.erase(block.key);
    if (block.previous != nullptr) block.previous->next = after;
    (after != nullptr ? after->previous : last_) = block.previous;
    NodePool::Allocator<Block>(&block_pool_).deallocate(&block, 1);
  }
  return {after};
}

}  // namespace geos_turbo
