// A shape together with what repeated use has worked out about it.
#pragma once

#include <atomic>
#include <optional>

#include "src/operand/operand.h"

namespace geos_turbo {

/// Fill in `shape` first. From then on any number of threads may use it at once, with no lock.
class IndexedShape {
 public:
  Shape shape;
  Locator locator{shape};

  /// Whether the shape is_sound() by a margin that no rounding can undo. It is worked out once, and
  /// leaves `work.rounding_sensitive` as it was.
  bool is_clearly_sound(Work& work) const;
  /// The same, if that has been worked out already.
  [[nodiscard]] std::optional<bool> known_sound() const {
    const Known known = sound_.load(std::memory_order_relaxed);
    return known == Known::unknown ? std::nullopt : std::optional(known == Known::yes);
  }

  /// The memory held now. It grows once, when the locator builds its grid.
  [[nodiscard]] std::size_t bytes() const;

 private:
  enum class Known : std::uint8_t { unknown, no, yes };

  mutable std::atomic<Known> sound_{Known::unknown};
};

}  // namespace geos_turbo
