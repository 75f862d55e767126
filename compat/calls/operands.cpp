#include "compat/calls/operands.h"

#include "src/valid/valid.h"

namespace geos_turbo::compat {

Route FirstShape::load(const Call& call, const Operands& operands, Work& work,
                       const ReadOptions& options, bool even_odd) {
  prepared_ = operands.prepared;
  const bool first_pass = prepared_ != nullptr && even_odd && prepared_->take_first_pass();
  // GEOS indexes nothing for a first point, so reading every part for it would be the slower.
  if (prepared_ == nullptr ||
      (first_pass && options.by_shells && has_many_parts(call, operands.a, operands.a_kind))) {
    return Reader(call, operands.a, operands.a_kind).read(own_, work, options);
  }
  if (options.flat && !prepared_->is_flat(call, work)) return Route::z_or_m;
  index_ = &prepared_->index(call, work);
  if (index_->route != Route::engine) return index_->route;
  if (even_odd) prepared_->mark_warm(*index_);
  if ((even_odd && !first_pass) || index_->shape.path_count() == 1) locator_ = &index_->locator;
  return Route::engine;
}

bool FirstShape::is_sound(Work& work) const {
  return index_ != nullptr ? prepared_->is_sound(*index_, work) : geos_turbo::is_sound(own_, work);
}

}  // namespace geos_turbo::compat
