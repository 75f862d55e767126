// Geometries that are about to become the rings or the members of another.
#pragma once

#include "compat/geos/call.h"
#include "src/base/small_vector.h"

namespace geos_turbo::compat {

/// Takes over what GEOS returned, unless that is its sign of an error.
inline OwnedGeometry own(const Call& call, GeosGeometry* made) {
  return {Call::checked(made), {&call}};
}

/// Gives a result to the host.
inline GeosGeometry* release_with_srid(const Call& call, OwnedGeometry result, int srid) {
  if (srid != 0) call.geos.SetSRID(call.context, result.get(), srid);
  return result.release();
}

/// Owns its parts. Each `take` function leaves it empty.
class PartList {
 public:
  explicit PartList(const Call& call) : call_(call) {}
  ~PartList() {
    for (GeosGeometry* part : parts_) call_.geos.Geom_destroy(call_.context, part);
  }

  [[nodiscard]] std::size_t size() const { return parts_.size(); }
  void add(OwnedGeometry part) {
    parts_.reserve(parts_.size() + 1);
    parts_.push_back(part.release());
  }

  /// For a shell and its holes.
  OwnedGeometry take_polygon() {
    const std::span<GeosGeometry*> rings = take();
    return own(call_, call_.geos.Geom_createPolygon(call_.context, rings[0], rings.data() + 1,
                                                    rings.size() - 1));
  }
  OwnedGeometry take_collection(GeometryType type) {
    const std::span<GeosGeometry*> members = take();
    return own(call_, call_.geos.Geom_createCollection(call_.context, static_cast<int>(type),
                                                       members.data(), members.size()));
  }
  /// A lone part stands for itself.
  OwnedGeometry take_one_or(GeometryType type) {
    return size() == 1 ? own(call_, take()[0]) : take_collection(type);
  }

 private:
  // GEOS's constructors take their parts even when they fail, so the parts are let go of first.
  std::span<GeosGeometry*> take() {
    const std::span<GeosGeometry*> parts(parts_.data(), parts_.size());
    parts_.clear();
    return parts;
  }

  const Call& call_;
  SmallVector<GeosGeometry*, 16> parts_;
};

}  // namespace geos_turbo::compat
