// Makes a GEOS geometry of lines or rings.
#pragma once

#include <span>
#include <vector>

#include "compat/calls/call.h"

namespace geos_turbo::compat {

class Writer {
 public:
  /// `kind` is a line or polygon kind. One that is not multi takes one part.
  Writer(const Call& call, Kind kind) : call_(call), kind_(kind) {}

  /// A hole belongs to the latest shell.
  void add(std::span<const Point> path, bool hole);
  OwnedGeometry finish(int srid);

 private:
  void finish_polygon();

  const Call& call_;
  Kind kind_;
  std::vector<OwnedGeometry> rings_;
  std::vector<OwnedGeometry> parts_;
};

}  // namespace geos_turbo::compat
