// Makes a GEOS geometry of lines or rings.
#pragma once

#include <span>
#include <vector>

#include "compat/geos/call.h"

namespace geos_turbo::compat {

class Writer {
 public:
  /// `type` is a line or polygon type. One that is not multi takes one part.
  Writer(const Call& call, GeometryType type) : call_(call), type_(type) {}

  /// A hole belongs to the latest shell.
  void add(std::span<const Point> path, bool hole);
  OwnedGeometry finish(int srid);

 private:
  void finish_polygon();

  const Call& call_;
  GeometryType type_;
  std::vector<OwnedGeometry> rings_;
  std::vector<OwnedGeometry> parts_;
};

}  // namespace geos_turbo::compat
