#include "compat/operands/edits.h"

#include <vector>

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
std::optional<Box> current_envelope(const Call& call, Geom geometry, std::vector<Point>& scratch) {
  const GeometryType type = call.type(geometry);
  const Answer<Box> stored =
      type != GeometryType::other ? envelope_of(call, geometry) : Reason::collection;
  if (!stored) return std::nullopt;
  std::optional<Box> actual;
  if (is_multi(type)) {
    for (int i = 0, parts = count_parts(call, geometry, type); i < parts; ++i) {
      const std::optional<Box> part = current_envelope(call, part_of(call, geometry, i), scratch);
      if (!part) return std::nullopt;
      actual = actual ? actual->joined(*part) : part;
    }
  } else if (type == GeometryType::polygon) {
    const bool current = each_geos_path(call, geometry, [&](Geom ring) {
      const std::optional<Box> box = current_envelope(call, ring, scratch);
      if (!actual) actual = box;
      return box.has_value();
    });
    if (!current) return std::nullopt;
  } else {
    const Coordinates path(call, geometry);
    scratch.resize(std::max(path.size, 1U));
    Call::checked(
        call.geos.CoordSeq_copyToBuffer(call.context, path.sequence, &scratch[0].x, 0, 0));
    const PathSurvey survey = kernels().survey(scratch.data(), scratch.size(), nullptr);
    if (survey.in_range) actual = survey.bounds;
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
  if (has_resident(call, geometry)) return false;
  const KeptFloatFlags flags(true);
  std::vector<Point> scratch;
  return !current_envelope(call, geometry, scratch);
}

}  // namespace geos_turbo::compat
