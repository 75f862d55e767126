// What we keep beside one of GEOS's STR-trees, to answer its queries sooner.
//
// GEOS builds the tree, so the handle and the order of the items stay its own. A query of the whole
// extent lists the items depth first, and any other query gives a subsequence of that list. So our
// boxes are packed over the items in that order, and a search of them finds GEOS's hits in turn.
#pragma once

#include <atomic>
#include <vector>

#include "compat/geos/call.h"
#include "compat/geos/vtable_copy.h"

namespace geos_turbo::compat {

/// As with GEOS's own tree, any number of threads may query one, but none while it is changed.
class Tree : VtableCopy {
 public:
  /// Gives a new tree our state, if there is memory for it.
  static void adopt(GeosTree* handle);
  /// Null for a tree that GEOS made for a host that called it past us.
  static Tree* of(GeosTree* handle) { return static_cast<Tree*>(VtableCopy::of(handle, destroy)); }

  /// GEOS has inserted an item for a geometry whose envelope is in range.
  void note_insertion(Geom geometry, const Box& envelope, void* item);
  /// GEOS has removed an item whose envelope meets this one, perhaps from inside a query's
  /// callback.
  void note_removal(const Box& envelope, void* item);
  /// Leaves every later query to GEOS.
  void give_up(Reason reason);
  [[nodiscard]] bool has_given_up() const { return state_.load() == State::given_up; }

  /// Counts a query, and says whether search() can answer it. The boxes are packed once the queries
  /// have paid for that. May throw Reported.
  Status prepare_for_query(const Call& call, GeosTree* handle) {
    const State state = state_.load(std::memory_order_acquire);
    return state == State::packed ? Done{} : count_query(call, handle, state);
  }

  /// Calls `callback(item, data)` for each item whose envelope meets the box, which is in range.
  void search(const Box& box, TreeCallback callback, void* data) const;

 private:
  enum class State : std::uint8_t { listing, packing, packed, given_up };
  struct Entry {
    void* item;
    Geom geometry;  ///< only to prefetch, since the host may have freed it; null once removed
  };

  explicit Tree(const void* original_vtable) : VtableCopy(original_vtable, destroy) {}
  static void destroy(void* handle);

  Status count_query(const Call& call, GeosTree* handle, State state);
  [[nodiscard]] std::vector<void*> items_depth_first(const Call& call, GeosTree* handle) const;
  bool pack(const std::vector<void*>& order);

  std::atomic<State> state_{State::listing};
  Reason reason_{};
  std::atomic<std::size_t> queries_{0};
  std::size_t count_ = 0;
  // In the order of insertion, and once packed in GEOS's.
  std::vector<Entry> entries_;
  std::vector<Box> envelopes_;
  std::vector<float> boxes_;
};

}  // namespace geos_turbo::compat
