// The PostGIS that a function belongs to, and the GEOS that it has loaded.
#pragma once

#include "compat/postgres/server.h"
#include "compat/rules/behaviour.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::postgres {

class Libraries {
 public:
  /// Those behind the address of a function of PostGIS.
  static Libraries behind(PGFunction address);

  /// If not, nothing else may be used.
  [[nodiscard]] bool are_tested() const { return tested_; }
  [[nodiscard]] const compat::Behaviour& geos() const { return geos_; }

  /// Whether PostGIS locates points by itself for ST_Disjoint too.
  [[nodiscard]] bool locates_for_disjoint() const { return postgis_minor_ >= 7; }
  /// Whether it prepares for every relation but ST_Equals, and for ST_DWithin.
  [[nodiscard]] bool prepares_widely() const { return postgis_minor_ >= 7; }

  /// The options with which the engine writes what this GEOS would. They refer to this object.
  [[nodiscard]] OverlayOptions overlay_options() const;

 private:
  static Point ask_for_crossing(const void* libraries, const Point* a, const Point* b);

  int postgis_minor_ = 0;
  compat::Behaviour geos_{compat::Version{}};
  bool tested_ = false;
  void* (*new_context_)() = nullptr;
  int (*segment_intersection_)(void*, double, double, double, double, double, double, double,
                               double, double*, double*) = nullptr;
};

}  // namespace geos_turbo::postgres
