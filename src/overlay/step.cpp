#include "src/overlay/step.h"

namespace geos_turbo {
namespace {

/// A shape that has no profile yet was not made by the engine.
bool is_fit_operand(const IndexedShape* operand) {
  return operand == nullptr ||
         (!operand->is_empty() && (operand->has_profile() || !operand->shape.misshapen()));
}

OverlayStatus try_step(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                       const OverlayOptions& options, OverlayResult& result, Work& work) {
  if (!is_fit_operand(&a) || !is_fit_operand(b)) return OverlayStatus::invalid;
  Work own = work;
  if (const StepBudget budget = options.step_budget; budget.per_vertex > 0) {
    const std::int64_t vertices =
        a.shape.vertex_count() + (b != nullptr ? b->shape.vertex_count() : 0);
    own.limit_to(budget.fixed + budget.per_vertex * vertices);
  }
  OverlayStatus status = OverlayStatus::rounding;
  try {
    status = b != nullptr ? overlay(op, a, *b, options, result, own)
                          : overlay_alone(a, options, result, own);
  } catch (const OverBudget&) {
    if (options.fall_back == nullptr) throw;
  }
  // The step had a limit of its own, so it takes nothing from the caller's.
  work.allow(own.spent() - work.spent());
  work.spend(own.spent() - work.spent());
  return status;
}

std::unique_ptr<Ordinates> select_ordinates(const OverlayResult& result, Dimension dimension) {
  const Ordinates& all = result.ordinates;
  auto kept = std::make_unique<Ordinates>();
  kept->constant_z = all.constant_z;
  kept->values.reserve(all.values.size());
  for (std::size_t i = 0; i < result.paths.size(); ++i) {
    const PathList::Path& path = result.paths[i];
    if (dimension_of(path.role) != dimension) continue;
    kept->present |= all.of_path(i);
    if (!all.of_paths.empty()) kept->of_paths.push_back(all.of_paths[i]);
    if (all.values.empty()) continue;
    const auto first = all.values.begin() + path.first;
    kept->values.insert(kept->values.end(), first, first + path.count);
  }
  return kept;
}

}  // namespace

OverlayStatus overlay_step(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                           const OverlayOptions& options, OverlayResult& result, Work& work) {
  const OverlayStatus status = try_step(op, a, b, options, result, work);
  if (status == OverlayStatus::done || options.fall_back == nullptr ||
      (status == OverlayStatus::invalid && !options.invalid_falls_back)) {
    return status;
  }
  result.reset();
  result.method = OverlayMethod::foreign;
  return options.fall_back(options.context, op, a, b, result, work) ? OverlayStatus::done : status;
}

bool build_shape(const PathList& list, std::span<const PathList::Path> paths, Dimension dimension,
                 Shape& shape, Work& work) {
  ShapePlan plan;
  for (const PathList::Path& path : paths) {
    if (dimension_of(path.role) == dimension) plan.add_path(path.count);
  }
  if (plan.paths == 0) return true;
  if (plan.vertices > kMaxVertices) return false;
  shape.start(dimension, plan);
  for (const PathList::Path& path : paths) {
    if (dimension_of(path.role) != dimension) continue;
    std::copy_n(list.vertices.data() + path.first, path.count, shape.next_path());
    work.spend(2 + path.count / 4);
    if (shape.end_path(path.count, path.role == PathList::Role::hole) != Defect::none) return false;
  }
  shape.finish(work);
  return true;
}

bool build_operand(const OverlayResult& result, Dimension dimension, IndexedShape& operand,
                   Work& work) {
  if (!build_shape(result, result.paths, dimension, operand.shape, work)) return false;
  if (operand.is_empty()) return true;
  if (result.ordinates.present != 0) {
    if (operand.shape.had_repeats()) return false;
    std::unique_ptr<Ordinates> ordinates = select_ordinates(result, dimension);
    if (ordinates->present != 0) operand.offer_ordinates(std::move(ordinates));
  }
  if (dimension != Dimension::area || result.method == OverlayMethod::foreign) return true;

  const std::uint32_t rings = operand.shape.path_count();
  auto profile = std::make_unique<Profile>();
  std::fill_n(profile->interior_on_left.extend(rings), rings, false);
  profile->area = result.area;
  profile->has_negative_zero = result.may_have_negative_zero;
  if (result.method == OverlayMethod::proven) {
    operand.assume_valid(std::move(profile), result.touches, work);
  } else {
    operand.assume_replayed(std::move(profile));
  }
  return true;
}

void append_shape(const Shape& shape, PathList& list) {
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView path = shape.path(i);
    list.add(role_of(shape.dimension(), shape.is_hole(i)), {path.points, path.segments + 1});
  }
}

void copy_operand(const IndexedShape& operand, OverlayResult& result) {
  append_shape(operand.shape, result);
  if (operand.ordinates() != nullptr) result.ordinates = *operand.ordinates();
  result.method = OverlayMethod::foreign;
}

}  // namespace geos_turbo
