// The union of many polygons, as a cascade: each range is the union of its two halves.
#pragma once

#include "src/overlay/step.h"

namespace geos_turbo {

/// The polygons, in an order that keeps neighbours together.
class CascadeSource {
 public:
  /// Fills in `operand`, or returns false to give up. It is called once for each polygon, in order.
  virtual bool load(std::size_t polygon, IndexedShape& operand) = 0;

 protected:
  ~CascadeSource() = default;
};

/// For two or more polygons. Each union is an overlay_step(), of which only the polygons are kept.
/// The status is `invalid` if a polygon cannot be loaded.
OverlayStatus unary_union(std::size_t count, CascadeSource& source, const OverlayOptions& options,
                          OverlayResult& result, Work& work);

/// The same for the polygons of a list, in the order of an STR-tree. Their shells are in range.
/// A lone polygon is copied as it is, and none gives an empty result.
OverlayStatus unite_polygons(const PathList& list, const OverlayOptions& options,
                             OverlayResult& result, Work& work);

}  // namespace geos_turbo
