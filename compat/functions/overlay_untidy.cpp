// Binary overlays in which an operand is a collection, or is empty.
#include "compat/functions/overlay.h"
#include "compat/geos/member_reader.h"
#include "compat/geos/writer.h"
#include "compat/operands/indexed_argument.h"
#include "compat/rules/overlay.h"
#include "src/overlay/collections.h"

namespace geos_turbo::compat {
namespace {

/// Adds a geometry's members to `found`. Returns whether it has exactly one that is not empty,
/// where a multi-geometry counts as one.
Answer<bool> compose(const View& geometry, Composition& found) {
  if (geometry.type() == GeometryType::other) return Reason::collection;
  const std::size_t parts = geometry.part_count();
  if (geometry.is_collection()) {
    std::size_t singles = 0;
    for (std::size_t i = 0; i < parts; ++i) {
      found.has_nested_collection |= geometry.part(i).is_collection();
      const Answer<bool> single = compose(geometry.part(i), found);
      if (!single) return single;
      singles += *single ? 1 : 0;
    }
    found.has_empty_collection |= parts == 0;
    return singles == 1;
  }
  const DimensionSet own = set_of(geometry.dimension());
  found.of_types |= own;
  bool is_filled = false;
  for (std::size_t i = 0; i < parts; ++i) {
    const View part = geometry.part(i);
    if (part.is_multi() || part.dimension() != geometry.dimension()) return Reason::collection;
    if (!part.has_default_factory()) return Reason::precision;
    const Answer<Box> envelope = part.usable_envelope();
    if (!envelope && envelope.reason() != Reason::empty) return envelope.reason();
    is_filled |= static_cast<bool>(envelope);
    found.of_members |= own;
    found.has_empty_member |= !envelope;
    found.has_linear_ring |= part.type() == GeometryType::ring;
  }
  if (is_filled) found.of_filled |= own;
  return is_filled;
}

class UntidyOperand {
 public:
  UntidyOperand(Argument& argument, Work& work)
      : argument_(argument),
        work_(work),
        indexed_(argument, work, PointRule::ring_by_ring, EmptyParts::skipped) {}

  Status compose() {
    const Answer<bool> single = compat::compose(argument_, composition_);
    if (!single) return single.reason();
    composition_.is_collection = argument_.is_collection();
    composition_.is_single = *single;
    if (!composition_.is_empty()) argument_.load_envelope();
    return argument_.has_default_factory() ? Status(Done{}) : Reason::precision;
  }
  [[nodiscard]] const Composition& composition() const { return composition_; }

  /// As one shape, with its Z and M. Its members have one dimension, and not all are empty.
  Answer<const IndexedShape*> flatten() {
    if (!argument_.is_collection()) {
      Status status = indexed_.load();
      if (status) status = load_ordinates(argument_, indexed_, work_);
      return status ? Answer<const IndexedShape*>(&indexed_.indexed()) : status.reason();
    }
    const Dimension dimension = composition_.dimension();
    Status status = read_shape(argument_, flattened_.shape, work_, {.dimension = dimension});
    if (status) status = read_ordinates(argument_, dimension, flattened_, work_);
    return status ? Answer<const IndexedShape*>(&flattened_) : status.reason();
  }

  /// Whether dissolve() can take it.
  bool is_flat() {
    if (!argument_.is_point()) resident_ = lookup_.find(argument_, work_);
    return resident_ ? resident_.index().has_only_xy(argument_, work_)
                     : has_only_xy(argument_, work_);
  }

  /// To be called after is_flat(). What it makes stays with the resident index, if there is one.
  Answer<const Dissolved*> dissolve(const OverlayOptions& options) {
    const Lazy<Dissolved>& kept = resident_ ? resident_.index().dissolved : flattened_.dissolved;
    if (const Dissolved* known = kept.get()) return known;
    PathList members;
    if (const Status read = read_paths(argument_, std::nullopt, members, work_); !read) {
      return read.reason();
    }
    lookup_.count_full_read(argument_, members.vertices.size());
    auto dissolved = std::make_unique<Dissolved>();
    if (argument_.call().geos.behaviour.overlay_takes_mixed_collections) {
      const OverlayStatus status = geos_turbo::dissolve(members, options, *dissolved, work_);
      if (status != OverlayStatus::done) return reason_for(status);
    } else if (!sort_by_dimension(members, *dissolved, work_)) {
      return Reason::collapsed;
    }
    return &kept.offer(std::move(dissolved));
  }

