// What we keep beside one of GEOS's prepared geometries.
//
// The host gets GEOS's own handle, so that any GEOS function can use it, however it was found. To
// get from the handle to our state, we point the handle's vtable pointer at a copy of its vtable
// inside this object. The copy differs in one entry, the destructor, so the state ends with the
// handle even if the host destroys that past us. A table of addresses could not know of that.
#pragma once

#include <array>
#include <atomic>
#include <optional>

#include "compat/operands/resident.h"
#include "compat/runtime/lock.h"

namespace geos_turbo::compat {

/// Any number of threads may query one. The index is built under the lock and published once, and
/// the small facts are atomic, so a warm query only reads.
class Prepared {
  // The Itanium C++ ABI puts two words before a vtable's functions. GEOS's classes have at most 20
  // functions, and the one that `delete` calls is the second.
  static constexpr int kWordsBeforeFunctions = 2;
  static constexpr int kMostFunctions = 26;
  static constexpr int kDeletingDestructor = 1;
  std::array<const void*, kWordsBeforeFunctions + kMostFunctions> vtable_;

 public:
  /// Gives a new handle our state. False if there is no memory for it.
  static bool attach(const Geos& geos, Handle handle, Geom base, GeometryType type);

  /// Null for a handle that GEOS made for a host that called it past us.
  static Prepared* from(Handle handle) {
    if (handle == nullptr) return nullptr;
    auto* functions = static_cast<const void* const*>(first_word(handle));
    if (functions[kDeletingDestructor] != reinterpret_cast<const void*>(&destroy)) return nullptr;
    return reinterpret_cast<Prepared*>(const_cast<const void**>(functions - kWordsBeforeFunctions));
  }

  const Geos& geos;
  const Geom base;
  const GeometryType type;

  // What queries.h tells of the base, each remembered unless the base is empty. Threads that work
  // one out at the same time store the same value.
  [[gnu::always_inline]] bool read_envelope(const Call& call, Box& box) {
    if (!has_envelope_.load(std::memory_order_acquire)) return find_envelope(call, box);
    const auto side = [](double& stored) {
      return std::atomic_ref(stored).load(std::memory_order_relaxed);
    };
    box = {side(envelope_.min_x), side(envelope_.min_y), side(envelope_.max_x),
           side(envelope_.max_y)};
    return true;
  }
  int vertices(const Call& call) {
    if (!knows_vertices())
      vertices_.store(count_vertices(call, base, type), std::memory_order_relaxed);
    return vertices_.load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool knows_vertices() const {
    return vertices_.load(std::memory_order_relaxed) >= 0;
  }
  bool is_near_rectangle(const Call& call, const Box& envelope) {
    return type == GeometryType::polygon && remember(near_rectangle_, [&] {
             return vertices(call) == 5 && fills_envelope(call, base, envelope);
           });
  }
  bool is_rectangle(const Call& call, const Box& envelope) {
    return remember(rectangle_, [&] { return compat::is_rectangle(call, base, envelope); });
  }

  /// Shared with the base's resident index, if it has one.
  const Index& index(const Call& call, Work& work) {
    const Index* index = index_.load(std::memory_order_acquire);
    return index != nullptr ? *index : build_index(call, work);
  }
  [[nodiscard]] bool has_index() const { return index_.load(std::memory_order_relaxed) != nullptr; }

  /// Set for a usable area, once GEOS too would be locating points by the even-odd rule.
  [[nodiscard]] const Locator* warm_locator() const {
    return warm_.load(std::memory_order_acquire);
  }
  void mark_warm(const Index& index) {
    if (warm_locator() == nullptr && index.shape.dimension() == Dimension::area) {
      warm_.store(&index.locator, std::memory_order_release);
    }
  }
  /// Whether GEOS would locate the next query's points ring by ring; see Behaviour.
  [[nodiscard]] bool next_query_is_unindexed() const {
    return geos.behaviour.first_query_unindexed && !located_.load(std::memory_order_relaxed);
  }
  /// The same, and counts the query as made.
  bool take_unindexed_query() {
    const bool unindexed = next_query_is_unindexed();
    if (unindexed) located_.store(true, std::memory_order_relaxed);
    return unindexed;
  }

  /// Runs `use(handle)` with no other thread in GEOS's side of this geometry.
  template <class Use>
  [[gnu::always_inline]] auto with_stock(Context context, Use use) {
    const Guard guard(*this);
    return use(abandoned_ ? replacement(context) : handle_);
  }

 private:
  enum class Known : std::uint8_t { unknown, no, yes };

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

  Prepared(const Geos& geos, Handle handle, Geom base, GeometryType type);
  static void destroy(void* handle);
  Handle replacement(Context context);
  bool find_envelope(const Call& call, Box& box);
  bool find_lazy_envelope(const Call& call, Box& box);
  const Index& build_index(const Call& call, Work& work);

  template <class Find>
  static bool remember(std::atomic<Known>& known, Find find) {
    if (known.load(std::memory_order_relaxed) == Known::unknown)
      known.store(find() ? Known::yes : Known::no, std::memory_order_relaxed);
    return known.load(std::memory_order_relaxed) == Known::yes;
  }

  std::atomic<bool> has_envelope_{false};
  std::atomic<Known> near_rectangle_{Known::unknown};
  std::atomic<Known> rectangle_{Known::unknown};
  std::atomic<bool> located_{false};
  bool abandoned_ = false;
  std::atomic<int> vertices_{-1};
  std::atomic<const Locator*> warm_{nullptr};
  std::atomic<const Index*> index_{nullptr};
  Box envelope_;
  Lock lock_;
  Handle handle_;
  Handle replacement_ = nullptr;
  const void* stock_vtable_;
  // One of these two holds the index.
  Pin resident_;
  std::optional<Index> own_index_;
};

}  // namespace geos_turbo::compat
