#include "src/operand/indexed_shape.h"

#include <utility>

#include "src/valid/valid.h"

namespace geos_turbo {

bool IndexedShape::is_clearly_sound(Work& work) const {
  if (const std::optional<bool> known = known_sound()) return *known;
  // Threads that race here all reach the same verdict.
  const bool was_sensitive = std::exchange(work.rounding_sensitive, false);
  const bool sound = is_sound(shape, work) && !work.rounding_sensitive;
  work.rounding_sensitive = was_sensitive;
  sound_.store(sound ? Known::yes : Known::no, std::memory_order_relaxed);
  return sound;
}

std::size_t IndexedShape::bytes() const {
  const Grid* grid = locator.grid();
  return sizeof(IndexedShape) + shape.bytes() + (grid != nullptr ? grid->bytes() : 0);
}

}  // namespace geos_turbo
