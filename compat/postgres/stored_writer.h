// Writes a two-dimensional geometry in the very bytes that PostGIS would.
#pragma once

#include "compat/postgres/stored_format.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::postgres {

/// One part is written as itself, several of a kind as a multi-geometry, others as a collection,
/// and none as an empty geometry of `empty_dimension`.
class StoredWriter {
 public:
  using Role = OverlayResult::Role;

  StoredWriter(std::uint32_t srid, Dimension empty_dimension)
      : srid_(srid), empty_dimension_(empty_dimension) {}

  /// Polygons must come first, then lines, then points. The vertices must outlive the writer.
  void add(Role role, std::span<const Point> vertices);

  [[nodiscard]] bool box_has_zero() const;
  /// The bytes that write() fills, which are all that follow the length word.
  [[nodiscard]] std::size_t size() const;
  void write(std::byte* out) const;

 private:
  struct Part {
    Dimension dimension;
    std::uint32_t first_path;
    std::uint32_t paths;
  };
  struct Path {
    const Point* vertices;
    std::uint32_t count;
  };

  [[nodiscard]] bool needs_box() const;

  std::uint32_t srid_;
  Dimension empty_dimension_;
  Box bounds_{};
  SmallVector<Part, 8> parts_;
  SmallVector<Path, 8> paths_;
};

}  // namespace geos_turbo::postgres