 private:
  Argument& argument_;
  Work& work_;
  Composition composition_;
  IndexedArgument indexed_;
  IndexedShape flattened_;
  ResidentLookup lookup_;
  Pin resident_;
};

Status overlay_flattened(OverlayOp op, UntidyOperand& a, UntidyOperand* b, OverlayOptions options,
                         OverlayResult& result, Work& work) {
  const Answer<const IndexedShape*> first = a.flatten();
  if (!first) return first.reason();
  const Answer<const IndexedShape*> second =
      b != nullptr ? b->flatten() : Answer<const IndexedShape*>(nullptr);
  if (!second) return second.reason();
  options.fall_back = nullptr;
  return status_of(overlay_step(op, **first, *second, options, result, work));
}

Status overlay_dissolved(OverlayOp op, UntidyOperand& a, UntidyOperand& b,
                         const OverlayOptions& options, OverlayResult& result, Work& work) {
  if (!a.is_flat() || !b.is_flat()) return Reason::z_or_m;
  const Answer<const Dissolved*> first = a.dissolve(options);
  if (!first) return first.reason();
  const Answer<const Dissolved*> second = b.dissolve(options);
  if (!second) return second.reason();
  const OverlayStatus status = overlay_collections(op, **first, **second, options, result, work);
  result.dimension = result_dimension(op, a.composition().dimension(), b.composition().dimension());
  return status_of(status);
}

Status clip_by_collection(UntidyOperand& a, UntidyOperand& b, const OverlayOptions& options,
                          OverlayResult& result, Work& work) {
  const bool mask_is_first = a.composition().is_collection;
  UntidyOperand& mask = mask_is_first ? a : b;
  const Answer<const IndexedShape*> other = (mask_is_first ? b : a).flatten();
  if (!other) return other.reason();
  if ((*other)->ordinates() != nullptr || !mask.is_flat()) return Reason::z_or_m;
  const Answer<const Dissolved*> members = mask.dissolve(options);
  if (!members) return members.reason();
  const OverlayStatus status =
      clip_by_polygons(**members, **other, mask_is_first, options, result, work);
  return status == OverlayStatus::done ? Status(Done{}) : Reason::collection;
}

}  // namespace

Answer<GeosGeometry*> answer_untidy_overlay(OverlayOp op, Argument& a, Argument& b) {
  if (a.call().geos.behaviour.overlays_every_collection_by_graph &&
      (a.is_collection() || b.is_collection()))
    return Reason::collection;
  const Call& call = a.call();
  const Behaviour& geos = call.geos.behaviour;
  Work work;
  UntidyOperand first(a, work);
  UntidyOperand second(b, work);
  for (UntidyOperand* operand : {&first, &second}) {
    if (const Status status = operand->compose(); !status) return status.reason();
  }
  const Answer<OverlayPlan> plan =
      plan_overlay(geos, op, first.composition(), second.composition(), a.envelope, b.envelope);
  if (!plan) return plan.reason();
  // GEOS polls for interrupts only while it nodes.
  if (*plan != OverlayPlan::flattened ||
      std::min(first.composition().dimension(), second.composition().dimension()) !=
          Dimension::point) {
    call.allow_interrupts(work);
  }

  const OverlayOptions options = overlay_options(call);
  OverlayResult result;
  Status status = Done{};
  if (*plan == OverlayPlan::by_dimension) {
    status = overlay_dissolved(op, first, second, options, result, work);
  } else if (*plan == OverlayPlan::by_polygons) {
    status = clip_by_collection(first, second, options, result, work);
  } else if (*plan == OverlayPlan::flattened) {
    if (is_mostly_points(a, first.composition().dimension(), b, second.composition().dimension())) {
      return Reason::faster;
    }
    status = overlay_flattened(op, first, &second, options, result, work);
  } else {
    const bool is_first = second.composition().is_empty();
    const OrdinateSet of_empty = declared_ordinates(is_first ? b : a);
    if ((of_empty & ~declared_ordinates(is_first ? a : b)) != 0) return Reason::z_or_m;
    status = overlay_flattened(OverlayOp::union_, is_first ? first : second, nullptr, options,
                               result, work);
  }
  if (!status) return status.reason();
  const int srid = call.geos.GetSRID(call.context, a.geometry());
  if (result.paths.empty() && *plan == OverlayPlan::by_dimension &&
      !geos.overlay_dissolves_collections) {
    return Writer(call).finish(srid).release();
  }
  return write_overlay(call, result, srid).release();
}

}  // namespace geos_turbo::compat
