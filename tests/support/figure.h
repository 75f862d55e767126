// A geometry as plain coordinates, and its WKT.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geos_turbo/geometry.h"
#include "geos_turbo/types.h"

namespace geos_turbo::test {

/// Some points, lines or polygons, valid or not.
struct Figure {
  int dimension;
  /// Dimension 0: each part is one path of one point. 1: one path. 2: a shell, then its holes.
  std::vector<std::vector<Path>> parts;

  friend bool operator==(const Figure&, const Figure&) = default;
};

/// WKT that reads back to the same doubles: the single type for one part, else the Multi type.
/// A figure, part or path with nothing in it is written EMPTY.
std::string to_wkt(const Figure& figure);

/// Reads points, lines, linear rings, polygons and their Multi forms, dropping Z and M.
/// Gives nullopt for collections, curves, empties, empty parts and unreadable text, which includes
/// a line of one vertex and a ring that is open or has fewer than three.
std::optional<Figure> parse_figure(std::string_view wkt);

}  // namespace geos_turbo::test
