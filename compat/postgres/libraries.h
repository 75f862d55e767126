// The PostGIS that a function belongs to, and the GEOS that it has loaded.
#pragma once

#include "compat/postgres/postgis_behaviour.h"
#include "compat/postgres/server.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::postgres {

class Libraries {
 public:
  /// `function` is the address of a function in PostGIS's library.
  static Libraries of(PGFunction function);

  /// Both versions are 0.0.0 if the library lacks a function that the module needs.
  [[nodiscard]] compat::Version postgis_version() const { return postgis_version_; }
  [[nodiscard]] compat::Version geos_version() const { return geos_version_; }
  [[nodiscard]] const PostgisBehaviour& postgis() const { return postgis_; }
  [[nodiscard]] const compat::Behaviour& geos() const { return geos_; }
  [[nodiscard]] bool are_supported() const { return postgis_.supported && geos_.supported; }

  /// The options with which the engine writes what this GEOS would. They refer to this object.
  /// Requires are_supported().
  [[nodiscard]] OverlayOptions overlay_options() const;

 private:
  static Point ask_for_crossing(const void* libraries, const Point* a, const Point* b);

  compat::Version postgis_version_, geos_version_;
  PostgisBehaviour postgis_{postgis_version_};
  compat::Behaviour geos_{geos_version_};
  void* (*new_context_)() = nullptr;
  int (*segment_intersection_)(void*, double, double, double, double, double, double, double,
                               double, double*, double*) = nullptr;
};

}  // namespace geos_turbo::postgres
