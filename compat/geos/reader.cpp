#include "compat/geos/reader.h"

#include <cmath>
#include <cstring>
#include <utility>

namespace geos_turbo::compat {
namespace {

// Asking for an envelope costs about as much as copying ten vertices. With no more holes than this,
// nearly all are near the window anyway.
constexpr int kFewHoles = 4;

}  // namespace

Geom Reader::part(int i) const {
  return is_multi(type_) ? part_of(call_, geometry_, i) : geometry_;
}

Reader::Source Reader::first_source(Geom part) const {
  const bool area = dimension_of(type_) == Dimension::area;
  return {{call_, area ? call_.geos.GetExteriorRing(call_.context, part) : part}, false};
}

Answer<Point> Reader::first_vertex(int part_number) {
  if (part_number == 0 && count_parts(call_, geometry_, type_) == 0) return Reason::empty;
  if (dimension_of(type_) == Dimension::point) {
    const Answer<Box> at = envelope_of(call_, part(part_number));
    return at ? Answer<Point>({at->min_x, at->min_y}) : at.reason();
  }
  const Source path = first_source(part(part_number));
  if (part_number == 0) first_ = path;
  if (path.size == 0) return Reason::empty;
  const Point vertex = path.at(call_, 0);
  return in_range(vertex) ? Answer<Point>(vertex) : Reason::extreme;
}

Status Reader::add(const Source& source) {
  if (source.size == 0) return Reason::empty;
  if (plan_.paths < few_.size()) {
    few_[plan_.paths] = source;
  } else {
    more_.push_back(source);
  }
  plan_.add_path(source.size);
  if (options_.with_extra_ordinates)
    plan_.spare = std::max<std::size_t>(plan_.spare, source.size / 2);
  if (plan_.vertices > kMaxVertices) return Reason::too_large;
  return Done{};
}

/// A polygon that is empty, out of range, or has a hole outside its envelope never counts as clear.
bool Reader::is_clear_of_window(Geom polygon, Box& envelope) const {
  const Answer<Box> shell = envelope_of(call_, polygon);
  if (!shell || shell->meets(*options_.window)) return false;
  envelope = *shell;
  for (int i = call_.geos.GetNumInteriorRings(call_.context, polygon); i-- > 0;) {
    const Geom ring = Call::checked(call_.geos.GetInteriorRingN(call_.context, polygon, i));
    const Answer<Box> hole = envelope_of(call_, ring);
    if (!hole || !envelope.covers(*hole)) return false;
  }
  return true;
}

Status Reader::add_holes(Geom polygon) {
  const int holes = call_.geos.GetNumInteriorRings(call_.context, polygon);
  Box shell{};
  const bool skip_far = options_.window != nullptr && holes > kFewHoles &&
                        read_envelope(call_, polygon, shell) && in_range(shell);
  for (int i = 0; i < holes; ++i) {
    const Geom ring = Call::checked(call_.geos.GetInteriorRingN(call_.context, polygon, i));
    if (skip_far) {
      const Answer<Box> hole = envelope_of(call_, ring);
      if (hole && shell.covers(*hole) && !hole->meets(*options_.window)) continue;
    }
    if (const Status added = add({{call_, ring}, true}); !added) return added;
  }
  return Done{};
}

Status Reader::add_parts(Work& work) {
  const int parts = count_parts(call_, geometry_, type_);
  if (parts == 0) return Reason::empty;
  const bool area = dimension_of(type_) == Dimension::area;
  const bool skip_far = area && options_.window != nullptr && parts > 1;
  StandIn stand_in;
  for (int i = 0; i < parts; ++i) {
    const Geom member = part(i);
    work.spend(8);
    if (Box envelope; skip_far && is_clear_of_window(member, envelope)) {
      const double size = envelope.width() + envelope.height();
      if (stand_in.polygon == nullptr || size < stand_in.size) stand_in = {member, size};
      continue;
    }
    Status added = add(i == 0 && first_ ? *first_ : first_source(member));
    if (added && area) added = add_holes(member);
    if (!added) return added;
  }
  return stand_in.polygon != nullptr ? add(first_source(stand_in.polygon)) : Done{};
}

/// Each member is listed as if it were the whole geometry.
Status Reader::add_collection(Work& work) {
  const Geom collection = geometry_;
  Status added = Reason::empty;
  for (int i = 0, members = count_parts(call_, collection, type_); i < members; ++i) {
    geometry_ = part_of(call_, collection, i);
    type_ = call_.type(geometry_);
    if (added = add_parts(work); !added) break;
  }
  return added;
}

void Reader::begin_extra_ordinates() {
  const Geos& geos = call_.geos;
  if (geos.HasM != nullptr && geos.HasM(call_.context, geometry_) != 0) {
    extra_.form = ExtraOrdinates::other;
  } else if (geos.HasZ(call_.context, geometry_) != 0) {
    extra_.form = ExtraOrdinates::constant_z;
  }
}

/// To look at Z, it needs half as much room again after the points.
void Reader::copy(const Coordinates& source, Point* to) {
  const bool with_z = options_.with_extra_ordinates && extra_.form != ExtraOrdinates::other;
  Call::checked(
      call_.geos.CoordSeq_copyToBuffer(call_.context, source.sequence, &to->x, with_z ? 1 : 0, 0));
  if (!with_z) return;
  std::uint64_t in_every_z = ~std::uint64_t{0};
  std::uint64_t in_some_z = 0;
  const auto* xyz = reinterpret_cast<const std::byte*>(to);
  for (const Point* end = to + source.size; to != end; xyz += 3 * sizeof(double)) {
    std::uint64_t z = 0;
    std::memcpy(&z, xyz + sizeof(Point), sizeof z);
    std::memmove(to++, xyz, sizeof(Point));
    in_every_z &= z;
    in_some_z |= z;
  }
  constexpr std::uint64_t kQuietNan = 0x7ff8ULL << 48;
  bool fits = (in_every_z & kQuietNan) == kQuietNan;
  if (extra_.form == ExtraOrdinates::constant_z) {
    if (!std::exchange(z_seen_, true)) extra_.z = std::bit_cast<double>(in_every_z);
    fits = in_range(extra_.z) && in_every_z == in_some_z &&
           in_every_z == std::bit_cast<std::uint64_t>(extra_.z);
  }
  if (!fits) extra_.form = ExtraOrdinates::other;
}

Status Reader::read_points(Shape& shape, Work& work) {
  const int parts = count_parts(call_, geometry_, type_);
  if (parts == 0) return Reason::empty;
  if (static_cast<std::size_t>(parts) > kMaxVertices) return Reason::too_large;
  plan_.vertices = plan_.paths = parts;
  shape.start(Dimension::point, plan_);
  for (int i = 0; i < parts; ++i) {
    const Answer<Point> point = first_vertex(i);
    if (!point) return point.reason();
    if (options_.with_extra_ordinates) copy({call_, part(i)}, shape.next_path());
    *shape.next_path() = *point;
    shape.end_path(1, false);
    work.spend(4);
  }
  shape.finish(work);
  return Done{};
}

Status Reader::read(Shape& shape, Work& work, const ReadOptions& options) {
  options_ = options;
  if (options.with_extra_ordinates) begin_extra_ordinates();
  if (dimension_of(type_) == Dimension::point) return read_points(shape, work);
  const Status listed = type_ == GeometryType::collection ? add_collection(work) : add_parts(work);
  if (!listed) return listed;

  shape.start(dimension_of(type_), plan_);
  for (std::size_t i = 0; i < plan_.paths; ++i) {
    const Source& path = i < few_.size() ? few_[i] : more_[i - few_.size()];
    copy(path, shape.next_path());
    work.spend(1 + path.size / 2);
    const Defect defect = shape.end_path(path.size, path.hole);
    if (defect != Defect::none)
      return defect == Defect::collapsed ? Reason::collapsed : Reason::extreme;
  }
  shape.finish(work);
  if (shape.misshapen()) return Reason::invalid;
  return Done{};
}

bool read_short_path(const Call& call, Geom geometry, GeometryType type, std::uint32_t vertices,
                     ShortPath& path) {
  const Geos& geos = call.geos;
  const bool area = type == GeometryType::polygon;
  const Coordinates source(call, area ? geos.GetExteriorRing(call.context, geometry) : geometry);
  if (source.size != vertices) return false;
  Call::checked(geos.CoordSeq_copyToBuffer(call.context, source.sequence, &path.room()->x, 0, 0));
  return path.finish(vertices, dimension_of(type));
}

ExtraOrdinates read_extra_ordinates(const Call& call, Geom geometry, GeometryType type,
                                    Work& work) {
  Reader reader(call, geometry, type);
  Shape scratch;
  const Status read = reader.read(scratch, work, {.with_extra_ordinates = true});
  return read || read.reason() == Reason::invalid ? reader.extra_ordinates()
                                                  : ExtraOrdinates{ExtraOrdinates::other};
}

}  // namespace geos_turbo::compat
