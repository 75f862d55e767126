#include "compat/calls/validity.h"

#include "compat/geos/reader.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {
namespace {

// GEOS checks a line's vertices where they are. Up to this many, that beats our copying them.
constexpr int kShortLine = 128;

/// Reads the geometry and gives `check`'s verdict on it. `nodes` says whether GEOS would node it:
/// that polls at once in 3.11, and in later versions only when it has been going for a while.
template <class Check>
[[gnu::noinline]] Answer<char> examine(const Call& call, Geom geometry, Kind kind, bool nodes,
                                       Check check) {
  const auto flags = call.keep_flags(kind == Kind::multi_point);
  Work work;
  if (nodes) call.allow_interrupts(work);
  Shape shape;
  // GEOS stops at such a part before it has done any real work.
  if (kind == Kind::multi_polygon && has_collapsed_part(call, geometry)) return Route::collapsed;
  if (const Route route = Reader(call, geometry, kind).read(shape, work); route != Route::engine) {
    return route;
  }
  const Answer<char> verdict = check(shape, work);
  if (work.rounding_sensitive) return Route::rounding;
  if (verdict.given() && nodes && call.geos.minor == 11) call.poll();
  return verdict;
}

}  // namespace

Answer<char> answer_is_valid(const Call& call, Geom geometry) {
  const Kind kind = call.kind(geometry);
  if (kind == Kind::other) return Route::collection;
  const bool rings = kind == Kind::ring || dimension_of(kind) == Dimension::area;
  if (!rings && (kind != Kind::line || count_vertices(call, geometry, kind) <= kShortLine)) {
    return Route::faster;
  }
  if (kind == Kind::polygon && count_vertices(call, geometry, kind) == 0) return Route::empty;
  return examine(call, geometry, kind, rings, [&](const Shape& shape, Work& work) {
    const bool valid = kind == Kind::ring ? shape.path(0).closed() && is_simple(shape, work)
                                          : is_valid(shape, work);
    return valid ? Answer<char>(1) : Route::invalid;
  });
}

Answer<char> answer_is_simple(const Call& call, Geom geometry) {
  const Kind kind = call.kind(geometry);
  if (kind == Kind::other) return Route::collection;
  if (kind == Kind::point) return char{1};
  if (!is_multi(kind)) {
    const int vertices = count_vertices(call, geometry, kind);
    if (vertices == 0) return Route::empty;
    // Noding a lone segment costs 3.11 less than the poll that we would have to make.
    if (call.geos.minor == 11 && kind == Kind::line && vertices <= 2) return Route::faster;
  }
  return examine(
      call, geometry, kind, kind != Kind::multi_point,
      [](const Shape& shape, Work& work) { return Answer<char>(is_simple(shape, work) ? 1 : 0); });
}

Answer<char> answer_is_ring(const Call& call, Geom geometry) {
  const Kind kind = call.kind(geometry);
  if (kind == Kind::other) return Route::collection;
  if (kind != Kind::line && kind != Kind::ring) return char{0};
  const char closed = call.geos.isClosed(call.context, geometry);
  return closed == 1 ? answer_is_simple(call, geometry) : closed;
}

}  // namespace geos_turbo::compat
