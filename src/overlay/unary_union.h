// The union of many polygons, as a cascade: each range is the union of its two halves.
#pragma once

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// The polygons, in an order that keeps neighbours together. Each function returns false to give
/// up.
class CascadeSource {
 public:
  /// Builds `shape`. It is called once for each polygon, in order.
  virtual bool load(std::size_t polygon, Shape& shape) = 0;
  /// Builds the union of two valid areas that the engine is unsure of.
  virtual bool unite(const Shape& a, const Shape& b, bool is_last_step, Shape& united) = 0;

 protected:
  ~CascadeSource() = default;
};

/// For two or more polygons. The status is `invalid` if one of them is, or cannot be loaded.
OverlayStatus unary_union(std::size_t count, CascadeSource& source, const OverlayOptions& options,
                          OverlayResult& result, Work& work);

/// Builds a shape of the result's paths, which must all be of one dimension. False if the engine
/// does not take them.
bool build_shape(const OverlayResult& result, Shape& shape, Work& work);

/// Appends a shape's paths as they are.
void append_shape(const Shape& shape, OverlayResult& result);

}  // namespace geos_turbo
