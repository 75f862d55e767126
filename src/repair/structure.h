// Repair that trusts a polygon's structure: each ring is filled, holes are taken from their shell,
// and the parts are united. It treats valid polygons no differently.
#pragma once

#include "src/buffer/rules.h"
#include "src/overlay/overlay.h"

namespace geos_turbo {

/// Another way to fill a ring.
class RingFiller {
 public:
  /// Appends the polygons of a ring that the engine is unsure of, or of a shell that encloses
  /// nothing. False to give up.
  virtual bool fill(std::span<const Point> ring, bool is_hole, PathList& polygons) = 0;

 protected:
  ~RingFiller() = default;
};

struct StructureOptions {
  const BufferRules& buffer;
  const OverlayOptions& overlay;
  RingFiller& fall_back;
};

/// `polygons` are shells and holes that are in range, and may run either way and repeat vertices.
/// If they are a multipolygon, even the pieces of a lone part are united. `result` must be new.
OverlayStatus repair_structure(const PathList& polygons, bool is_multi,
                               const StructureOptions& options, OverlayResult& result, Work& work);

}  // namespace geos_turbo
