// Each replaced function, as its engine side and its stock side. Included by exports.cpp alone.
#pragma once

#include "compat/calls/distances.h"
#include "compat/calls/hot_path.h"
#include "compat/calls/overlay.h"
#include "compat/calls/serve.h"
#include "compat/calls/validity.h"

namespace geos_turbo::compat::replacement {

template <class Engine, class Stock>
[[gnu::always_inline]] inline auto serve_plain(const Call& call, const Inputs& inputs,
                                               Engine engine, Stock stock) {
  return serve(call, engine, stock, [=] { return inputs; });
}

/// `engine` takes our Prepared, and `stock` GEOS's own handle.
template <class Engine, class Stock>
[[gnu::always_inline]] inline auto serve_prepared(const Call& call, const GeosPrepared* handle,
                                                  Inputs inputs, Engine engine, Stock stock) {
  using Result = decltype(stock(handle));
  Prepared* prepared = Prepared::from(handle);
  return serve(
      call,
      [=]() __attribute__((always_inline)) {
        return prepared != nullptr ? Answer<Result>(engine(*prepared)) : Route::foreign;
      },
      [=, &call] {
        return prepared != nullptr
                   ? prepared->with_twin(call.context, stock, detail::error_value<Result>())
                   : stock(handle);
      },
      [=]() mutable {
        inputs.a = prepared->base;
        return inputs;
      });
}

inline const GeosPrepared* Prepare(const Call& call, Geom a) { return prepare(call, a); }

inline void PreparedGeom_destroy(const Call& call, const GeosPrepared* a) {
  if (Prepared* prepared = Prepared::from(a)) return prepared->destroy(call.context);
  call.geos.PreparedGeom_destroy(call.context, a);
}

// Relations.

template <auto kStock>
char stock_relation(const Call& call, const GeosPrepared* own, Geom b) {
  return (call.geos.*kStock)(call.context, own, b);
}

/// A weak reference finds the XY functions even when GEOS lacks them, so they work there too.
template <auto kStock>
char stock_relation(const Call& call, const GeosPrepared* own, Point b) {
  const Geos& geos = call.geos;
  if (geos.minor != 11) return (geos.*kStock)(call.context, own, b.x, b.y);
  const auto by_point =
      kStock == &Geos::PreparedContainsXY ? geos.PreparedContains : geos.PreparedIntersects;
  const OwnedGeometry point(geos.Geom_createPointFromXY(call.context, b.x, b.y), {&call});
  return point ? by_point(call.context, own, point.get()) : kPredicateError;
}

inline Operands operands_of(const Call& call, Prepared& a, Geom b) { return {call, a, b}; }
inline Operands operands_of(const Call& /*call*/, Prepared& a, Point b) { return {a, b}; }
inline Inputs second_input(Geom b) { return {.b = b}; }
inline Inputs second_input(Point b) { return {.number_count = 2, .numbers = {b.x, b.y}}; }

template <Relation kRelation, auto kStock, class Second>
[[gnu::noinline]] char serve_any_relation(const Geos& geos, Context context, Function function,
                                          const GeosPrepared* a, Second b) {
  const Call call{geos, context, function};
  return serve_prepared(
      call, a, second_input(b), [ =, &call ](Prepared & ours) __attribute__((always_inline)) {
        // Counted calls come here first, and must take the same way as any other.
        const char hot = counting.load(std::memory_order_relaxed)
                             ? answer_hot<kRelation>(context, ours, b)
                             : kNotHot;
        return hot != kNotHot ? hot : answer_relation<kRelation>(call, operands_of(call, ours, b));
      },
      [=, &call](const GeosPrepared* own) { return stock_relation<kStock>(call, own, b); });
}

/// Keeps the hot path clear of everything that the others need.
template <Relation kRelation, auto kStock, class Second>
[[gnu::always_inline]] inline char serve_relation(const Call& call, const GeosPrepared* a,
                                                  Second b) {
  const Prepared* ours = Prepared::from(a);
  if (ours != nullptr && call.context != nullptr && !counting.load(std::memory_order_relaxed)) {
    const char hot = answer_hot<kRelation>(call.context, *ours, b);
    if (hot != kNotHot) return hot;
  }
  return serve_any_relation<kRelation, kStock>(call.geos, call.context, call.function, a, b);
}

#define GEOS_TURBO_PLAIN_RELATION(name, relation)                         \
  inline char name(const Call& call, Geom a, Geom b) {                    \
    return serve_plain(                                                   \
        call, {a, b}, [ =, &call ]() __attribute__((always_inline)) {     \
          return answer_relation<Relation::relation>(call, {call, a, b}); \
        },                                                                \
        [=, &call] { return call.geos.name(call.context, a, b); });       \
  }
#define GEOS_TURBO_PREPARED_RELATION(name, relation)                                         \
  [[gnu::always_inline]] inline char Prepared##name(const Call& call, const GeosPrepared* a, \
                                                    Geom b) {                                \
    return serve_relation<Relation::relation, &Geos::Prepared##name>(call, a, b);            \
  }
