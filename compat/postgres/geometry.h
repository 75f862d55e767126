// One argument's value, read and indexed, together with the datum that is its cache key.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "compat/postgres/stored_reader.h"
#include "src/operand/indexed_shape.h"

namespace geos_turbo::postgres {

/// PostGIS treats an edge under 1e-12 long as a point in some places and not in others. Before 3.5,
/// its cached point-in-polygon test skips such edges, and so miscounts for any point level with
/// one. This is that length, with room to spare.
inline constexpr double kShortEdgeLength = 2e-12;

/// The lengths in ST_LineLocatePoint. PostGIS measures the segments by one formula for the whole
/// line, and by another for a part of it.
struct LineLengths {
  double whole = 0;
  std::vector<double> to_vertex;
};

class Geometry {
 public:
  /// `datum` is the argument as PostgreSQL passed it, which may be compressed or a TOAST pointer.
  /// If so, `detoasted` is the plain value that it stands for, and otherwise it is empty.
  Geometry(Bytes datum, Bytes detoasted);
  Geometry(const Geometry&) = delete;
  Geometry& operator=(const Geometry&) = delete;
  ~Geometry() { total_bytes_ -= counted_bytes_; }

  /// Call this once. `value` is what the datum stands for, less its length word.
  void read(Bytes value, Work& work);

  /// A copy of the datum, aligned as PostgreSQL would align it.
  [[nodiscard]] Bytes datum() const { return datum_; }
  /// The value, fetched and decompressed, so that PostGIS can be given it at no cost.
  [[nodiscard]] Bytes detoasted() const { return detoasted_.empty() ? datum_ : detoasted_; }
  /// Whether header() may be used. If so, it has a box.
  Status header_status() const { return header_status_; }
  /// Whether the shape may be used too.
  Status status() const { return status_; }

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] const IndexedShape& indexed() const { return indexed_; }
  [[nodiscard]] const Shape& shape() const { return indexed_.shape; }
  [[nodiscard]] std::span<const Point> vertices() const {
    return {shape().vertices(), shape().vertex_count()};
  }
  [[nodiscard]] bool has_holes() const { return has_holes_; }

  /// Where each of PostGIS's own point-in-polygon tests puts a point. For areas, valid or not.
  Answer<Location> locate(Point point, Work& work);

  /// For a single line. They are worked out once.
  const LineLengths& line_lengths();

  /// Brings total_bytes() up to date with the indexes that use has built.
  void count_bytes();
  /// The memory held by all geometries.
  static std::size_t total_bytes() { return total_bytes_; }

 private:
  bool is_level_with_short_edge(double y);

  static inline std::size_t total_bytes_ = 0;

  std::vector<std::byte> datum_;
  std::vector<std::byte> detoasted_;
  Header header_{};
  Status header_status_ = Reason::storage;
  Status status_ = Reason::storage;
  bool has_holes_ = false;
  IndexedShape indexed_;
  std::optional<std::vector<double>> short_edge_levels_;
  LineLengths line_lengths_;
  std::uint64_t points_located_ = 0;
  std::size_t counted_bytes_ = 0;
};

using SharedGeometry = std::shared_ptr<Geometry>;

}  // namespace geos_turbo::postgres
