// Small overlays on which a release of GEOS that has not been tested must give the engine's bytes,
// before the engine may answer any of its overlays.
#pragma once

#include <array>
#include <span>

#include "src/graph/path_list.h"

namespace geos_turbo::compat {

/// One line, or one polygon with no holes.
struct Specimen {
  Dimension dimension;
  std::span<const Point> vertices;
};

namespace specimens {

// The crossings of the first two are sensitive to the arithmetic that finds them.
inline constexpr Point kStar[] = {{0.1, 5.3}, {3.7, 6.1}, {4.9, 10.7}, {6.3, 6.7}, {11.3, 5.9},
                                  {6.9, 3.7}, {7.1, 0.3}, {4.3, 3.1},  {0.7, 0.9}, {0.1, 5.3}};
inline constexpr Point kHook[] = {{1.3, 1.9}, {9.7, 0.7}, {8.9, 9.1}, {0.9, 8.3}, {1.1, 6.7},
                                  {7.3, 7.9}, {7.7, 2.3}, {1.9, 3.3}, {1.3, 1.9}};
/// Shares an edge with the hook.
inline constexpr Point kNeighbour[] = {{9.7, 0.7}, {13.1, 4.3}, {8.9, 9.1}, {9.7, 0.7}};
/// Has two vertices within rounding of that edge.
inline constexpr Point kSliver[] = {{9.7 - 0.8 / 3, 0.7 + 8.4 / 3},
                                    {12.3, 5.1},
                                    {9.7 - 0.8 * 0.7, 0.7 + 8.4 * 0.7},
                                    {9.7 - 0.8 / 3, 0.7 + 8.4 / 3}};
/// Crosses itself, and runs along an edge of the star.
inline constexpr Point kTrack[] = {{-0.7, 2.9}, {10.3, 7.7}, {9.1, 2.3}, {2.3, 9.7},
                                   {3.7, 6.1},  {0.1, 5.3},  {-1.1, 7.1}};
/// For a collection of them all.
inline constexpr Point kFarPoint{20.3, 1.7};

}  // namespace specimens

/// Every ordered pair of two different ones is to be tried, in each operation.
inline constexpr Specimen kSpecimens[] = {{Dimension::area, specimens::kStar},
                                          {Dimension::area, specimens::kHook},
                                          {Dimension::area, specimens::kNeighbour},
                                          {Dimension::area, specimens::kSliver},
                                          {Dimension::line, specimens::kTrack}};

/// A zigzag, and a line that crosses it often enough for a hash table of the nodes to grow twice.
inline void write_crossed_lines(PathList& zigzag, PathList& line) {
  std::array<Point, 40> corners{};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    corners[i] = {1.3 * static_cast<double>(i), i % 2 == 0 ? -1.0 : 1.0};
  }
  zigzag.add(PathList::Role::line, corners);
  line.add(PathList::Role::line, std::array<Point, 2>{{{-1, -0.9}, {52, 0.7}}});
}

/// Triangles in rows and columns, so that the sorts of an STR-tree meet long runs of ties. Their
/// union lists them in the tree's order.
inline void write_tied_polygons(PathList& polygons) {
  constexpr int kSide = 7;
  for (int i = 0; i < kSide * kSide; ++i) {
    const int row = i / kSide;
    const double x = 2 * (3 * i % kSide);
    const double y = 2 * row;
    polygons.add(PathList::Role::shell,
                 std::array<Point, 4>{{{x, y}, {x + 1, y}, {x, y + 1}, {x, y}}});
  }
}

}  // namespace geos_turbo::compat
