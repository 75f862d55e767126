// The latest calls that the module answered. They are replayed to PostGIS before it gets a call.
//
// PostGIS prepares an argument that recurs, and on invalid or borderline input a prepared geometry
// answers otherwise than a plain one, or answers where the plain one raises an error. So what it
// returns depends on the calls before.
//
// Its cache holds the last call's arguments, and has at most one of them prepared. A call that
// repeats the prepared one changes nothing, and any other call drops it. With none prepared, a call
// prepares the argument that it repeats.
#pragma once

#include <array>

#include "compat/postgres/argument.h"

namespace geos_turbo::postgres {

class History {
 public:
  /// Records a call, and drops earlier ones that no longer affect PostGIS's cache. Returns false,
  /// and keeps nothing, if there is no room: PostGIS must then answer this call. Each argument is
  /// loaded, or is small. The call may be replayed with nothing prepared, so it must be one that
  /// raises no error even then.
  [[nodiscard]] bool add(const Argument& a, const Argument& b);
  /// For a function that may prepare either argument: the position, 0 or 1, of the argument that
  /// the recorded calls are known to leave prepared, if this call repeats it. Such a call changes
  /// nothing, and need not be added.
  [[nodiscard]] std::optional<int> known_prepared(const Argument& a, const Argument& b) const;
  /// Records a call in place of the last one. This is for the point-in-polygon cache, whose state
  /// depends only on the last call.
  void replace(const Argument& a, const Argument& b);

  /// Calls `repeat(a, b)` with the datums of each call, oldest first, and forgets them. `next` is
  /// the call that PostGIS is about to get. This frame owns nothing, so `repeat` may raise an
  /// error.
  template <class Repeat>
  void replay(FunctionCallInfo next, Repeat&& repeat) {
    for (; count_ > 0; keep_last(count_ - 1)) {
      const Entry& oldest = from_last(count_ - 1);
      repeat(oldest.a.datum(next->args[0].value), oldest.b.datum(next->args[1].value));
    }
  }

  [[nodiscard]] bool empty() const { return count_ == 0; }
  void clear() { keep_last(0); }

 private:
  // A join mostly needs three. More room hands fewer calls on, but may hold more geometries.
  static constexpr unsigned kCapacity = 8;

  /// Which arguments a call has in common with the one before it.
  enum class Repeats : std::uint8_t { neither, first, second, both, unknown };

  class Value {
   public:
    void keep(const Argument& argument);
    void forget() { geometry_.reset(); }
    /// Returns nothing if the two may be the same geometry, stored differently.
    [[nodiscard]] std::optional<bool> equals(const Argument& argument) const;
    /// The form that costs PostGIS least, given this argument of the next call.
    [[nodiscard]] Datum datum(Datum next) const;

   private:
    [[nodiscard]] Bytes bytes() const;

    SharedGeometry geometry_;  // null for a small one, whose datum is copied
    FloatBox box_{};
    std::size_t body_size_ = 0;
    alignas(double) std::array<std::byte, kSmallBytes> small_datum_{};
  };
  struct Entry {
    Value a, b;
    Repeats repeats = Repeats::unknown;
    bool leaves_one_prepared = false;  ///< whatever preceded the recorded calls
  };

  Entry& from_last(unsigned back) { return entries_[(last_ - back) % kCapacity]; }
  [[nodiscard]] const Entry& last() const { return entries_[last_ % kCapacity]; }
  [[nodiscard]] Repeats compare_with_last(const Argument& a, const Argument& b) const;
  Entry& append(const Argument& a, const Argument& b);
  void keep_last(unsigned count);

  std::array<Entry, kCapacity> entries_{};
  unsigned last_ = 0;
  unsigned count_ = 0;
};

}  // namespace geos_turbo::postgres
