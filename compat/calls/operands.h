// The two arguments of a binary call. The first is prepared or plain.
#pragma once

#include "compat/calls/prepared.h"
#include "compat/geos/reader.h"
#include "src/operand/operand.h"

namespace geos_turbo::compat {

/// What can be known without reading a vertex. Cheap, since many calls get no further.
struct Operands {
  Operands(const Call& call, Geom a, Geom b)
      : a(a), b(b), a_kind(call.kind(a)), b_kind(call.kind(b)) {}
  Operands(const Call& call, Prepared& a, Geom b)
      : prepared(&a), a(a.base), b(b), a_kind(a.kind), b_kind(call.kind(b)) {}
  /// The second is a bare point.
  Operands(Prepared& a, Point b)
      : prepared(&a), a(a.base), a_kind(a.kind), b_kind(Kind::point), b_extent(box_of(b)) {}

  [[nodiscard]] bool have_collection() const {
    return a_kind == Kind::other || b_kind == Kind::other;
  }
  [[nodiscard]] Dimension a_dimension() const { return dimension_of(a_kind); }
  [[nodiscard]] Dimension b_dimension() const { return dimension_of(b_kind); }

  /// False if either is empty. The extents may hold NaNs.
  [[gnu::always_inline]] bool read_extents(const Call& call) {
    if (b != nullptr && !read_extent(call, b, b_extent)) return false;
    return prepared != nullptr ? prepared->extent(call, a_extent) : read_extent(call, a, a_extent);
  }
  [[nodiscard]] bool extents_in_range() const { return in_range(a_extent) && in_range(b_extent); }

  [[nodiscard]] std::int64_t a_vertices(const Call& call) const {
    return prepared != nullptr ? prepared->vertices(call) : count_vertices(call, a, a_kind);
  }
  [[nodiscard]] std::int64_t b_vertices(const Call& call) const {
    return count_vertices(call, b, b_kind);
  }

  Prepared* prepared = nullptr;
  Geom a;
  Geom b = nullptr;
  Kind a_kind;
  Kind b_kind;
  Box a_extent;
  Box b_extent;
};

/// The first argument as a shape: read for this call, or the prepared geometry's own.
class FirstShape {
 public:
  /// With `even_odd`, it locates as a prepared polygon of GEOS's does.
  Route load(const Call& call, const Operands& operands, Work& work, const ReadOptions& options,
             bool even_odd);

  [[nodiscard]] const Shape& shape() const { return index_ != nullptr ? index_->shape : own_; }
  [[nodiscard]] Operand operand() const { return {shape(), locator_}; }
  bool is_sound(Work& work) const;

 private:
  Prepared* prepared_ = nullptr;
  const Prepared::Index* index_ = nullptr;
  const Locator* locator_ = nullptr;
  Shape own_;
};

}  // namespace geos_turbo::compat
