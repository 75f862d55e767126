#include "compat/operands/indexed_argument.h"

#include "src/scan/scan.h"

namespace geos_turbo::compat {
namespace {

Answer<Location> locate_in_ring(const View& ring, Point point) {
  Box envelope;
  if (!ring.read_envelope(envelope))
    return ring.is_empty() ? Answer<Location>(Location::outside) : Reason::extreme;
  if (has_nan(envelope)) return Reason::extreme;
  if (!envelope.covers(box_of(point))) return Location::outside;
  return locate_in_one_ring(ring, point);
}

Answer<Location> locate_in_polygon(const View& polygon, Point point) {
  const Answer<Location> in_shell = locate_in_ring(polygon, point);
  if (!in_shell || *in_shell != Location::inside) return in_shell;
  for (std::size_t i = 0, holes = polygon.hole_count(); i < holes; ++i) {
    const Answer<Location> in_hole = locate_in_ring(polygon.hole(i), point);
    if (!in_hole || *in_hole == Location::boundary) return in_hole;
    if (*in_hole == Location::inside) return Location::outside;
  }
  return Location::inside;
}

}  // namespace

[[gnu::flatten]] Answer<Location> locate_in_one_ring(const View& ring, Point point) {
  VertexBuffer buffer;
  const StridedPath vertices = ring.coordinates().vertices(buffer);
  if (const std::optional<Location> location = scan_for_location(vertices, point)) return *location;
  return is_in_range(vertices) ? Reason::rounding : Reason::extreme;
}

[[gnu::flatten]] Answer<Location> locate_ring_by_ring(const View& area, Point point) {
  for (std::size_t i = 0, parts = area.part_count(); i < parts; ++i) {
    const View part = area.part(i);
    const Answer<Location> location =
        part.is_polygon() ? locate_in_polygon(part, point) : Reason::collection;
    if (!location || *location != Location::outside) return location;
  }
  return Location::outside;
}

void IndexedArgument::look_up_resident() {
  looked_up_ = true;
  if (!argument_.is_point()) resident_ = lookup_.find(argument_, work_);
}

void IndexedArgument::count_use() {
  if (!argument_.has_many_parts()) return count_whole_use();
  if (!keeps_index()) lookup_.count_partial_read(argument_);
}

void IndexedArgument::count_whole_use() {
  if (!argument_.is_point() && !keeps_index())
    lookup_.count_full_read(argument_, argument_.vertex_count());
}

const Index* IndexedArgument::index_to_keep() {
  if (argument_.is_prepared()) return &argument_.state().index(argument_, work_);
  return keeps_index() ? &resident_.index() : nullptr;
}

bool IndexedArgument::is_first_query() {
  if (!first_query_) first_query_ = argument_.state().take_first_query();
  return *first_query_;
}

Answer<Location> IndexedArgument::locate(Point point) {
  if (!argument_.envelope.covers(box_of(point)) && argument_.is_one_path())
    return Location::outside;
  if (loaded_) return locate_in_index(point);
  if (rule_ != PointRule::ring_by_ring) return locate_in_prepared(point);
  if (argument_.is_path_within(kShortPath)) return locate_in_one_ring(argument_, point);
  if (!keeps_index()) {
    count_use();
  } else if (const Grid* grid = resident_ ? resident_.grid() : nullptr) {
    const Location location = grid->locate(point, work_);
    return work_.rounding_sensitive ? Answer<Location>(Reason::rounding) : location;
  } else if ((!resident_ || status_of(resident_.index())) && load()) {
    if (const Answer<Location> location = locate_in_index(point)) return location;
  }
  return locate_ring_by_ring(argument_, point);
}

Answer<Location> IndexedArgument::locate_in_prepared(Point point) {
  // On one ring every rule agrees. GEOS's own first query may be a scan too, and then indexing many
  // parts for it would take far longer.
  const bool scans =
      argument_.is_path_within(kTinyPath) ||
      (is_first_query() &&
       (argument_.is_path_within(kShortPath) ||
        (rule_ == PointRule::even_odd_after_first_query && argument_.has_many_paths())));
  if (scans) return locate_ring_by_ring(argument_, point);
  const Status loaded = load();
  return loaded ? locate_in_index(point) : loaded.reason();
}

Answer<Location> IndexedArgument::locate_in_index(Point point) {
  bool ambiguous = false;
  const Location location = operand().locate(point, work_, ambiguous);
  if (work_.rounding_sensitive) return Reason::rounding;
  if (ambiguous) return Reason::invalid;
  return location;
}

Status IndexedArgument::load(const Box* window) {
  const Status status = loaded_ ? Done{} : find_or_build_index(window);
  loaded_ = static_cast<bool>(status);
  return status;
}

Status IndexedArgument::find_or_build_index(const Box* window) {
  if (argument_.is_prepared() && !argument_.is_point()) return load_prepared();
  if (argument_.is_point() || !keeps_index()) return build_own_index(window);
  const Index& index = resident_.index();
  // What makes the whole unusable may lie outside the window.
  if (!status_of(index) && window != nullptr && argument_.type() == GeometryType::multi_polygon) {
    return build_own_index(window);
  }
  kept_ = &index;
  return status_of(index);
}

Status IndexedArgument::load_prepared() {
  Prepared& state = argument_.state();
  kept_ = &state.index(argument_, work_);
  if (rule_ == PointRule::ring_by_ring) return status_of(*kept_);
  even_odd_ = !is_first_query() || !argument_.call().geos.behaviour.first_query_unindexed;
  if (status_of(*kept_)) state.mark_warm(*kept_);
  return status_of(*kept_);
}

Status IndexedArgument::build_own_index(const Box* window) {
  Shape& shape = own_.emplace().shape;
  if (argument_.geometry() == nullptr) {
    shape.start(Dimension::point, {.vertices = 1, .paths = 1}, room_);
    shape.add_point(argument_.point());
    shape.finish(work_);
    return Done{};
  }
  const Status status = read_shape(argument_, shape, work_, {window, room_, skips_empty_parts_});
  if (window != nullptr && argument_.has_many_parts()) {
    lookup_.count_partial_read(argument_);
  } else {
    lookup_.count_full_read(argument_, shape.vertex_count());
  }
  return status;
}

bool IndexedArgument::is_xy_only() const {
  return kept_ != nullptr ? kept_->has_only_xy(argument_, work_) : has_only_xy(argument_, work_);
}

}  // namespace geos_turbo::compat
