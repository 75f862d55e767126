// A whole geometry as the engine holds it between calls.
#pragma once

#include <atomic>

#include "compat/geos/reader.h"
#include "src/linear/line_measure.h"
#include "src/operand/indexed_shape.h"

namespace geos_turbo::compat {

/// Any number of threads may use one. What it works out later is published once, with no lock.
class Index : public IndexedShape {
 public:
  /// Reads all of the geometry. If the engine cannot use it, status() says why.
  Index(const View& geometry, Work& work);

  [[nodiscard]] Status status() const { return status_; }

  /// Reads the geometry a second time on first need, since most callers never ask.
  ExtraOrdinates extra_ordinates(const View& geometry, Work& work) const;
  /// For lines.
  const LineMeasure& line_measure() const;

  /// Whether the even-odd rule, and so the locator, gives what every rule gives. That holds for one
  /// ring and for a valid area. Validity is proved once the calls of this have paid for it.
  bool every_rule_agrees(Work& work) const;
  [[nodiscard]] bool every_rule_is_known_to_agree() const {
    return shape.path_count() == 1 || known_sound() == true;
  }

  [[nodiscard]] std::size_t bytes() const;

 private:
  Status status_ = Done{};
  mutable std::atomic<int> extra_form_{-1};
  mutable std::atomic<std::uint32_t> uses_{0};
  mutable std::atomic<double> constant_z_{0};
  Lazy<LineMeasure> measure_;
};

/// Reads a geometry. A collection is taken only if its polygons are valid and apart, as then every
/// GEOS treats it as the multipolygon of them.
Status read_operand(const View& geometry, IndexedShape& indexed, Work& work,
                    const ReadOptions& options = {});

}  // namespace geos_turbo::compat
