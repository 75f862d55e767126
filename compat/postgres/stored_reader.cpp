#include "compat/postgres/stored_reader.h"

#include <cstring>
#include <utility>

namespace geos_turbo::postgres {
namespace {

constexpr std::uint32_t kGreatestSrid = 999999;

/// Hands out the next bytes of a value, or null once it has too few.
class Cursor {
 public:
  explicit Cursor(Bytes rest) : rest_(rest) {}

  const std::byte* take(std::uint64_t bytes) {
    if (bytes > rest_.size()) return nullptr;
    return std::exchange(rest_, rest_.subspan(bytes)).data();
  }
  template <class Item>
  bool read(Item& item) {
    const std::byte* bytes = take(sizeof item);
    if (bytes != nullptr) std::memcpy(&item, bytes, sizeof item);
    return bytes != nullptr;
  }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }

 private:
  Bytes rest_;
};

/// Calls `visit(coordinates, count, is_hole)` for each path, until one fails.
template <class Visit>
Status each_stored_path(Bytes value, const Header& header, Visit&& visit) {
  Cursor cursor(value.subspan(header.body));
  const auto path = [&](std::uint32_t count, bool hole) -> Status {
    if (count == 0) return Reason::empty;
    const std::byte* coordinates = cursor.take(sizeof(double) * header.ordinates * count);
    return coordinates != nullptr ? visit(coordinates, count, hole) : Reason::storage;
  };
  const StoredType part_type = single_type(header.dimension());
  TypeAndCount whole{header.type, 1};
  if (header.type != part_type && !cursor.read(whole)) return Reason::storage;
  if (whole.count == 0) return Reason::empty;

  for (std::uint32_t i = 0; i < whole.count; ++i) {
    TypeAndCount part{};
    if (!cursor.read(part) || part.type != part_type) return Reason::storage;
    if (part.type != StoredType::polygon || part.count == 0) {
      if (part.type == StoredType::point && part.count > 1) return Reason::storage;
      if (const Status status = path(part.count, false); !status) return status;
      continue;
    }
    const std::byte* sizes = cursor.take(ring_table_bytes(part.count));
    if (sizes == nullptr) return Reason::storage;
    for (std::size_t ring = 0; ring < part.count; ++ring) {
      std::uint32_t count = 0;
      std::memcpy(&count, sizes + ring * sizeof count, sizeof count);
      if (const Status status = path(count, ring > 0); !status) return status;
    }
  }
  return cursor.at_end() ? Status(Done{}) : Reason::storage;
}

}  // namespace

Status read_header(Bytes value, Header& header) {
  Cursor cursor(value);
  std::uint8_t start[kSridAndFlags];
  if (!cursor.read(start)) return Reason::storage;
  unsigned flags = start[3];
  header.body = kSridAndFlags;
  // Some functions, such as ST_ExteriorRing, leave room for more flags but set none. Without a box,
  // PostGIS may misread such a value.
  constexpr unsigned kExtended = kVersion2 | kHasMoreFlags | kHasBox;
  if ((flags & kExtended) == kExtended) {
    std::uint64_t more_flags = 0;
    if (!cursor.read(more_flags) || more_flags != 0) return Reason::storage;
    header.body += sizeof more_flags;
    flags &= ~kHasMoreFlags;
  }
  header.srid = start[0] << 16 | start[1] << 8 | start[2];
  if ((flags & ~(kHasZ | kHasM | kHasBox | kVersion2)) != 0 || header.srid > kGreatestSrid) {
    return Reason::storage;
  }
  header.ordinates = 2 + std::popcount(flags & (kHasZ | kHasM));
  header.box.reset();
  if ((flags & kHasBox) != 0) {
    const std::uint32_t bytes = 2 * sizeof(float) * header.ordinates;
    const std::byte* stored = cursor.take(bytes);
    if (stored == nullptr) return Reason::storage;
    StoredBox box{};
    std::memcpy(&box, stored, sizeof box);
    if (!(box.min_x <= box.max_x && box.min_y <= box.max_y)) return Reason::extreme;
    header.box = {box.min_x, box.min_y, box.max_x, box.max_y};
    header.body += bytes;
  }

  TypeAndCount whole{};
  if (!cursor.read(whole) || whole.type < StoredType::point) return Reason::storage;
  if (whole.type >= StoredType::collection) return Reason::collection;
  if (whole.count == 0) return Reason::empty;
  header.type = whole.type;
  if (whole.type != StoredType::point) return Done{};

  const std::byte* coordinates = cursor.take(sizeof(double) * header.ordinates);
  if (coordinates == nullptr || whole.count != 1 || !cursor.at_end()) return Reason::storage;
  std::memcpy(&header.point, coordinates, sizeof(Point));
  if (!in_range(header.point)) return Reason::extreme;
  const FloatBox own = rounded_outwards(box_of(header.point));
  if (header.box && !same_box(*header.box, own)) return Reason::storage;
  header.box = own;
  return Done{};
}

Status read_shape(Bytes value, const Header& header, Shape& shape, Work& work) {
  ShapePlan plan;
  const auto measure = [&](const std::byte* /*in*/, std::uint32_t count, bool /*hole*/) {
    plan.add_path(count);
    return plan.vertices <= kMaxVertices ? Status(Done{}) : Reason::too_large;
  };
  if (const Status status = each_stored_path(value, header, measure); !status) return status;

  shape.start(header.dimension(), plan);
  const std::size_t stride = sizeof(double) * header.ordinates;
  const auto copy = [&](const std::byte* in, std::uint32_t count, bool hole) -> Status {
    Point* out = shape.next_path();
    if (stride == sizeof(Point)) {
      std::memcpy(out, in, count * sizeof(Point));
    } else {
      for (std::size_t i = 0; i < count; ++i) std::memcpy(out + i, in + i * stride, sizeof(Point));
    }
    work.spend(1 + count / 4);
    const Defect defect = shape.end_path(count, hole);
    if (defect == Defect::none) return Done{};
    return defect == Defect::collapsed ? Reason::collapsed : Reason::extreme;
  };
  if (const Status status = each_stored_path(value, header, copy); !status) return status;
  shape.finish(work);
  if (shape.misshapen()) return Reason::invalid;

  // PostGIS settles many calls by the stored box alone. It is that of the shells.
  const FloatBox own = rounded_outwards(shape.bounds());
  return !header.box || same_box(*header.box, own) ? Status(Done{}) : Reason::storage;
}

std::optional<StartAndBounds> read_start_and_bounds(Bytes value, const Header& header) {
  const std::size_t stride = sizeof(double) * header.ordinates;
  const std::uint32_t least_count = 1U << static_cast<int>(header.dimension());
  std::optional<StartAndBounds> seen;
  const auto look = [&](const std::byte* in, std::uint32_t count, bool /*hole*/) -> Status {
    Point first{};
    std::memcpy(&first, in, sizeof first);
    Point vertex = first;
    Box bounds = seen ? seen->bounds : box_of(first);
    for (std::size_t i = 0; i < count; ++i) {
      std::memcpy(&vertex, in + i * stride, sizeof vertex);
      if (!in_range(vertex)) return Reason::extreme;
      bounds = bounds.joined(box_of(vertex));
    }
    seen = {seen ? seen->first_vertex : first, bounds};
    const bool open = header.dimension() == Dimension::area && vertex != first;
    return count < least_count || open ? Reason::collapsed : Status(Done{});
  };
  if (!each_stored_path(value, header, look) || !seen) return std::nullopt;
  return !header.box || same_box(*header.box, rounded_outwards(seen->bounds)) ? seen : std::nullopt;
}

}  // namespace geos_turbo::postgres
