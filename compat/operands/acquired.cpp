#include "compat/operands/acquired.h"

namespace geos_turbo::compat {

void Acquired::look_for_resident() {
  looked_ = true;
  if (!argument_.is_point())
    resident_ = sighting_.find_resident(call_, argument_.geometry, argument_.type, work_);
}

void Acquired::note_use() {
  if (is_lasting() || argument_.is_point()) return;
  if (argument_.has_many_parts(call_)) return note_glance();
  sighting_.note_read_whole(call_, argument_.geometry, argument_.vertices(call_));
}

Status Acquired::acquire(const ReadOptions& options) {
  if (!is_lasting()) return acquire_fresh(options);
  const Index& index = resident_ ? resident_->index : argument_.prepared->index(call_, work_);
  // What makes the whole unusable may lie outside the window.
  if (!index.status() && resident_ && options.window != nullptr &&
      argument_.type == GeometryType::multi_polygon) {
    return acquire_fresh(options);
  }
  lasting_ = &index;
  return index.status();
}

Status Acquired::acquire_with_even_odd_rule(const ReadOptions& options) {
  Prepared& prepared = *argument_.prepared;
  const bool unindexed = prepared.take_unindexed_query();
  const Status status = acquire(options);
  if (status) prepared.mark_warm(*lasting_);
  even_odd_ = !unindexed;
  return status;
}

Status Acquired::acquire_fresh(const ReadOptions& options) {
  read_extra_ordinates_ = options.with_extra_ordinates;
  Shape& shape = fresh_.emplace().shape;
  if (argument_.geometry == nullptr) {
    shape.start(Dimension::point, {.vertices = 1, .paths = 1});
    *shape.next_path() = argument_.point();
    shape.end_path(1, false);
    shape.finish(work_);
    return Done{};
  }
  const Status status = read_operand(reader(), argument_.type, *fresh_, work_, options);
  if (!looked_) return status;
  if (options.window != nullptr && argument_.has_many_parts(call_)) {
    sighting_.note_glance(call_, argument_.geometry);
  } else {
    sighting_.note_read_whole(call_, argument_.geometry, shape.vertex_count());
  }
  return status;
}

Answer<Point> Acquired::first_vertex(int part_number) {
  if (part_number == 0 && resident_ && resident_->index.status())
    return resident_->index.shape.vertices()[0];
  return argument_.is_collection() ? Reason::collection : reader().first_vertex(part_number);
}

ExtraOrdinates Acquired::extra_ordinates() const {
  if (lasting_ != nullptr)
    return lasting_->extra_ordinates(call_, argument_.geometry, argument_.type, work_);
  return read_extra_ordinates_ && reader_
             ? reader_->extra_ordinates()
             : read_extra_ordinates(call_, argument_.geometry, argument_.type, work_);
}

}  // namespace geos_turbo::compat
