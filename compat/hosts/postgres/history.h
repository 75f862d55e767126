// The last calls that we answered, for PostGIS to catch up on before it gets one.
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

#include "compat/hosts/postgres/argument.h"

namespace geos_turbo::postgres {

class History {
 public:
  /// Keeps as many calls as decide the state of that cache. Returns false, and keeps nothing, if
  /// there is no room: PostGIS must then answer this call. Each argument is loaded, or is a point.
  [[nodiscard]] bool add(const Argument& a, const Argument& b);
  /// The argument, 0 or 1, that PostGIS would have prepared if it got these next, where that is
  /// sure.
  [[nodiscard]] std::optional<int> surely_prepared(const Argument& a, const Argument& b) const;
  /// For a cache of one argument, which the last call decides alone.
  void replace(const Argument& a, const Argument& b);

  /// Calls `repeat(a, b)` with the datums of each call, oldest first, and forgets them. This frame
  /// owns nothing, so `repeat` may raise an error.
  template <class Repeat>
  void replay(Repeat&& repeat) {
    for (; count_ > 0; keep_last(count_ - 1)) {
      const Entry& oldest = from_last(count_ - 1);
      repeat(oldest.a.datum(), oldest.b.datum());
    }
  }

  void clear() { keep_last(0); }

 private:
  // A join mostly needs three. More room hands fewer calls on, but may hold more geometries.
  static constexpr unsigned kRoom = 8;

  /// Which arguments of the call before a call repeats.
  enum class Repeats : std::uint8_t { neither, first, second, both, unknown };

  class Value {
   public:
    void keep(const Argument& argument);
    void forget() { geometry_.reset(); }
    /// Nothing if the coordinates are the same, but stored differently.
    [[nodiscard]] std::optional<bool> equals(const Argument& argument) const;
    [[nodiscard]] Datum datum() const { return PointerGetDatum(bytes().data()); }

   private:
    [[nodiscard]] Bytes bytes() const;

    SharedGeometry geometry_;  // null for a point that was never loaded
    Point point_{};
    alignas(double) std::array<std::byte, 80> point_datum_{};  // room for a box and four ordinates
  };
  struct Entry {
    Value a, b;
    Repeats repeats = Repeats::unknown;
    bool leaves_one_prepared = false;  ///< whatever came before the calls that we hold
  };

  Entry& from_last(unsigned back) { return entries_[(last_ - back) % kRoom]; }
  [[nodiscard]] const Entry& last() const { return entries_[last_ % kRoom]; }
  [[nodiscard]] Repeats compare_with_last(const Argument& a, const Argument& b) const;
  [[nodiscard]] bool is_third_alike(Repeats repeats) const;
  Entry& append(const Argument& a, const Argument& b);
  void keep_last(unsigned count);

  std::array<Entry, kRoom> entries_{};
  unsigned last_ = 0;
  unsigned count_ = 0;
};

}  // namespace geos_turbo::postgres
