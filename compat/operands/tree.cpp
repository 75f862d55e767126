#include "compat/operands/tree.h"

#include <new>
#include <utility>

#include "compat/geos/writer.h"
#include "src/boxes/box_tree.h"

namespace geos_turbo::compat {
namespace {

// Listing an item adds a tenth to what GEOS takes to build its tree, and as much memory again. That
// is wasted on a big tree that gets few queries, as when points are the tree's side of a join.
constexpr std::size_t kMostItems = 1 << 18;
// From here on, address space that is never touched costs less than the page faults of regrowing.
constexpr std::size_t kItemsToReserve = 1 << 13;
// GEOS searches a tree of one or two nodes as fast as we do.
constexpr std::size_t kLeastItems = 2 * kFanout;
// Packing costs about 40 ns an item and 2 us a tree, and a query then saves about 100 ns.
constexpr std::size_t kItemsPerQuery = 4;
constexpr std::size_t kLeastQueries = 32;

}  // namespace

void Tree::adopt(GeosTree* handle) {
  if (const Tree* tree = new (std::nothrow) Tree(first_word(handle))) tree->install(handle);
}

void Tree::destroy(void* handle) {
  const Tree* tree = of(static_cast<GeosTree*>(handle));
  tree->delete_as_original(handle);
  delete tree;
}

void Tree::give_up(Reason reason) {
  const State before = state_.load(std::memory_order_relaxed);
  if (before == State::given_up) return;
  reason_ = reason;
  state_.store(State::given_up, std::memory_order_release);
  if (before == State::packed) return;  // a search may be under way, in whose callback we are
  entries_ = std::vector<Entry>();
  envelopes_ = std::vector<Box>();
}

void Tree::note_insertion(Geom geometry, const Box& envelope, void* item) {
  if (state_.load(std::memory_order_relaxed) != State::listing) return give_up(Reason::edited);
  if (count_ == kMostItems) return give_up(Reason::too_large);
  try {
    if (count_ == kItemsToReserve) {
      entries_.reserve(kMostItems);
      envelopes_.reserve(kMostItems);
    }
    entries_.push_back({item, geometry});
    envelopes_.push_back(envelope);
    ++count_;
  } catch (const std::bad_alloc&) {
    give_up(Reason::memory);
  }
}

void Tree::note_removal(const Box& envelope, void* item) {
  // A search that is under way must skip the item, as GEOS's would.
  if (!boxes_.empty()) {
    const BoxGroup root(boxes_.data(), static_cast<std::uint32_t>(count_));
    geos_turbo::search(root, rounded(envelope), [&](std::uint32_t leaf, const FloatBox& /*box*/) {
      if (entries_[leaf].item == item) entries_[leaf].geometry = nullptr;
      return true;
    });
  }
  give_up(Reason::edited);
}

Status Tree::count_query(const Call& call, GeosTree* handle, State state) {
  if (state == State::given_up) return reason_;
  // A lost update only delays the packing, and is cheaper than an atomic addition.
  const std::size_t queries = queries_.load(std::memory_order_relaxed) + 1;
  queries_.store(queries, std::memory_order_relaxed);
  if (count_ < kLeastItems || queries < kLeastQueries + count_ / kItemsPerQuery ||
      state != State::listing || !state_.compare_exchange_strong(state, State::packing)) {
    return Reason::faster;
  }
  try {
    if (!pack(items_depth_first(call, handle))) give_up(Reason::argument);
  } catch (...) {
    give_up(Reason::memory);
    throw;
  }
  return prepare_for_query(call, handle);
}

/// It is one too long if GEOS has more items than we have seen.
std::vector<void*> Tree::items_depth_first(const Call& call, GeosTree* handle) const {
  Box extent = envelopes_[0];
  for (const Box& envelope : envelopes_) extent = extent.joined(envelope);
  const Point corners[] = {{extent.min_x, extent.min_y}, {extent.max_x, extent.max_y}};
  Writer diagonal(call, GeometryType::line);
  diagonal.add(corners, false);
  std::vector<void*> items;
  items.reserve(count_ + 1);
  const TreeCallback add = [](void* item, void* list) {
    auto& found = *static_cast<std::vector<void*>*>(list);
    if (found.size() < found.capacity()) found.push_back(item);
  };
  call.geos.STRtree_query(call.context, handle, diagonal.finish(0).get(), add, &items);
  return items;
}

/// False unless `order` has each item that we have seen, and no item twice.
bool Tree::pack(const std::vector<void*>& order) {
  if (order.size() != count_) return false;
  const auto count = static_cast<std::uint32_t>(count_);
  const int bits = static_cast<int>(std::bit_width(count)) + 1;
  constexpr std::uint32_t kVacant = ~0U;
  std::vector<std::uint32_t> table(std::size_t{1} << bits, kVacant);
  const auto slot_for = [&](const void* item) -> std::uint32_t& {
    std::size_t at = hash_address(item, bits);
    while (table[at] != kVacant && order[table[at]] != item) at = (at + 1) % table.size();
    return table[at];
  };
  for (std::uint32_t place = 0; place < count; ++place) {
    if (std::exchange(slot_for(order[place]), place) != kVacant) return false;
  }

  std::vector<Entry> entries(count);
  std::vector<Box> envelopes(count);
  std::vector<float> boxes(tree_floats(count) + BoxGroup::kPadding);
  float* leaves = leaf_level(boxes.data(), count);
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::uint32_t place = slot_for(entries_[i].item);
    if (place == kVacant || entries[place].geometry != nullptr) return false;
    entries[place] = entries_[i];
    envelopes[place] = envelopes_[i];
    store_box(leaves, count, place, rounded(envelopes_[i]));
  }
  build_upper_levels(boxes.data(), count);
  boxes_ = std::move(boxes);
  entries_ = std::move(entries);
  envelopes_ = std::move(envelopes);
  state_.store(State::packed, std::memory_order_release);
  return true;
}

void Tree::search(const Box& box, TreeCallback callback, void* data) const {
  const FloatBox rough = rounded(box);
  const auto visit = [&](std::uint32_t leaf, const FloatBox& leaf_box) {
    // Floats that overlap strictly stand for doubles that do, which spares a line of memory.
    if (leaf_box.overlap(rough) <= 0 && !envelopes_[leaf].meets(box)) return true;
    const Entry& entry = entries_[leaf];
    if (entry.geometry == nullptr) return true;
    // The host will most likely test the geometry next.
    __builtin_prefetch(entry.item);
    __builtin_prefetch(entry.geometry);
    callback(entry.item, data);
    return true;
  };
  geos_turbo::search(BoxGroup(boxes_.data(), static_cast<std::uint32_t>(count_)), rough, visit);
}

}  // namespace geos_turbo::compat
