// What we keep beside one of GEOS's prepared geometries.
#pragma once

#include <atomic>
#include <optional>

#include "compat/geos/vtable_copy.h"
#include "compat/operands/resident.h"

namespace geos_turbo::compat {

class Prepared;

/// The vtable of a prepared geometry that was made through us. Most are points or small polygons
/// that never need any state, so they share a table until they do.
struct PreparedClass : VtableCopy {
  /// Null for a handle that GEOS made for a host that called it past us.
  [[gnu::always_inline]] static const PreparedClass* of(Handle handle) {
    return static_cast<const PreparedClass*>(VtableCopy::of(handle, destroy));
  }
  /// Makes a new handle one of ours. False if there is no memory for that.
  static bool adopt(const Call& call, Handle handle, Geom base);

  /// The grid of a handle's warm locator, if it has both.
  static const Grid* warm_grid_of(Handle handle);

  [[nodiscard]] Geom base_of(Handle handle) const;
  /// Gives the handle its state, if it has none yet. Null if there is no memory for it.
  [[nodiscard]] Prepared* state_of(Handle handle) const {
    return state != nullptr ? state : attach_state(handle);
  }

  /// The handle's destructor. It does not look at the base, which hosts may destroy first.
  static void destroy(void* handle);

  const Geos* geos = nullptr;
  Prepared* state = nullptr;  ///< null in a shared table

 private:
  Prepared* attach_state(Handle handle) const;
};

/// Any number of threads may query one. The index is built under the lock and published once, so a
/// warm query only reads.
class Prepared {
 public:
  /// Shared with the base's resident index, if it has one.
  const Index& index(const View& base, Work& work) {
    const Index* index = index_.load(std::memory_order_acquire);
    return index != nullptr ? *index : build_index(base, work);
  }
  [[nodiscard]] bool has_index() const { return index_.load(std::memory_order_relaxed) != nullptr; }

  /// Those of a collection, once a query has read them.
  [[nodiscard]] const Members* known_members() const {
    const Index* index = index_.load(std::memory_order_acquire);
    return index != nullptr ? index->known_members() : nullptr;
  }

  /// Set for a usable area, once GEOS too would be locating points by the even-odd rule.
  [[nodiscard]] const Locator* warm_locator() const {
    return warm_.load(std::memory_order_acquire);
  }
  void mark_warm(const Index& index) {
    if (warm_locator() == nullptr && index.shape.dimension() == Dimension::area) {
      warm_.store(&index.locator, std::memory_order_release);
    }
  }
  /// Counts a query that locates points, and returns whether it is the first.
  bool take_first_query() {
    const bool first = !queried_.load(std::memory_order_relaxed);
    if (first) queried_.store(true, std::memory_order_relaxed);
    return first;
  }

  /// Runs `use(handle)` with no other thread in GEOS's side of this geometry.
  template <class Use>
  [[gnu::always_inline]] auto with_stock(const Call& call, Use use) {
    const Guard guard(*this);
    if (call.geos.behaviour.lazy_envelopes && !has_envelopes_) store_envelopes(call);
    return use(abandoned_ ? replacement(call.context) : handle_);
  }

 private:
  friend PreparedClass;

  /// After a fork, a handle that another thread was using may be half changed, so it is left alone.
  class Guard : Lock::Hold {
   public:
    [[gnu::always_inline]] explicit Guard(Prepared& prepared) : Hold(prepared.lock_) {
      if (!inherited()) [[likely]]
        return;
      prepared.abandoned_ = true;
      prepared.replacement_ = nullptr;
    }
  };

  Prepared(const Geos& geos, const void* original_vtable, Handle handle, Geom base);
  /// Null if there is no memory.
  static Prepared* create(const Geos& geos, const void* original_vtable, Handle handle, Geom base);
  void free();

  /// Has GEOS store the envelopes of the base and of its paths under the locks that other threads
  /// take to ask for them, and not later with none.
  void store_envelopes(const Call& call);
  Handle replacement(Context context);
  const Index& build_index(const View& base, Work& work);

  PreparedClass class_;
  const Geom base_;
  std::atomic<const Locator*> warm_{nullptr};
  std::atomic<const Index*> index_{nullptr};
  std::atomic<bool> queried_{false};
  bool abandoned_ = false;
  bool has_envelopes_ = false;
  Lock lock_;
  Handle handle_;
  Handle replacement_ = nullptr;
  // One of these two holds the index.
  Pin resident_;
  std::optional<Index> own_index_;
};

[[gnu::always_inline]] inline const Grid* PreparedClass::warm_grid_of(Handle handle) {
  const PreparedClass* ours = of(handle);
  const Locator* warm =
      ours != nullptr && ours->state != nullptr ? ours->state->warm_locator() : nullptr;
  return warm != nullptr ? warm->grid() : nullptr;
}

inline Geom PreparedClass::base_of(Handle handle) const {
  return state != nullptr ? state->base_
                          : TrustedMemory().load<Geom>(handle, geos->found_layout.base);
}

}  // namespace geos_turbo::compat
