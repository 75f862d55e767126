// A geometry argument of one call, read no further than the call needs.
#pragma once

#include "compat/postgres/geometry.h"
#include "compat/postgres/server.h"

namespace geos_turbo::postgres {

/// What a call site remembers about one argument position.
struct ArgumentSlot {
  SharedGeometry latest;
  bool is_constant = false;      ///< a constant of the plan, so `latest` is always its value
  bool is_fixed = false;         ///< a constant, or a parameter of the query
  std::uint64_t new_values = 0;  ///< the latest run of calls whose values were new to the query
};

/// A plain value shorter than this, of up to about 16 vertices, is read again as quickly as it is
/// found in the cache.
inline constexpr std::size_t kSmallBytes = 320;

class Argument {
 public:
  Argument(Datum datum, ArgumentSlot& slot, Work& work)
      : datum_(reinterpret_cast<varlena*>(DatumGetPointer(datum))), slot_(slot), work_(work) {}
  Argument(const Argument&) = delete;
  Argument& operator=(const Argument&) = delete;
  ~Argument() {
    if (geometry_ != nullptr) geometry_->count_bytes();
    if (fetched_ != nullptr) pfree(fetched_);
  }

  /// Needs no open(). It goes by size alone, so it may only decide who answers.
  [[nodiscard]] bool looks_like_point() const {
    constexpr std::size_t kShortestLineBytes = 48;
    return !is_toasted() && datum().size() < kShortestLineBytes;
  }
  /// Whether the value is not small, and has not been used before in this query.
  bool is_new_to_query();
  /// Whether the value is new to the query, and uncompressed. Many such values are used only once,
  /// and indexing one costs more than PostGIS takes to scan it. For a compressed value, our quicker
  /// decompression makes up for that.
  bool is_first_use();
  /// Whether this is a first use against a point, and the value is unlikely to come again.
  /// PostGIS's scan is then the faster way.
  bool is_only_use_against(const Argument& point);

  /// Makes header() and box() available. May throw ServerError.
  Status open();
  /// After open(), makes geometry() and shape() available, from the cache or by indexing the value.
  Status load();

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] const FloatBox& box() const { return box_; }
  [[nodiscard]] Dimension dimension() const { return header_.dimension(); }
  [[nodiscard]] bool is_point() const { return header_.type == StoredType::point; }

  [[nodiscard]] Geometry& geometry() const { return *geometry_; }
  [[nodiscard]] const Shape& shape() const { return geometry_->shape(); }
  [[nodiscard]] Operand operand() const { return {shape(), &geometry_->indexed().locator}; }
  [[nodiscard]] bool is_clearly_sound() const {
    return geometry_->indexed().is_clearly_sound(work_);
  }

  /// The argument as PostgreSQL passed it.
  [[nodiscard]] Bytes datum() const { return bytes_of(datum_); }
  /// Whether the value has to be fetched or decompressed.
  [[nodiscard]] bool is_toasted() const {
    return VARATT_IS_EXTERNAL(datum_) || VARATT_IS_COMPRESSED(datum_);
  }
  /// Whether the value is plain and under kSmallBytes. Small values are never cached.
  [[nodiscard]] bool is_small() const { return !is_toasted() && datum().size() < kSmallBytes; }
  /// The bytes from the type on, by which PostGIS tells geometries apart. Requires is_small().
  [[nodiscard]] Bytes body() const;
  /// Requires is_loaded() or is_small().
  [[nodiscard]] std::optional<StartAndBounds> start_and_bounds() const;
  /// A point often is never loaded, since open() has read its coordinates.
  [[nodiscard]] bool is_loaded() const { return geometry_ != nullptr; }
  /// Requires is_loaded().
  [[nodiscard]] const SharedGeometry& shared() const { return slot_.latest; }
  /// These two require is_loaded() or is_point().
  [[nodiscard]] std::span<const Point> vertices() const {
    return is_point() ? std::span(&header_.point, 1) : geometry_->vertices();
  }
  [[nodiscard]] Box bounds() const { return is_point() ? box_of(header_.point) : shape().bounds(); }

 private:
  /// Loads the geometry if the slot or the cache holds it, and returns whether one did.
  bool find_cached();
  Status find_or_read();
  /// The value, from its TOAST table if it is external. It may be compressed.
  varlena* fetch();
  SharedGeometry read();

  varlena* datum_;
  ArgumentSlot& slot_;
  Work& work_;
  Header header_;
  FloatBox box_;
  Geometry* geometry_ = nullptr;
  varlena* fetched_ = nullptr;
  bool looked_up_ = false;
  std::optional<bool> is_new_;
};

inline bool is_point_against_only_use(Argument& a, Argument& b) {
  return a.is_only_use_against(b) || b.is_only_use_against(a);
}

/// Opens both, and checks that their SRIDs agree.
Status open_both(Argument& a, Argument& b);
Status load_both(Argument& a, Argument& b);

}  // namespace geos_turbo::postgres
