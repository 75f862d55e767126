// A warm prepared polygon against a point, in as few instructions as will do.
#pragma once

#include "compat/calls/relations.h"

namespace geos_turbo::compat {

/// What the hot path gives when the call is not for it.
inline constexpr char kNotHot = -1;

template <Relation kRelation>
[[gnu::always_inline]] inline char area_holds(Location location) {
  constexpr auto holds = [](Location at) {
    return question_of(kRelation, Dimension::area, Dimension::point)
               .holds(point_matrix(Dimension::area, at))
           << static_cast<int>(at);
  };
  constexpr int kAnswers =
      holds(Location::inside) | holds(Location::boundary) | holds(Location::outside);
  return static_cast<char>(kAnswers >> static_cast<int>(location) & 1);
}

template <Relation kRelation>
[[gnu::always_inline]] inline const Locator* hot_locator(const Prepared& a) {
  const bool by_parity = has_own_algorithm(0, Dimension::area, kRelation) || a.geos.minor >= 13;
  return by_parity ? a.warm_locator() : nullptr;
}

template <Relation kRelation>
[[gnu::always_inline]] inline char locate_hot(const Locator& locator, Point point) {
  if (const Grid* grid = locator.grid()) [[likely]] {
    const Grid::Look look = grid->look(point);
    if (!look.among_edges()) return area_holds<kRelation>(look.side());
  }
  Work work;
  const Location location = locator.locate(point, work);
  return work.rounding_sensitive ? kNotHot : area_holds<kRelation>(location);
}

template <Relation kRelation>
[[gnu::always_inline]] inline char answer_hot(Context /*context*/, const Prepared& a, Point b) {
  const Locator* locator = hot_locator<kRelation>(a);
  return locator != nullptr && in_range(b) ? locate_hot<kRelation>(*locator, b) : kNotHot;
}

template <Relation kRelation>
[[gnu::always_inline]] inline char answer_hot(Context context, const Prepared& a, Geom b) {
  const Locator* locator = hot_locator<kRelation>(a);
  if (locator == nullptr || b == nullptr ||
      first_word(b) != a.geos.point_class.load(std::memory_order_relaxed)) {
    return kNotHot;
  }
  // GEOS 3.11 raises a flag when it works out the extent of a NaN, which its own locator never
  // does.
  const FloatFlags flags(a.geos.minor == 11);
  Point at;
  Point again;
  if (a.geos.Geom_getExtent(context, b, &at.x, &at.y, &again.x, &again.y) == 0) return kNotHot;
  if (!in_range(at)) [[unlikely]] {
    flags.restore();
    return kNotHot;
  }
  return locate_hot<kRelation>(*locator, at);
}

}  // namespace geos_turbo::compat