#define GEOS_TURBO_RELATION(name, relation) \
  GEOS_TURBO_PLAIN_RELATION(name, relation) GEOS_TURBO_PREPARED_RELATION(name, relation)

GEOS_TURBO_RELATION(Contains, contains)
GEOS_TURBO_RELATION(CoveredBy, covered_by)
GEOS_TURBO_RELATION(Covers, covers)
GEOS_TURBO_RELATION(Crosses, crosses)
GEOS_TURBO_RELATION(Disjoint, disjoint)
GEOS_TURBO_RELATION(Intersects, intersects)
GEOS_TURBO_RELATION(Overlaps, overlaps)
GEOS_TURBO_RELATION(Touches, touches)
GEOS_TURBO_RELATION(Within, within)
GEOS_TURBO_PLAIN_RELATION(Equals, equals)
GEOS_TURBO_PREPARED_RELATION(ContainsProperly, contains_properly)

inline char PreparedContainsXY(const Call& call, const GeosPrepared* a, double x, double y) {
  return serve_relation<Relation::contains, &Geos::PreparedContainsXY>(call, a, Point{x, y});
}

inline char PreparedIntersectsXY(const Call& call, const GeosPrepared* a, double x, double y) {
  return serve_relation<Relation::intersects, &Geos::PreparedIntersectsXY>(call, a, Point{x, y});
}

inline char* Relate(const Call& call, Geom a, Geom b) {
  return serve_plain(
      call, {a, b},
      [=, &call] {
        return answer_matrix(call, {call, a, b});
      },
      [=, &call] { return call.geos.Relate(call.context, a, b); });
}

inline char* RelateBoundaryNodeRule(const Call& call, Geom a, Geom b, int rule) {
  return serve_plain(
      call, {a, b, nullptr, 1, {static_cast<double>(rule)}},
      [=, &call] {
        return answer_matrix(call, {call, a, b}, rule);
      },
      [=, &call] { return call.geos.RelateBoundaryNodeRule(call.context, a, b, rule); });
}

inline char RelatePattern(const Call& call, Geom a, Geom b, const char* pattern) {
  return serve_plain(
      call, {a, b, pattern},
      [=, &call] {
        return answer_pattern(call, {call, a, b}, pattern);
      },
      [=, &call] { return call.geos.RelatePattern(call.context, a, b, pattern); });
}

/// The base, if ours is standing in for a prepared relate that GEOS lacks.
inline Geom base_without_prepared_relate(const Call& call, const GeosPrepared* handle) {
  const Prepared* prepared = Prepared::from(handle);
  return prepared != nullptr && call.geos.minor < 13 ? prepared->base : nullptr;
}

inline char* PreparedRelate(const Call& call, const GeosPrepared* a, Geom b) {
  return serve_prepared(
      call, a, {.b = b},
      [=, &call](Prepared& ours) {
        return answer_matrix(call, {call, ours, b});
      },
      [=, &call](const GeosPrepared* own) {
        const Geom base = base_without_prepared_relate(call, a);
        return base != nullptr ? call.geos.Relate(call.context, base, b)
                               : call.geos.PreparedRelate(call.context, own, b);
      });
}

inline char PreparedRelatePattern(const Call& call, const GeosPrepared* a, Geom b,
                                  const char* pattern) {
  return serve_prepared(
      call, a, {.b = b, .pattern = pattern},
      [=, &call](Prepared& ours) {
        return answer_pattern(call, {call, ours, b}, pattern);
      },
      [=, &call](const GeosPrepared* own) {
        const Geom base = base_without_prepared_relate(call, a);
        return base != nullptr ? call.geos.RelatePattern(call.context, base, b, pattern)
                               : call.geos.PreparedRelatePattern(call.context, own, b, pattern);
      });
}

// Validity and simplicity.

#define GEOS_TURBO_PROPERTY(name, answer)                        \
  inline char name(const Call& call, Geom a) {                   \
    return serve_plain(                                          \
        call, {a}, [=, &call] { return answer(call, a); },       \
        [=, &call] { return call.geos.name(call.context, a); }); \
  }
