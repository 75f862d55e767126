#include "compat/operands/edits.h"

#include "compat/operands/resident.h"

namespace geos_turbo::compat {
namespace {

// Both tables go by the hash of a sequence's address. A collision can only make us check more.
constexpr int kEditTableBits = 14;

/// The latest sequence that the host made at each hash, until it is lent as some geometry's.
constinit std::array<std::atomic<const GeosSequence*>, 1 << kEditTableBits> hosts_own{};
/// The dimensions, a bit each, of the geometries whose sequences have been lent.
constinit std::array<std::atomic<std::uint8_t>, 1 << kEditTableBits> lent_dimensions{};
constinit std::atomic<std::uint8_t> edited_dimensions{0};

constexpr std::uint8_t bit_of(Dimension dimension) { return 1 << static_cast<int>(dimension); }

/// The true envelope, if GEOS's own agrees with it for the geometry and for everything in it.
std::optional<Box> current_envelope(const View& geometry, VertexBuffer& buffer) {
  if (geometry.type() == GeometryType::other) return std::nullopt;
  const std::optional<Box> stored = stored_envelope(geometry.call(), geometry.geometry());
  if (!stored || !in_range(*stored)) return std::nullopt;
  std::optional<Box> actual;
  const auto include = [&](const Box& box) { actual = actual ? actual->joined(box) : box; };
  if (geometry.is_multi()) {
    for (std::size_t i = 0, parts = geometry.part_count(); i < parts; ++i) {
      const std::optional<Box> part = current_envelope(geometry.part(i), buffer);
      if (!part) return std::nullopt;
      include(*part);
    }
  } else if (geometry.is_polygon()) {
    const bool current = geometry.each_path([&](const View& ring) {
      const std::optional<Box> box = current_envelope(ring, buffer);
      if (!actual) actual = box;
      return box.has_value();
    });
    if (!current) return std::nullopt;
  } else {
    const StridedPath path = geometry.coordinates().vertices(buffer);
    for (std::size_t i = 0; i < path.size; ++i) {
      if (!in_range(path[i])) return std::nullopt;
      include(box_of(path[i]));
    }
  }
  return actual && actual->covers(*stored) && stored->covers(*actual) ? actual : std::nullopt;
}

}  // namespace

void note_created(const GeosSequence* sequence) {
  hosts_own[hash_address(sequence, kEditTableBits)].store(sequence, std::memory_order_relaxed);
}

void note_lent(const GeosSequence* sequence, GeometryType type) {
  const std::size_t at = hash_address(sequence, kEditTableBits);
  if (hosts_own[at].load(std::memory_order_relaxed) == sequence) {
    hosts_own[at].store(nullptr, std::memory_order_relaxed);
  }
  std::uint8_t bits = bit_of(dimension_of(type));
  if (type == GeometryType::ring) bits |= bit_of(Dimension::area);  // it may be a polygon's
  if (type == GeometryType::other) bits |= bit_of(Dimension::point) | bit_of(Dimension::line);
  if ((lent_dimensions[at].load(std::memory_order_relaxed) & bits) != bits)
    lent_dimensions[at] |= bits;
}

bool note_written(const GeosSequence* sequence) {
  store::evict_holders_of(sequence);
  const std::size_t at = hash_address(sequence, kEditTableBits);
  if (hosts_own[at].load(std::memory_order_relaxed) == sequence) return false;
  const std::uint8_t bits = lent_dimensions[at].load(std::memory_order_relaxed);
  if ((bits & ~edited_dimensions.load(std::memory_order_relaxed)) == 0) return false;
  edited_dimensions |= bits;
  return true;
}

bool may_be_stale(const Call& call, Geom geometry) {
  const std::uint8_t edited = edited_dimensions.load(std::memory_order_relaxed);
  const GeometryType type = edited != 0 ? call.type(geometry) : GeometryType::other;
  if (type == GeometryType::other) return false;
  if (is_simple_feature(type) && (edited & bit_of(dimension_of(type))) == 0) return false;
  // An index is only built after this check, and an edit evicts it.
  const View view(call, geometry, type);
  VertexBuffer buffer;
  return !has_resident_index(view) && !current_envelope(view, buffer);
}

}  // namespace geos_turbo::compat
