// Reads a GEOS geometry into a Shape, through the C API.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "compat/geos/queries.h"

namespace geos_turbo::compat {

struct ReadOptions {
  /// Polygons and holes that are clear of this box may be left out. If any polygon is, the shell of
  /// one such stays in, to stand for them all.
  const Box* window = nullptr;
  /// Goes by the shells alone, as GEOS does when it locates a point with no index.
  bool by_shells = false;
  /// Refuse a Z or M anywhere, even one that the geometry does not admit to.
  bool flat = false;
};

/// For one geometry of any kind but `other`.
class Reader {
 public:
  Reader(const Call& call, Geom geometry, Kind kind)
      : call_(call), geometry_(geometry), kind_(kind) {}

  /// The first vertex of a part, at a cost that does not grow with the geometry's size.
  Answer<Point> first_vertex(int part_number = 0);

  /// Route::engine on success. Call it once.
  Route read(Shape& shape, Work& work, const ReadOptions& options = {});

 private:
  struct Source {
    const GeosSequence* sequence;
    unsigned size;
    bool hole;
  };

  [[nodiscard]] int part_count() const;
  [[nodiscard]] Geom part(int i) const;
  [[nodiscard]] Source source(Geom path, bool hole) const;
  [[nodiscard]] Source first_source(Geom part) const;
  [[nodiscard]] bool is_far(Geom polygon, Box& extent) const;
  Route add(const Source& source);
  Route add_holes(Geom polygon);
  Route list_paths(Work& work);
  Route read_points(Shape& shape, Work& work);
  bool copy(const Source& source, Point* to);

  const Call& call_;
  Geom geometry_;
  Kind kind_;
  ReadOptions options_;
  ShapePlan plan_;
  std::optional<Source> first_;
  std::array<Source, 4> few_;  // spares most geometries an allocation
  std::vector<Source> more_;
};

}  // namespace geos_turbo::compat