GEOS_TURBO_PROPERTY(isValid, answer_is_valid)
GEOS_TURBO_PROPERTY(isSimple, answer_is_simple)
GEOS_TURBO_PROPERTY(isRing, answer_is_ring)

inline char* isValidReason(const Call& call, Geom a) {
  return serve_plain(
      call, {a},
      [=, &call]() -> Answer<char*> {
        const Answer<char> valid = answer_is_valid(call, a);
        return valid.given() ? Answer<char*>(copy_for_host("Valid Geometry")) : valid.route;
      },
      [=, &call] { return call.geos.isValidReason(call.context, a); });
}

inline char isValidDetail(const Call& call, Geom a, int flags, char** reason,
                          GeosGeometry** location) {
  // The one flag only allows more, so what is valid without it is valid with it.
  const char valid = serve_plain(
      call, {a, nullptr, nullptr, 1, {static_cast<double>(flags)}},
      [=, &call] { return answer_is_valid(call, a); },
      [=, &call] { return call.geos.isValidDetail(call.context, a, flags, reason, location); });
  if (valid == 1 && reason != nullptr) *reason = nullptr;
  if (valid == 1 && location != nullptr) *location = nullptr;
  return valid;
}

// Distance.

inline int deliver(Measure measure, double* distance) {
  if (measure.status != 0) *distance = measure.value;
  return measure.status;
}

template <class Function, class First>
Measure stock_distance(const Call& call, Function function, First a, Geom b) {
  Measure measure;
  measure.status = function(call.context, a, b, &measure.value);
  return measure;
}

inline int Distance(const Call& call, Geom a, Geom b, double* distance) {
  return deliver(serve_plain(
                     call, {a, b},
                     [=, &call] {
                       return screened<search_distance>(call, {call, a, b});
                     },
                     [=, &call] { return stock_distance(call, call.geos.Distance, a, b); }),
                 distance);
}

inline int PreparedDistance(const Call& call, const GeosPrepared* a, Geom b, double* distance) {
  return deliver(serve_prepared(
                     call, a, {.b = b},
                     [=, &call](Prepared& ours) {
                       return screened<search_distance>(call, {call, ours, b});
                     },
                     [=, &call](const GeosPrepared* own) {
                       return stock_distance(call, call.geos.PreparedDistance, own, b);
                     }),
                 distance);
}

inline char DistanceWithin(const Call& call, Geom a, Geom b, double limit) {
  return serve_plain(
      call, {a, b, nullptr, 1, {limit}},
      [=, &call] {
        return screened<search_within>(call, {call, a, b}, limit);
      },
      [=, &call] { return call.geos.DistanceWithin(call.context, a, b, limit); });
}

inline char PreparedDistanceWithin(const Call& call, const GeosPrepared* a, Geom b, double limit) {
  return serve_prepared(
      call, a, {nullptr, b, nullptr, 1, {limit}},
      [=, &call](Prepared& ours) {
        return screened<search_within>(call, {call, ours, b}, limit);
      },
      [=, &call](const GeosPrepared* own) {
        return call.geos.PreparedDistanceWithin(call.context, own, b, limit);
      });
}

inline GeosSequence* NearestPoints(const Call& call, Geom a, Geom b) {
  return serve_plain(
      call, {a, b},
      [=, &call] {
        return screened<search_nearest_points>(call, {call, a, b});
      },
      [=, &call] { return call.geos.NearestPoints(call.context, a, b); });
}

inline GeosSequence* PreparedNearestPoints(const Call& call, const GeosPrepared* a, Geom b) {
  return serve_prepared(
      call, a, {.b = b},
      [=, &call](Prepared& ours) {
        return screened<search_nearest_points>(call, {call, ours, b});
      },
      [=, &call](const GeosPrepared* own) {
        return call.geos.PreparedNearestPoints(call.context, own, b);
      });
}

// Overlay.

#define GEOS_TURBO_OVERLAY_REPLACEMENT(name)                                             \
  inline GeosGeometry* name(const Call& call, Geom a, Geom b) {                          \
    return serve_plain(                                                                  \
        call, {a, b}, [=, &call] { return answer_overlay(call, call.geos.name, a, b); }, \
        [=, &call] { return call.geos.name(call.context, a, b); });                      \
  }
GEOS_TURBO_OVERLAY_REPLACEMENT(Intersection)
GEOS_TURBO_OVERLAY_REPLACEMENT(Difference)
GEOS_TURBO_OVERLAY_REPLACEMENT(SymDifference)
GEOS_TURBO_OVERLAY_REPLACEMENT(Union)

}  // namespace geos_turbo::compat::replacement
