#include "src/operand/indexed_shape.h"

#include <utility>

#include "src/valid/valid.h"

namespace geos_turbo {

bool IndexedShape::is_clearly_sound(Work& work) const {
  const std::optional<bool> known = known_sound();
  return known ? *known : judge(work, nullptr);
}

// Threads that race here all reach the same verdict.
bool IndexedShape::judge(Work& work, std::vector<Point>* touches) const {
  const bool was_sensitive = std::exchange(work.rounding_sensitive, false);
  const bool sound =
      (touches != nullptr ? is_valid(shape, work, touches) : is_sound(shape, work)) &&
      !work.rounding_sensitive;
  work.rounding_sensitive = was_sensitive;
  sound_.store(sound ? Known::yes : Known::no, std::memory_order_relaxed);
  return sound;
}

const Profile& IndexedShape::profile(Work& work) const {
  const Profile* known = profile_.get();
  return known != nullptr ? *known : profile_.offer(std::make_unique<Profile>(shape, work));
}

const SelfTouches* IndexedShape::self_touches(Work& work) const {
  if (const SelfTouches* known = touches_.get()) return known;
  std::vector<Point> points;
  if (known_sound() == false || !judge(work, &points)) return nullptr;
  return &touches_.offer(std::make_unique<SelfTouches>(shape, points, work));
}

void IndexedShape::assume_valid(std::unique_ptr<Profile> profile, std::span<const Point> touches,
                                Work& work) {
  sound_.store(Known::yes, std::memory_order_relaxed);
  profile_.offer(std::move(profile));
  if (shape.path_count() > 1) touches_.offer(std::make_unique<SelfTouches>(shape, touches, work));
}

std::size_t IndexedShape::bytes() const {
  std::size_t sum = sizeof(IndexedShape) + shape.bytes();
  if (const Grid* grid = locator.grid()) sum += grid->bytes();
  if (const Profile* profile = profile_.get()) {
    sum += sizeof(Profile) + profile->interior_on_left.heap_bytes();
  }
  if (const SelfTouches* touches = touches_.get()) {
    sum += sizeof(SelfTouches) + touches->positions.capacity() * sizeof(PathPosition);
  }
  if (const Ordinates* known = ordinates()) sum += known->bytes();
  if (const Dissolved* members = dissolved.get()) {
    sum += members->points.bytes() + members->lines.bytes() + members->polygons.bytes();
  }
  return sum;
}

}  // namespace geos_turbo
