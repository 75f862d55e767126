// The one door through which any argument of any call gets its index.
#pragma once

#include <optional>

#include "compat/operands/argument.h"

namespace geos_turbo::compat {

/// An argument as an indexed shape, for the length of a call. The index is the prepared geometry's,
/// or else the resident one, or else read afresh. The argument is_readable().
class Acquired {
 public:
  Acquired(const Call& call, const Argument& argument, Work& work)
      : call_(call), argument_(argument), work_(work) {}

  /// Whether it comes with an index that outlives the call, so that acquire() costs nothing or is
  /// an investment.
  bool is_lasting() {
    if (argument_.prepared != nullptr) return true;
    if (!looked_) look_for_resident();
    return static_cast<bool>(resident_);
  }
  // For a call that is handed on, or gets by without acquire(), because it is not lasting. Either
  // counts towards a resident index.
  /// The call costs about what reading the argument would.
  void note_use();
  /// The call costs far less than that.
  void note_glance() {
    if (!is_lasting()) sighting_.note_glance(call_, argument_.geometry);
  }

  /// The options only apply if it is read afresh; a lasting index is always whole.
  Status acquire(const ReadOptions& options = {});
  /// The same for a call in which GEOS's prepared polygon locates points in its own index, by the
  /// even-odd rule. operand() then does so too.
  Status acquire_with_even_odd_rule(const ReadOptions& options);

  /// Before acquire(): the first vertex of a part, without reading the rest.
  Answer<Point> first_vertex(int part_number = 0);

  // After acquire():
  [[nodiscard]] const IndexedShape& indexed() const {
    return lasting_ != nullptr ? *lasting_ : *fresh_;
  }
  [[nodiscard]] const Shape& shape() const { return indexed().shape; }
  /// Null if it was read afresh.
  [[nodiscard]] const Index* lasting() const { return lasting_; }
  /// Costs a second read unless acquire() was given `with_extra_ordinates`.
  [[nodiscard]] ExtraOrdinates extra_ordinates() const;
  [[nodiscard]] bool is_xy_only() const { return extra_ordinates().form == ExtraOrdinates::none; }

  /// Unless the even-odd rule is known to be right, it locates a point ring by ring, and reports
  /// where GEOS's rules for that could differ.
  [[nodiscard]] Operand operand() const {
    const bool even_odd = even_odd_ || (lasting_ != nullptr && lasting_->every_rule_agrees(work_));
    return {shape(), even_odd ? &lasting_->locator : nullptr};
  }

 private:
  void look_for_resident();
  Status acquire_fresh(const ReadOptions& options);
  Reader& reader() {
    return reader_ ? *reader_ : reader_.emplace(call_, argument_.geometry, argument_.type);
  }

  const Call& call_;
  const Argument& argument_;
  Work& work_;
  bool looked_ = false;
  bool even_odd_ = false;
  bool read_extra_ordinates_ = false;
  Sighting sighting_;
  Pin resident_;
  const Index* lasting_ = nullptr;
  std::optional<Reader> reader_;
  std::optional<IndexedShape> fresh_;
};

}  // namespace geos_turbo::compat
