// A geometry argument of one call, read no further than the call needs.
#pragma once

#include "compat/postgres/geometry.h"
#include "compat/postgres/server.h"

namespace geos_turbo::postgres {

/// What a call site remembers about one of its arguments.
struct ArgumentSlot {
  SharedGeometry latest;
  bool is_constant = false;  ///< a literal of the plan, so `latest` needs no comparing
  bool is_fixed = false;     ///< that, or a parameter of the query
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

  /// Whether it is a point that stays the same all through the query. Its size tells, near enough.
  [[nodiscard]] bool is_fixed_point() const {
    constexpr std::size_t kShortestLineBytes = 48;
    return slot_.is_fixed && !is_packed() && datum().size() < kShortestLineBytes;
  }
  /// Whether it is an uncompressed value, not small, that this query has not met before. Many come
  /// only once, and indexing them costs more than PostGIS takes to scan them.
  bool is_new();

  /// Makes header() and box() available. May throw ServerError.
  Status open();
  /// After open(), makes the rest available.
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
  [[nodiscard]] bool is_packed() const {
    return VARATT_IS_EXTERNAL(datum_) || VARATT_IS_COMPRESSED(datum_);
  }
  /// Every point is, unless it is compressed or external.
  [[nodiscard]] bool is_small() const { return !is_packed() && datum().size() < kSmallBytes; }
  /// If it is small: its bytes from the type on, by which PostGIS tells geometries apart.
  [[nodiscard]] Bytes body() const;
  /// Once it is loaded, or if it is small.
  [[nodiscard]] std::optional<Glimpse> glimpse() const;
  /// A point is complete once it is open, and often is never loaded.
  [[nodiscard]] bool is_loaded() const { return geometry_ != nullptr; }
  /// Once it is loaded.
  [[nodiscard]] const SharedGeometry& shared() const { return slot_.latest; }
  /// Once it is loaded, or for a point.
  [[nodiscard]] std::span<const Point> vertices() const {
    return is_point() ? std::span(&header_.point, 1) : geometry_->vertices();
  }
  [[nodiscard]] Box bounds() const { return is_point() ? box_of(header_.point) : shape().bounds(); }

 private:
  /// Whether the slot or the cache holds it already. If so, it is loaded.
  bool recall();
  Status acquire();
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

/// Whether a fixed point is tested against a new value, as when a query finds the rows near a
/// place.
inline bool is_lone_scan(Argument& a, Argument& b) {
  return (a.is_fixed_point() && b.is_new()) || (b.is_fixed_point() && a.is_new());
}

/// Opens both, and checks that their SRIDs agree.
Status open_both(Argument& a, Argument& b);
Status load_both(Argument& a, Argument& b);

}  // namespace geos_turbo::postgres
