// Seeded operands with what real layers have: empty parts, collections, invalid rows, Z and M.
#pragma once

#include <vector>

#include "tests/support/geos_session.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {

/// How a figure gets its Z, or its M.
enum class Relief : std::uint8_t {
  none,
  level,    ///< one value for all its vertices
  terrain,  ///< a function of the place, on which all figures agree
  own,      ///< a function of the place that is the figure's own
  rough,    ///< a new value at each vertex, and now and then none
};

class UntidyScenes {
 public:
  /// The figures of one scene lie on a lattice, or else in general position.
  UntidyScenes(const Session& session, Random& random)
      : session_(session), random_(random), on_lattice_(random.one_in(2)) {}

  /// A valid area, some lines or some points.
  Figure figure(int dimension);
  /// A polygon that crosses or touches itself, has a spike, or has collapsed.
  Figure invalid_polygon();

  /// GEOS 3.11 gets no M. A part with no paths is empty.
  Session::Owned make(const Figure& figure, Relief z = Relief::none, Relief m = Relief::none);
  Session::Owned collect(std::vector<Session::Owned> members);
  /// An empty geometry of any type.
  Session::Owned empty();
  /// A multi-geometry with an empty part among the figure's.
  Session::Owned with_empty_part(Figure figure, Relief z = Relief::none);
  /// Any of these, in collections nested up to `depth`.
  Session::Owned anything(int depth, Relief z = Relief::none, Relief m = Relief::none);

 private:
  struct Ordinate {
    Relief relief;
    double offset;
  };

  double value(Ordinate ordinate, Point at);
  GEOSCoordSequence* sequence(const Path& path, Ordinate z, Ordinate m);
  GEOSGeometry* part(int dimension, const std::vector<Path>& paths, Ordinate z, Ordinate m);

  const Session& session_;
  Random& random_;
  const bool on_lattice_;
};

}  // namespace geos_turbo::test
