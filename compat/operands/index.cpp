#include "compat/operands/index.h"

namespace geos_turbo::compat {

Index::Index(const View& geometry, Work& work) {
  if (geometry.is_collection()) return;
  status_ = read_shape(geometry, shape, work);
  had_empty_parts_ = !status_ && status_.reason() == Reason::empty;
  if (had_empty_parts_) status_ = read_shape(geometry, shape, work, {.skips_empty_parts = true});
  if (!status_ && status_.reason() != Reason::invalid) shape = {};
}

const Members& Index::members(const View& collection, Work& work) const {
  const Members* known = members_.get();
  return known != nullptr ? *known : members_.offer(std::make_unique<Members>(collection, work));
}

bool Index::has_only_xy(const View& geometry, Work& work) const {
  if (only_xy_.load(std::memory_order_relaxed) < 0)
    only_xy_.store(compat::has_only_xy(geometry, work) ? 1 : 0, std::memory_order_relaxed);
  return only_xy_.load(std::memory_order_relaxed) != 0;
}

const LineMeasure& Index::line_measure() const {
  const LineMeasure* known = measure_.get();
  return known != nullptr ? *known : measure_.offer(std::make_unique<LineMeasure>(shape));
}

bool Index::every_rule_agrees(Work& work) const {
  // Locating a point ring by ring costs about as much more as validating this many vertices.
  constexpr std::uint32_t kVerticesPerUse = 8;
  if (shape.path_count() == 1) return true;
  if (shape.dimension() != Dimension::area) return false;
  if (const std::optional<bool> sound = known_sound()) return *sound;
  // A lost update only delays the proof, and is cheaper than an atomic addition.
  const std::uint32_t uses = uses_.load(std::memory_order_relaxed) + 1;
  uses_.store(uses, std::memory_order_relaxed);
  return uses > shape.vertex_count() / kVerticesPerUse && is_clearly_sound(work);
}

std::size_t Index::bytes() const {
  const LineMeasure* measure = measure_.get();
  const Members* members = members_.get();
  return (members != nullptr ? members->bytes() : 0) + IndexedShape::bytes() + sizeof(Index) -
         sizeof(IndexedShape) + (measure != nullptr ? measure->bytes() : 0);
}

}  // namespace geos_turbo::compat
