#include "compat/functions/overlay.h"

#include "compat/geos/writer.h"
#include "compat/operands/acquired.h"
#include "src/clip/reduce.h"
#include "src/clip/window.h"

namespace geos_turbo::compat {
namespace {

// Our checks and the new operand cost about what GEOS spends on this many far vertices.
constexpr int kLeastVertices = 256;
// A small operand whose box covers more of the big one's than this leaves too little to skip.
constexpr double kGreatestShare = 0.25;

/// Whether the envelopes leave GEOS enough work that we could spare it.
bool is_worth_shrinking(const Call& call, const Box& big, const Box& small) {
  if (!big.meets(small))
    return call.geos.behaviour.intersection_clips_when_apart && padded(big).meets(small);
  const Box common = big.clipped(small);
  return common.width() * common.height() <= kGreatestShare * big.width() * big.height();
}

OwnedGeometry write_like(const Call& call, const Argument& model, const Shape& shape) {
  Writer writer(call, model.type);
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView path = shape.path(i);
    writer.add({path.points, path.segments + 1}, shape.is_hole(i));
  }
  return writer.finish(call.geos.GetSRID(call.context, model.geometry));
}

}  // namespace

Answer<GeosGeometry*> answer_overlay(const Call& call, decltype(Geos::Union) overlay,
                                     const Argument& a, const Argument& b) {
  if (!is_simple_feature(a.type) || !is_simple_feature(b.type)) return Reason::collection;
  if (call.function != Function::Intersection) return Reason::unsupported;
  const bool big_first = a.vertices(call) > b.vertices(call);
  Argument big = big_first ? a : b;
  Argument small = big_first ? b : a;
  const bool covered = big.dimension() == Dimension::area ||
                       (small.dimension() == Dimension::area && big.dimension() == Dimension::line);
  if (!covered || big.vertices(call) < kLeastVertices) return Reason::faster;
  if (const Status read = read_usable_envelopes(call, big, small); !read) return read.reason();
  if (!is_worth_shrinking(call, big.envelope, small.envelope)) return Reason::faster;

  Work work;
  if (small.dimension() != Dimension::point) call.allow_interrupts(work);
  Acquired whole(call, big, work);
  Acquired window(call, small, work);
  for (const auto& [argument, acquired] : {std::pair(&small, &window), std::pair(&big, &whole)}) {
    if (call.geos.Geom_getPrecision(call.context, argument->geometry) != 0)
      return Reason::precision;
    if (const Status status = acquired->acquire({.with_extra_ordinates = true}); !status)
      return status.reason();
    if (!acquired->is_xy_only()) return Reason::z_or_m;
  }
  Shape outline;
  const Reduction reduction = reduce(whole.shape(), window.shape(), true, outline, work);
  if (reduction != Reduction::done)
    return reduction == Reduction::no_gain ? Reason::faster : Reason::invalid;
  if (work.rounding_sensitive) return Reason::rounding;
  const OwnedGeometry shrunk = write_like(call, big, outline);
  return overlay(call.context, big_first ? shrunk.get() : a.geometry,
                 big_first ? b.geometry : shrunk.get());
}

}  // namespace geos_turbo::compat
