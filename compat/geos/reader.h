// Reads a GEOS geometry into a Shape, through the C API.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "compat/geos/queries.h"
#include "src/shape/short_path.h"

namespace geos_turbo::compat {

/// What a geometry has besides X and Y.
struct ExtraOrdinates {
  enum Form : std::uint8_t {
    none,
    constant_z,  ///< `z` at every vertex, and no M
    other,
  };
  Form form = none;
  double z = 0;
};

struct ReadOptions {
  /// Polygons and holes that are clear of this box may be left out. If any polygon is, the shell of
  /// one such stays in, to stand for them all.
  const Box* window = nullptr;
  /// Looks at every Z too, for extra_ordinates(). GEOS 3.11 can hide one in a geometry that it
  /// calls two-dimensional.
  bool with_extra_ordinates = false;
};

/// For points, lines, polygons, or a collection that holds_only_polygons().
class Reader {
 public:
  Reader(const Call& call, Geom geometry, GeometryType type)
      : call_(call), geometry_(geometry), type_(type) {}

  /// The first vertex of a part, at a cost that does not grow with the geometry's size. Not for a
  /// collection.
  Answer<Point> first_vertex(int part_number = 0);

  /// Call it once. If it gives Reason::invalid, the shape is whole but misshapen().
  Status read(Shape& shape, Work& work, const ReadOptions& options = {});
  /// After a successful read that asked for them.
  [[nodiscard]] ExtraOrdinates extra_ordinates() const { return extra_; }

 private:
  struct Source : Coordinates {
    bool hole;
  };
  /// The smallest polygon that the window has left out.
  struct StandIn {
    Geom polygon = nullptr;
    double size = 0;
  };

  [[nodiscard]] Geom part(int i) const;
  [[nodiscard]] Source first_source(Geom part) const;
  [[nodiscard]] bool is_clear_of_window(Geom polygon, Box& envelope) const;
  Status add(const Source& source);
  Status add_holes(Geom polygon);
  Status add_parts(Work& work);
  Status add_collection(Work& work);
  Status read_points(Shape& shape, Work& work);
  void begin_extra_ordinates();
  void copy(const Coordinates& source, Point* to);

  const Call& call_;
  Geom geometry_;
  GeometryType type_;
  ReadOptions options_;
  ExtraOrdinates extra_;
  bool z_seen_ = false;
  ShapePlan plan_;
  std::optional<Source> first_;
  std::array<Source, 4> few_;  // spares most geometries an allocation
  std::vector<Source> more_;
};

/// For a line, ring or polygon that has `vertices` in all, from 1 to what `path` holds. False if a
/// hole has some of them, or the engine cannot use it.
bool read_short_path(const Call& call, Geom geometry, GeometryType type, std::uint32_t vertices,
                     ShortPath& path);

/// Reads the whole geometry for these alone.
ExtraOrdinates read_extra_ordinates(const Call& call, Geom geometry, GeometryType type, Work& work);

}  // namespace geos_turbo::compat
