#include "compat/calls/overlay.h"

#include "compat/geos/reader.h"
#include "compat/geos/writer.h"
#include "src/clip/reduce.h"
#include "src/clip/splice.h"
#include "src/clip/window.h"

namespace geos_turbo::compat {
namespace {

// Our checks and the new operand cost about what GEOS spends on this many far vertices.
constexpr int kLeastVertices = 256;
// A small operand whose box covers more of the big one's than this leaves too little to skip.
constexpr double kGreatestShare = 0.25;

struct Side {
  Geom geometry;
  Kind kind;
  int vertices;
  Shape shape{};
};

/// Whether the extents leave GEOS enough work that we could spare it.
Route check_extents(const Call& call, const Side& big, const Side& small, bool big_first) {
  const Answer<Box> big_extent = extent_of(call, big.geometry);
  if (!big_extent.given()) return big_extent.route;
  const Answer<Box> small_extent = extent_of(call, small.geometry);
  if (!small_extent.given()) return small_extent.route;
  const Box& whole = big_extent.value;
  if (whole.meets(small_extent.value)) {
    const Box common = whole.clipped(small_extent.value);
    const double limit = kGreatestShare * whole.width() * whole.height();
    return common.width() * common.height() > limit ? Route::faster : Route::engine;
  }
  // GEOS is quick when the extents are apart, except that it still nodes all that a difference
  // keeps, and 3.11 still clips for an intersection.
  const bool slow = call.function == Function::Difference
                        ? big_first
                        : call.function == Function::Intersection && call.geos.minor == 11 &&
                              padded(whole).meets(small_extent.value);
  return slow ? Route::engine : Route::faster;
}

Route load(const Call& call, Side& big, Side& small, Work& work) {
  for (Side* side : {&small, &big}) {
    if (call.geos.Geom_getPrecision(call.context, side->geometry) != 0) return Route::precision;
    const Route route =
        Reader(call, side->geometry, side->kind).read(side->shape, work, {.flat = true});
    if (route != Route::engine) return route;
  }
  return Route::engine;
}

OwnedGeometry write_like(const Call& call, const Side& model, const Shape& shape) {
  Writer writer(call, model.kind);
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView path = shape.path(i);
    writer.add({path.points, path.segments + 1}, shape.is_hole(i));
  }
  return writer.finish(call.geos.GetSRID(call.context, model.geometry));
}

/// Puts the runs back into a result made from the outline.
Answer<GeosGeometry*> restore(const Call& call, const Splicer& splicer, Geom result, Work& work) {
  const Kind kind = call.kind(result);
  if (kind != Kind::polygon && kind != Kind::multi_polygon) return Route::collection;
  Shape rings;
  if (const Route route = Reader(call, result, kind).read(rings, work); route != Route::engine) {
    return route;
  }
  if (rings.had_repeats()) return Route::rounding;
  Writer writer(call, kind);
  std::vector<Point> full;
  for (std::uint32_t i = 0; i < rings.path_count(); ++i) {
    splicer.restore(rings.path(i), full);
    work.spend(static_cast<std::int64_t>(full.size()));
    writer.add(full, rings.is_hole(i));
  }
  return writer.finish(call.geos.GetSRID(call.context, result)).release();
}

}  // namespace

Answer<GeosGeometry*> answer_overlay(const Call& call, Overlay overlay, Geom a, Geom b) {
  const Kind a_kind = call.kind(a);
  const Kind b_kind = call.kind(b);
  if (a_kind == Kind::other || b_kind == Kind::other) return Route::collection;
  Side first{a, a_kind, count_vertices(call, a, a_kind)};
  Side second{b, b_kind, count_vertices(call, b, b_kind)};
  const bool big_first = first.vertices > second.vertices;
  Side& big = big_first ? first : second;
  Side& small = big_first ? second : first;
  const bool intersection = call.function == Function::Intersection;
  const bool within_small = intersection || (call.function == Function::Difference && !big_first);
  const bool big_area = dimension_of(big.kind) == Dimension::area;
  const bool small_area = dimension_of(small.kind) == Dimension::area;
  const bool covered = within_small
                           ? big_area || (small_area && dimension_of(big.kind) == Dimension::line)
                           : big_area && small_area;
  if (!covered || big.vertices < kLeastVertices) return Route::faster;

  const auto flags = call.keep_flags();
  if (const Route route = check_extents(call, big, small, big_first); route != Route::engine) {
    return route;
  }
  Work work;
  if (dimension_of(small.kind) != Dimension::point) call.allow_interrupts(work);
  if (const Route route = load(call, big, small, work); route != Route::engine) return route;
  Shape outline;
  Splicer splicer;
  const Reduction reduction = within_small
                                  ? reduce(big.shape, small.shape, intersection, outline, work)
                                  : splicer.shorten(big.shape, small.shape, outline, work);
  if (reduction != Reduction::done) {
    return reduction == Reduction::no_gain ? Route::faster : Route::invalid;
  }
  if (work.rounding_sensitive) return Route::rounding;

  const OwnedGeometry stand_in = write_like(call, big, outline);
  OwnedGeometry result(Call::checked(overlay(call.context, big_first ? stand_in.get() : a,
                                             big_first ? b : stand_in.get())),
                       {&call});
  return within_small ? result.release() : restore(call, splicer, result.get(), work);
}

}  // namespace geos_turbo::compat
