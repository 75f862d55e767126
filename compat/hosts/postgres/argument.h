// A geometry argument of one call, read no further than the call needs.
#pragma once

#include "compat/hosts/postgres/geometry.h"
#include "compat/hosts/postgres/server.h"

namespace geos_turbo::postgres {

/// What a call site remembers about one of its arguments.
struct ArgumentSlot {
  SharedGeometry latest;
  bool is_constant = false;  ///< a literal of the plan, so `latest` needs no comparing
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
  }

  /// Makes header() and box() available. May throw ServerError.
  Reason open();
  /// After open(), makes the rest available.
  Reason load();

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
  /// Whether the value has to be fetched or decompressed.
  [[nodiscard]] bool is_packed() const {
    return VARATT_IS_EXTERNAL(datum_) || VARATT_IS_COMPRESSED(datum_);
  }
  Reason acquire();
  [[nodiscard]] SharedGeometry read() const;

  varlena* datum_;
  ArgumentSlot& slot_;
  Work& work_;
  Header header_;
  FloatBox box_;
  Geometry* geometry_ = nullptr;
};

/// Opens both, and checks that their SRIDs agree.
Reason open_both(Argument& a, Argument& b);
Reason load_both(Argument& a, Argument& b);

}  // namespace geos_turbo::postgres
