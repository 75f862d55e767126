// Validity and simplicity.
#pragma once

#include "compat/functions/values.h"
#include "compat/operands/argument.h"

namespace geos_turbo::compat {

inline bool has_rings(const Argument& a) {
  return a.type() == GeometryType::ring || a.dimension() == Dimension::area;
}

/// Inlined, since GEOS needs only 15 to 40 ns for what it turns down.
[[gnu::always_inline]] inline Status is_worth_validating(const Argument& a) {
  // GEOS checks a line's vertices where they are. Up to this many, that beats our copying them.
  constexpr std::size_t kShortLine = 128;
  if (a.type() == GeometryType::other) return Reason::collection;
  if (!has_rings(a) && (a.type() != GeometryType::line || a.vertex_count() <= kShortLine))
    return Reason::faster;
  if (a.is_polygon() && a.coordinates().size() == 0) return Reason::empty;
  return Done{};
}

/// For a geometry that is_worth_validating(). The reason is `invalid` or `collapsed` if it is
/// invalid, or may be.
Status prove_valid(const Call& call, const Argument& a);

namespace functions {

/// Answers by F::examine, which takes a geometry that is_worth_validating().
template <class F>
struct Validates {
  template <class... Rest>
  [[gnu::always_inline]] static auto answer(const Call& call, const Argument& a, Rest... rest) {
    const Status worth = is_worth_validating(a);
    return worth ? F::examine(call, a, rest...) : worth.reason();
  }
};

struct isValid : Validates<isValid> {
  static Answer<char> examine(const Call& call, const Argument& a);
};

struct isValidReason : Validates<isValidReason> {
  static Answer<char*> examine(const Call& call, const Argument& a);
};

struct isValidDetail : Validates<isValidDetail> {
  static Answer<ValidityDetail> examine(const Call& call, const Argument& a, int flags,
                                        char** reason, GeosGeometry** location);
  static ValidityDetail stock(const Call& call, decltype(Geos::isValidDetail) function, Geom a,
                              int flags, char** reason, GeosGeometry** location);
  static char deliver(const Call& call, ValidityDetail detail, Geom a, int flags, char** reason,
                      GeosGeometry** location);
};

struct isSimple {
  static Answer<char> answer(const Call& call, const Argument& a);
};

struct isRing {
  static Answer<char> answer(const Call& call, const Argument& a);
};

}  // namespace functions
}  // namespace geos_turbo::compat
