// The members of a GeometryCollection, gathered into one shape for each dimension.
#pragma once

#include <array>

#include "compat/geos/reader.h"
#include "src/operand/indexed_shape.h"

namespace geos_turbo::compat {

/// Nesting is flattened, and empty members are left out. Any number of threads may use one.
class Members {
 public:
  /// If the engine cannot use the collection, status() says why.
  Members(const View& collection, Work& work);

  [[nodiscard]] Status status() const { return status_; }

  /// From one to three shapes, the highest dimension first.
  [[nodiscard]] std::span<const IndexedShape> shapes() const { return {shapes_.data(), count_}; }
  /// Whether an empty member has a higher dimension than the first shape. Some releases of GEOS
  /// then give the collection that dimension.
  [[nodiscard]] bool has_higher_empty_member() const { return has_higher_empty_member_; }

  /// Whether every GEOS treats the polygons, if there are any, as one valid multipolygon. They must
  /// be valid together. If several members hold them, they must not even touch.
  bool polygons_act_as_one(Work& work) const;

  [[nodiscard]] std::size_t bytes() const;

 private:
  std::array<IndexedShape, 3> shapes_;
  std::size_t count_ = 0;
  std::size_t polygonal_members_ = 0;
  bool has_higher_empty_member_ = false;
  Status status_ = Done{};
  enum class Known : std::uint8_t { unknown, no, yes };
  mutable std::atomic<Known> polygons_act_as_one_{Known::unknown};
};

}  // namespace geos_turbo::compat
