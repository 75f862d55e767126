#include "compat/operands/indexed_members.h"

namespace geos_turbo::compat {

Status IndexedMembers::load() {
  if (!argument_.is_collection()) {
    const Status loaded = indexed_.load();
    if (loaded) sides_[count_++] = {&indexed_.indexed(), indexed_.operand().locator};
    return loaded;
  }
  const Index* kept = indexed_.index_to_keep();
  if (kept == nullptr) {
    indexed_.count_use();
    own_ = std::make_unique<Members>(argument_, work_);
  }
  members_ = kept != nullptr ? &kept->members(argument_, work_) : own_.get();
  for (const IndexedShape& each : members_->shapes()) {
    // Every rule for locating a point agrees in a valid area, so its locator may serve.
    const bool locates =
        kept != nullptr && each.shape.dimension() == Dimension::area && each.known_sound() == true;
    sides_[count_++] = {&each, locates ? &each.locator : nullptr};
  }
  return members_->status();
}

std::int64_t IndexedMembers::vertex_count() const {
  std::int64_t count = 0;
  for (const Side& side : sides()) count += side.indexed->shape.vertex_count();
  return count;
}

}  // namespace geos_turbo::compat
