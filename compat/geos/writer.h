// Makes a GEOS geometry of points, lines and rings.
#pragma once

#include <optional>
#include <span>

#include "compat/geos/call.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::compat {

class Writer {
 public:
  /// A type that is not multi takes one part. If `z` is given, every vertex gets it.
  Writer(const Call& call, GeometryType type, std::optional<double> z = {})
      : call_(call), type_(type), z_(z) {}
  ~Writer();

  /// A hole belongs to the latest shell.
  void add(std::span<const Point> path, bool hole) { add(path, dimension_of(type_), hole); }
  /// The same for a collection, whose parts may have any dimension.
  void add(std::span<const Point> path, Dimension dimension, bool hole);
  OwnedGeometry finish(int srid);

 private:
  GeosSequence* make_sequence(std::span<const Point> path);
  void finish_polygon();

  const Call& call_;
  GeometryType type_;
  std::optional<double> z_;
  /// The finished parts, then the latest `open_rings_` rings. All are owned.
  SmallVector<GeosGeometry*, 16> made_;
  unsigned open_rings_ = 0;
  SmallVector<double, 96> xyz_;
};

/// Writes a result as the narrowest type that holds it.
OwnedGeometry write_overlay(const Call& call, const OverlayResult& result, std::optional<double> z,
                            int srid);

}  // namespace geos_turbo::compat
