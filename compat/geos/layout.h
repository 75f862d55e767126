// Where one copy of GEOS keeps the fields of its geometries. No offset is compiled in:
// layout_search.h finds them from specimens, and checks them against the C API.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>

#include "compat/api.h"
#include "compat/runtime/lock.h"
#include "src/base/box.h"
#include "src/scan/strided_path.h"

namespace geos_turbo::compat {

/// Reads GEOS's objects under a layout that has been checked.
struct TrustedMemory {
  template <class Field>
  Field load(const void* object, std::size_t offset) const {
    Field field;
    std::memcpy(&field, static_cast<const std::byte*>(object) + offset, sizeof field);  // NOLINT
    return field;
  }
};

struct Layout {
  /// In bytes, from the start of an object.
  using Offset = std::uint8_t;
  /// The first word of a geometry is its vtable pointer, so no field of ours lies there.
  static constexpr Offset kNone = 0;

  struct EnvelopePlace {
    Offset pointer;  ///< to the object that holds the envelope, or kNone for the geometry itself
    Offset offset;   ///< in that object: least x, greatest x, least y, greatest y
  };

  /// The most vertices of a sequence that holds them inline, as some do in GEOS 3.11.
  static constexpr std::size_t kMostInlineVertices = 5;

  // In a geometry. Holes and parts are each a pointer to the first and one past the last.
  std::array<EnvelopePlace, static_cast<std::size_t>(GeometryType::other)> envelopes{};  // by type
  Offset user_data = kNone;
  Offset factory = kNone;
  Offset point_x = kNone;
  Offset point_y = kNone;
  Offset sequence = kNone;
  Offset shell = kNone;
  Offset holes = kNone;
  Offset parts = kNone;
  /// In a prepared geometry.
  Offset base = kNone;

  // In a sequence.
  Offset ordinates = 0;   ///< a pointer to the first double, and one past the last
  Offset stride = kNone;  ///< a byte with the doubles a vertex; if there is none, they are 3
  Offset inline_ordinates = kNone;
  /// The vtable of the sequences that have `ordinates`. Null if sequences have no vtable.
  const void* growable_class = nullptr;
  /// The vtables of those that have `inline_ordinates`, by their number of vertices.
  std::array<const void*, kMostInlineVertices + 1> inline_classes{};

  /// The envelope as stored, for any type but `other`. False if only the C API can tell: GEOS has
  /// yet to work the envelope out, or the geometry may be empty.
  template <class Memory = TrustedMemory>
  [[gnu::always_inline]] bool read_envelope(Geom geometry, GeometryType type, Box& box,
                                            Memory&& memory = {}) const {
    if (type == GeometryType::point) {
      const auto x = memory.template load<double>(geometry, point_x);
      const auto y = memory.template load<double>(geometry, point_y);
      box = {x, y, x, y};
      // An empty point holds NaN, or in GEOS 3.11 the origin.
      return !std::isunordered(x, y) && (x != 0 || y != 0);
    }
    const EnvelopePlace place = envelopes[static_cast<std::size_t>(type)];
    const void* holder = geometry;
    if (place.pointer != kNone) {
      holder = memory.template load<const void*>(geometry, place.pointer);
      // While the lock is held, another thread may still be filling the envelope in.
      std::atomic_thread_fence(std::memory_order_acquire);
      if (holder == nullptr || lock_for(geometry).is_held()) return false;
    }
    const auto side = [&](std::size_t i) {
      return memory.template load<double>(holder, place.offset + i * sizeof(double));
    };
    box = {side(0), side(2), side(1), side(3)};
    // An envelope that another thread is storing now still has a NaN somewhere.
    return !has_nan(box);
  }

  /// False for a sequence of an unknown class or stride.
  template <class Memory = TrustedMemory>
  [[gnu::always_inline]] bool read_vertices(const GeosSequence* path, StridedPath& vertices,
                                            Memory&& memory = {}) const {
    if (growable_class != nullptr) {
      const auto* vtable = memory.template load<const void*>(path, 0);
      if (vtable != growable_class) return read_inline_vertices(path, vtable, vertices);
    }
    const auto* begin = memory.template load<const double*>(path, ordinates);
    const auto* end = memory.template load<const double*>(path, ordinates + sizeof begin);
    const auto doubles = static_cast<std::size_t>(end - begin);
    const std::size_t step = stride == kNone ? 3 : memory.template load<std::uint8_t>(path, stride);
    vertices = {begin, step == 3 ? doubles / 3 : doubles / 4, step};
    return step == 3 || step == 4;
  }

 private:
  bool read_inline_vertices(const GeosSequence* path, const void* vtable,
                            StridedPath& vertices) const {
    std::size_t size = kMostInlineVertices;
    while (size > 0 && inline_classes[size] != vtable) --size;
    const std::byte* first = reinterpret_cast<const std::byte*>(path) + inline_ordinates;
    vertices = {reinterpret_cast<const double*>(first), size, 3};
    return size > 0;
  }
};

}  // namespace geos_turbo::compat
