// A warm prepared polygon against a point, in as few instructions as will do.
#pragma once

#include "compat/functions/method.h"

namespace geos_turbo::compat {

template <Relation kRelation>
struct HotPath {
  /// What answer_hot gives when it cannot answer after all.
  static constexpr char kNotHot = -1;

  /// Null if the call is not for answer_hot.
  [[gnu::always_inline]] static const Locator* hot_locator(const Prepared& a, double /*x*/,
                                                           double /*y*/) {
    return locator_of(a);
  }
  [[gnu::always_inline]] static const Locator* hot_locator(const Prepared& a, Geom b) {
    const Locator* locator = locator_of(a);
    return locator != nullptr && b != nullptr &&
                   first_word(b) == a.geos.point_class.load(std::memory_order_relaxed)
               ? locator
               : nullptr;
  }

  [[gnu::always_inline]] static char answer_hot(const Call& /*call*/, const Locator& locator,
                                                double x, double y) {
    return in_range(Point{x, y}) ? locate(locator, {x, y}) : kNotHot;
  }

  [[gnu::always_inline]] static char answer_hot(const Call& call, const Locator& locator, Geom b) {
    // Stock would not ask for the envelope of a point with a NaN, and so raises no flag.
    const FloatFlags flags(call.geos.behaviour.lazy_envelopes);
    Box envelope;
    if (!read_envelope(call, b, envelope)) return kNotHot;
    const Point at{envelope.min_x, envelope.min_y};
    if (!in_range(at)) [[unlikely]] {
      flags.restore();
      return kNotHot;
    }
    return locate(locator, at);
  }

 private:
  [[gnu::always_inline]] static const Locator* locator_of(const Prepared& a) {
    const bool by_even_odd_rule = polygon_has_own_algorithm(kRelation) ||
                                  kRelation == Relation::disjoint ||
                                  a.geos.behaviour.uses_relate_ng;
    return by_even_odd_rule ? a.warm_locator() : nullptr;
  }

  [[gnu::always_inline]] static char verdict(Location location) {
    constexpr auto bit = [](Location at) {
      return question_of(kRelation, Dimension::area, Dimension::point)
                 .holds(point_matrix(Dimension::area, at))
             << static_cast<int>(at);
    };
    constexpr int kVerdicts =
        bit(Location::inside) | bit(Location::boundary) | bit(Location::outside);
    return static_cast<char>(kVerdicts >> static_cast<int>(location) & 1);
  }

  [[gnu::always_inline]] static char locate(const Locator& locator, Point point) {
    if (const Grid* grid = locator.grid()) [[likely]] {
      const Grid::Look look = grid->look(point);
      if (!look.among_edges()) return verdict(look.side());
    }
    Work work;
    const Location location = locator.locate(point, work);
    return work.rounding_sensitive ? kNotHot : verdict(location);
  }
};

}  // namespace geos_turbo::compat
