#include "compat/calls/validity.h"

#include "compat/calls/reader.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {
namespace {

/// Reads the geometry and gives `check`'s verdict on it.
template <class Check>
Answer<char> examine(const Call& call, Geom geometry, Kind kind, bool nodes, Check check) {
  const auto flags = call.keep_flags(dimension_of(kind) == Dimension::point);
  Work work;
  // Noding polls at once in 3.11, and later only when it has been going for a while.
  if (nodes) call.allow_interrupts(work, false);
  Shape shape;
  Reader reader(call, geometry, kind);
  // GEOS stops at such a part before it has done any real work.
  if (kind == Kind::multi_polygon && reader.has_collapsed_part()) return Route::collapsed;
  const Route route = reader.read(shape, work);
  if (route != Route::engine) return route;
  if (nodes && call.geos.minor == 11) call.allow_interrupts(work, true);
  const bool verdict = check(shape, work);
  return work.fragile ? Answer<char>(Route::rounding) : static_cast<char>(verdict);
}

}  // namespace

Answer<char> answer_is_valid(const Call& call, Geom geometry) {
  const Kind kind = call.kind(geometry);
  if (kind == Kind::other) return Route::collection;
  const bool rings = kind == Kind::ring || dimension_of(kind) == Dimension::area;
  const Answer<char> valid =
      examine(call, geometry, kind, rings, [&](const Shape& shape, Work& work) {
        return kind == Kind::ring ? shape.path(0).closed() && is_simple(shape, work)
                                  : is_valid(shape, work);
      });
  return valid.given() && valid.value == 0 ? Route::invalid : valid;
}

Answer<char> answer_is_simple(const Call& call, Geom geometry) {
  const Kind kind = call.kind(geometry);
  if (kind == Kind::other) return Route::collection;
  if (kind == Kind::point) return char{1};
  return examine(call, geometry, kind, kind != Kind::multi_point, is_simple);
}

Answer<char> answer_is_ring(const Call& call, Geom geometry) {
  const Kind kind = call.kind(geometry);
  if (kind == Kind::other) return Route::collection;
  if (kind != Kind::line && kind != Kind::ring) return char{0};
  const char closed = call.geos.isClosed(call.context, geometry);
  return closed == 1 ? answer_is_simple(call, geometry) : closed;
}

}  // namespace geos_turbo::compat
