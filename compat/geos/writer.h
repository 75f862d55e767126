// Makes a GEOS geometry of points, lines and rings.
#pragma once

#include <optional>
#include <span>

#include "compat/geos/view.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::compat {

class Writer {
 public:
  /// A type that is not multi takes one part. With no type, it is the narrowest that holds the
  /// parts.
  explicit Writer(const Call& call, std::optional<GeometryType> type = {})
      : call_(call), type_(type) {}
  ~Writer();

  /// For a writer with a type. A hole belongs to the latest shell.
  void add(std::span<const Point> path, bool hole) {
    add(path, dimension_of(type_.value_or(GeometryType::collection)), hole);
  }
  /// The same for a collection, whose parts may have any dimension.
  void add(std::span<const Point> path, Dimension dimension, bool hole) {
    add(make_sequence(path, 0, nullptr, 0), dimension, hole);
  }
  /// Adds each of a result's paths, with its Z and M.
  void add(const OverlayResult& result);
  /// Adds an empty part, which may declare Z and M.
  void add_empty(Dimension dimension, OrdinateSet ordinates);
  /// Adds a copy of a point, line or polygon.
  void add_copy(const View& part);
  OwnedGeometry finish(int srid);

 private:
  struct DestroySequence {
    const Call* call;
    void operator()(GeosSequence* sequence) const {
      call->geos.CoordSeq_destroy(call->context, sequence);
    }
  };
  using OwnedSequence = std::unique_ptr<GeosSequence, DestroySequence>;

  /// The values of `wanted` are those from vertex `first` on in `ordinates`.
  OwnedSequence make_sequence(std::span<const Point> path, OrdinateSet wanted,
                              const Ordinates* ordinates, std::size_t first);
  void add(OwnedSequence sequence, Dimension dimension, bool hole);
  void begin_part(Dimension dimension);
  void finish_polygon();
  [[nodiscard]] GeometryType narrowest_type() const;

  const Call& call_;
  std::optional<GeometryType> type_;
  /// The finished parts, then the latest `open_rings_` rings. All are owned.
  SmallVector<GeosGeometry*, 16> made_;
  unsigned open_rings_ = 0;
  std::optional<Dimension> dimension_;  // of the parts, unless they differ
  bool is_multi_ = false;
  SmallVector<double, 96> interleaved_;
};

/// Writes a result as the narrowest type that holds it.
OwnedGeometry write_overlay(const Call& call, const OverlayResult& result, int srid);

}  // namespace geos_turbo::compat
