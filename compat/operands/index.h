// A whole geometry as the engine holds it between calls.
#pragma once

#include <atomic>

#include "compat/geos/reader.h"
#include "compat/operands/members.h"
#include "src/linear/line_measure.h"
#include "src/operand/indexed_shape.h"

namespace geos_turbo::compat {

/// Any number of threads may use one. What it works out later is published once, with no lock.
class Index : public IndexedShape {
 public:
  /// Reads all of the geometry. If the engine cannot use it, status() says why.
  Index(const View& geometry, Work& work);

  [[nodiscard]] Status status() const { return had_empty_parts_ ? Reason::empty : status_; }
  /// For a caller to whom it makes no difference that empty parts and holes were left out.
  [[nodiscard]] Status status_without_empty_parts() const { return status_; }

  /// For a collection, which has no shape of its own. They are read on first need.
  const Members& members(const View& collection, Work& work) const;
  [[nodiscard]] const Members* known_members() const { return members_.get(); }

  /// Reads the geometry a second time on first need, since most callers never ask.
  bool has_only_xy(const View& geometry, Work& work) const;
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
  Status status_ = Reason::collection;
  bool had_empty_parts_ = false;
  mutable std::atomic<std::int8_t> only_xy_{-1};  // until it is known
  mutable std::atomic<std::uint32_t> uses_{0};
  Lazy<LineMeasure> measure_;
  Lazy<Members> members_;
};

}  // namespace geos_turbo::compat
