// Our prepared geometry: the engine's index and GEOS's own twin, each made on first need.
#pragma once

#include <atomic>

#include "compat/calls/call.h"
#include "compat/runtime/lock.h"
#include "src/locate/locator.h"

namespace geos_turbo::compat {

/// Any number of threads may query one. What they share is written under the lock and published
/// once, so a warm query only reads.
class Prepared {
 public:
  struct Index {
    Shape shape;
    Locator locator{shape};
    Route route = Route::engine;  ///< otherwise why the shape is of no use
  };

  Prepared(const Geos& geos, Geom base, Kind kind, const GeosPrepared* twin)
      : geos(geos), base(base), kind(kind), twin_(twin) {}

  /// Null for a handle that GEOS made, as it does when a host reaches it past us.
  static Prepared* from(const GeosPrepared* handle) {
    if (handle == nullptr || first_word(handle) != &kTag) return nullptr;
    return reinterpret_cast<Prepared*>(const_cast<GeosPrepared*>(handle));
  }
  [[nodiscard]] const GeosPrepared* handle() const {
    return reinterpret_cast<const GeosPrepared*>(this);
  }

  /// Frees it all, without looking at the base: hosts destroy that first.
  void destroy(Context context);

  // What queries.h tells of the base, each worked out once.
  bool extent(const Call& call, Box& box) {
    if (has_extent_.load(std::memory_order_acquire) == Known::unknown) find_extent(call);
    box = extent_;
    return has_extent_.load(std::memory_order_relaxed) == Known::yes;
  }
  int vertices(const Call& call);
  /// Ask for extent() first.
  bool looks_like_rectangle(const Call& call) {
    return kind == Kind::polygon && look_alike_.load(std::memory_order_relaxed) != Known::no &&
           find_look_alike(call);
  }
  bool is_rectangle(const Call& call);

  const Index& index(const Call& call, Work& work) {
    const Index* index = index_.load(std::memory_order_acquire);
    return index != nullptr ? *index : build_index(call, work);
  }

  /// Set for a usable area, once GEOS too would be locating points by the even-odd rule.
  [[nodiscard]] const Locator* warm_locator() const {
    return warm_.load(std::memory_order_acquire);
  }
  /// From 3.12, GEOS locates its first query's points ring by ring, with no index.
  [[nodiscard]] bool before_first_pass() const {
    return geos.minor >= 12 && !located_.load(std::memory_order_relaxed);
  }
  /// True for that query alone.
  bool take_first_pass() {
    return before_first_pass() && !located_.exchange(true, std::memory_order_relaxed);
  }
  void mark_warm(const Index& index) {
    if (warm_locator() == nullptr && index.shape.dimension() == Dimension::area) {
      warm_.store(&index.locator, std::memory_order_release);
    }
  }

  /// is_sound() of the index's shape, worked out once.
  bool is_sound(const Index& index, Work& work);
  /// Whether the base has no Z or M, worked out once.
  bool is_flat(const Call& call, Work& work);

  /// Runs `use(twin)` with no other thread in the twin. If there can be none, returns `failure`;
  /// GEOS has then said why.
  template <class Use, class Result>
  Result with_twin(Context context, Use use, Result failure) {
    const Guard guard(*this);
    if (twin_ == nullptr && context != nullptr) {
      twin_ = geos.Prepare(context, base);
      if (twin_ == nullptr) return failure;
    }
    return use(twin_);
  }

 private:
  static const char kTag;
  [[maybe_unused]] const void* const tag_ = &kTag;  // where GEOS's objects have their vtable

 public:
  const Geos& geos;
  const Geom base;
  const Kind kind;

 private:
  enum class Known : std::uint8_t { unknown, no, yes };

  class Guard : Lock::Hold {
   public:
    explicit Guard(Prepared& prepared) : Hold(prepared.lock_) {
      if (inherited()) prepared.twin_ = nullptr;  // it may be half changed, so let it leak
    }
  };

  void find_extent(const Call& call);
  bool find_look_alike(const Call& call);
  const Index& build_index(const Call& call, Work& work);
  template <class Find>
  bool remember(std::atomic<Known>& known, Find find);

  std::atomic<Known> has_extent_{Known::unknown};
  std::atomic<Known> look_alike_{Known::unknown};
  std::atomic<Known> rectangle_{Known::unknown};
  std::atomic<bool> located_{false};
  std::atomic<Known> sound_{Known::unknown};
  std::atomic<Known> flat_{Known::unknown};
  std::atomic<int> vertices_{-1};
  std::atomic<const Locator*> warm_{nullptr};
  std::atomic<const Index*> index_{nullptr};
  Box extent_;
  Lock lock_;
  const GeosPrepared* twin_;
};

/// GEOSPrepare. Gives GEOS's own handle if we cannot make ours.
const GeosPrepared* prepare(const Call& call, Geom base);

}  // namespace geos_turbo::compat
