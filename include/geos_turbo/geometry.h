// The engine's C++ API. It needs no GEOS: link geos_turbo::engine.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geos_turbo/buffer_style.h"
#include "geos_turbo/types.h"

namespace geos_turbo {

/// The vertices of a line, or of a ring with its first vertex repeated last.
using Path = std::vector<Point>;

/// A shell, then its holes. Rings may run either way round.
using Polygon = std::vector<Path>;

struct NearSegment {
  Point start;
  Point end;
  std::size_t path;  ///< which line or ring, counted in the order given
  double distance;
};

/// The result of an overlay. Shells run clockwise, and holes anticlockwise.
struct Parts {
  std::vector<Polygon> polygons;
  std::vector<Path> lines;
  std::vector<Point> points;
};

/// Bytes held by a geometry.
struct MemoryUse {
  std::size_t coordinates;
  std::size_t segment_boxes;  ///< the Segment R-trees
  std::size_t paths;          ///< the table of rings and parts, and the R-tree over it
  std::size_t grid;           ///< the hot tier; 0 until point queries have paid for it
};

/// An immutable, indexed copy of some points, lines or polygons. Any number of threads may query
/// one geometry at once. Topological answers are exact.
///
/// Every coordinate, of a query too, must be 0 or have a magnitude from 2^-70 to 2^100. The
/// factories also refuse an empty geometry or part, an open ring, a line of no length, a ring of
/// fewer than three edges, and more than 2^26 vertices. Each throws std::invalid_argument.
class Geometry {
 public:
  static Geometry points(std::span<const Point> points);
  static Geometry lines(std::span<const Path> lines);
  static Geometry polygons(std::span<const Polygon> polygons);

  Geometry(Geometry&&) noexcept;
  Geometry& operator=(Geometry&&) noexcept;
  ~Geometry();

  /// Polygons use the even-odd rule over all their rings, lines the mod2 boundary rule.
  [[nodiscard]] Location locate(Point point) const;
  /// The same for a batch. The spans must be equally long.
  void locate(std::span<const Point> points, std::span<Location> locations) const;

  /// Validity and simplicity as the OGC defines them. Consecutive repeats are ignored.
  [[nodiscard]] bool is_valid() const;
  [[nodiscard]] bool is_simple() const;

  /// The DE-9IM matrix, such as "FF2F11212". It has no meaning for an invalid polygon.
  [[nodiscard]] std::string relate(const Geometry& other,
                                   BoundaryRule rule = BoundaryRule::mod2) const;

  /// The least distance between the two; 0 if one lies in a polygon of the other.
  [[nodiscard]] double distance(const Geometry& other) const;
  /// Up to `count` segments, nearest first. A point counts as a segment of no length.
  [[nodiscard]] std::vector<NearSegment> nearest_segments(Point point, std::size_t count) const;

  /// The result's vertices are those of the operands, and rounded crossing points. Gives nothing if
  /// a polygon is invalid where it matters, or if that rounding could change the topology: the
  /// engine does not snap.
  [[nodiscard]] std::optional<Parts> overlay(OverlayOp op, const Geometry& other) const;
  /// The union of polygons that may overlap or share edges, on the same terms.
  static std::optional<Parts> unary_union(std::span<const Polygon> polygons);

  /// All that is within `distance`, or if that is negative, all that is so far inside a polygon. At
  /// 0 it is what the rings wind around, which mends most invalid polygons. Arcs are drawn as
  /// chords, and details under a hundredth of the distance may be dropped. Closed lines get caps
  /// only if the geometry is not simple. The distance and a mitre's limit must be in the range of a
  /// coordinate. Gives nothing if rounding has broken the topology, or the result would be too
  /// large or out of range.
  [[nodiscard]] std::optional<std::vector<Polygon>> buffer(double distance,
                                                           const BufferStyle& style = {}) const;

  [[nodiscard]] MemoryUse memory_use() const;

 private:
  struct Indexes;
  explicit Geometry(std::unique_ptr<Indexes> indexes);
  std::unique_ptr<Indexes> indexes_;
};

}  // namespace geos_turbo
