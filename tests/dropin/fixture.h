// A big polygon and some small things near it, on which the engine answers every function.
#pragma once

#include <gtest/gtest.h>

#include "tests/differential/functions.h"
#include "tests/support/generators.h"

namespace geos_turbo::test {

class DropIn : public ::testing::Test {
 protected:
  DropIn() { last_route(); }

  /// Arguments against the parcel, with `prepared` as given.
  [[nodiscard]] Arguments arguments(const GEOSPreparedGeometry* prepared) const {
    return {
        .a = big_.get(), .prepared = prepared, .b = parcel_.get(), .xy = {40, 40}, .limit = limit_};
  }

  /// Calls one side with a prepared geometry of its own.
  std::string fresh(const Function& function, Side side) {
    const bool ours = side == Side::ours;
    const GEOSPreparedGeometry* prepared =
        (ours ? OURS(GEOSPrepare_r) : STOCK(GEOSPrepare_r))(session_.context, big_.get());
    std::string result = (ours ? function.ours : function.stock)(session_, arguments(prepared));
    (ours ? OURS(GEOSPreparedGeom_destroy_r) : STOCK(GEOSPreparedGeom_destroy_r))(session_.context,
                                                                                  prepared);
    return result;
  }

  /// A collection that the engine hands on.
  static std::string overlapping_polygons(Point centre) {
    return "GEOMETRYCOLLECTION (" + to_wkt({2, {{parcel(centre, 4, 3)}}}) + ", " +
           to_wkt({2, {{parcel(centre, 3, 4)}}}) + ")";
  }

  Session session_;
  Random random_{7};
  Figure figure_ = country(random_, 3000, 4, 6);
  Session::Owned big_ = session_.make(figure_);
  Session::Owned parcel_ = session_.make({2, {{parcel({110, 0}, 4, 16)}}});
  Session::Owned bow_tie_ = session_.read("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))");
  double limit_ = 3;
};

}  // namespace geos_turbo::test
