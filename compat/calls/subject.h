// The first argument of a binary call, prepared or plain.
#pragma once

#include "compat/calls/prepared.h"
#include "compat/calls/reader.h"
#include "src/locate/operand.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {

class Subject {
 public:
  Subject(const Call& call, Geom geometry)
      : call_(call), geometry_(geometry), kind_(call.kind(geometry)) {}
  Subject(const Call& call, Prepared& prepared)
      : call_(call), geometry_(prepared.base), kind_(prepared.kind), prepared_(&prepared) {}

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Dimension dimension() const { return dimension_of(kind_); }
  [[nodiscard]] Geom geometry() const { return geometry_; }
  [[nodiscard]] Prepared* prepared() const { return prepared_; }

  [[nodiscard]] Answer<Box> extent() const {
    if (prepared_ != nullptr) return prepared_->extent(call_);
    return kind_ == Kind::other ? Route::collection : extent_of(call_, geometry_);
  }
  [[nodiscard]] bool is_rectangle(const Box& extent) const {
    return prepared_ != nullptr ? prepared_->is_rectangle()
                                : looks_like_rectangle(call_, geometry_, kind_, extent);
  }

  /// Makes operand() ready. With `even_odd`, it locates as a prepared polygon of GEOS's does.
  Route load(Work& work, const ReadOptions& options, bool even_odd);

  [[nodiscard]] Operand operand() const { return {*shape_, locator_}; }
  bool is_sound(Work& work) const {
    return index_ != nullptr ? prepared_->is_sound(*index_, work)
                             : geos_turbo::is_sound(*shape_, work);
  }

 private:
  const Call& call_;
  Geom geometry_;
  Kind kind_;
  Prepared* prepared_ = nullptr;
  const Prepared::Index* index_ = nullptr;
  const Locator* locator_ = nullptr;
  Shape own_;
  const Shape* shape_ = &own_;
};

inline Route Subject::load(Work& work, const ReadOptions& options, bool even_odd) {
  // A first pass does not index. Past a few parts, reading them all for it would be the slower.
  constexpr int kFewParts = 8;
  const bool first_pass = prepared_ != nullptr && even_odd && prepared_->take_first_pass();
  if (prepared_ == nullptr ||
      (first_pass && kind_ == Kind::multi_polygon && options.window != nullptr &&
       call_.geos.GetNumGeometries(call_.context, geometry_) > kFewParts)) {
    return Reader(call_, geometry_, kind_).read(own_, work, options);
  }
  if (options.flat && !prepared_->is_flat(call_, work)) return Route::z_or_m;
  index_ = &prepared_->index(call_, work);
  if (index_->route != Route::engine) return index_->route;
  shape_ = &index_->shape;
  if (even_odd) prepared_->mark_warm(*index_);
  if ((even_odd && !first_pass) || shape_->path_count() == 1) locator_ = &index_->locator;
  return Route::engine;
}

}  // namespace geos_turbo::compat
