// The one door through which any argument of any call gets its index.
#pragma once

#include <optional>

#include "compat/operands/argument.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {

enum class EmptyParts : std::uint8_t {
  handed_on,  ///< an empty part or hole makes load() give Reason::empty
  skipped,
};

/// An argument and its index, for the length of a call. The index is the prepared geometry's, or
/// else the resident one, or else one that is built for this call. For a collection, see
/// IndexedMembers.
class IndexedArgument {
 public:
  /// `rule` is how GEOS locates points in a prepared argument during this call.
  IndexedArgument(const Argument& argument, Work& work, PointRule rule = PointRule::ring_by_ring,
                  EmptyParts empty_parts = EmptyParts::handed_on)
      : argument_(argument),
        work_(work),
        rule_(argument.is_prepared() ? rule : PointRule::ring_by_ring),
        skips_empty_parts_(empty_parts == EmptyParts::skipped) {}

  [[nodiscard]] const Argument& argument() const { return argument_; }

  /// Whether its index outlives the call, so that load() costs nothing or is an investment.
  bool keeps_index() {
    if (argument_.is_prepared()) return true;
    if (!looked_up_) look_up_resident();
    return static_cast<bool>(resident_);
  }
  /// The same, but for a prepared geometry's first query, which may be its only one.
  bool has_index() {
    return argument_.is_prepared() ? argument_.state().has_index() || !is_first_query()
                                   : keeps_index();
  }
  /// The prepared or the resident index, whatever its status. Null unless it keeps_index().
  const Index* index_to_keep();
  /// Counts a call that gets by without load() towards a resident index.
  void count_use();
  /// The same for a call in which GEOS works on every part, and not only on a few near ones.
  void count_whole_use();

  /// Where GEOS would find a point in this area, if that is certain. The point is in range. With no
  /// index at hand this scans the rings around the point, and loads nothing.
  Answer<Location> locate(Point point);

  /// An index that is built for this call may leave out what is clear of `window`. Once it has
  /// succeeded, a second load() does nothing.
  Status load(const Box* window = nullptr);

  // After load():
  [[nodiscard]] const IndexedShape& indexed() const { return kept_ != nullptr ? *kept_ : *own_; }
  [[nodiscard]] const Shape& shape() const { return indexed().shape; }
  /// Null if the index was built for this call.
  [[nodiscard]] const Index* kept_index() const { return kept_; }
  /// Unless the even-odd rule is known to be right, this locates a point ring by ring, and reports
  /// where GEOS's rules for that could differ.
  [[nodiscard]] Operand operand() const {
    const bool even_odd = kept_ != nullptr && (even_odd_ || kept_->every_rule_agrees(work_));
    return {shape(), even_odd ? &kept_->locator : nullptr};
  }

  [[nodiscard]] bool is_xy_only() const;

 private:
  void look_up_resident();
  /// Counts the call as a query of the prepared geometry. Returns whether it is the first.
  bool is_first_query();
  Status find_or_build_index(const Box* window);
  [[nodiscard]] Status status_of(const Index& index) const {
    return skips_empty_parts_ ? index.status_without_empty_parts() : index.status();
  }
  Status load_prepared();
  Status build_own_index(const Box* window);
  Answer<Location> locate_in_index(Point point);
  Answer<Location> locate_in_prepared(Point point);

  const Argument& argument_;
  Work& work_;
  const PointRule rule_;
  const bool skips_empty_parts_;
  bool looked_up_ = false;
  bool loaded_ = false;
  bool even_odd_ = false;
  std::optional<bool> first_query_;
  ResidentLookup lookup_;
  Pin resident_;
  const Index* kept_ = nullptr;
  std::optional<IndexedShape> own_;
  /// Holds the index of a path of up to kShortPath vertices, which spares it an allocation.
  alignas(Point) std::byte room_[1280];
};

/// Where a point lies in an area, shell first and then its holes, in the first polygon that has the
/// point. That is PointRule::ring_by_ring to the letter, so the area need not be valid.
Answer<Location> locate_ring_by_ring(const View& area, Point point);

/// The same for a ring, or a polygon with no holes.
Answer<Location> locate_in_one_ring(const View& ring, Point point);

/// Limits the rest of a relation's or an overlay's work by the vertices of both its operands.
inline void set_topology_budget(Work& work, std::int64_t vertices) {
  work.limit_to(kFixedBudget + kTopologyBudget * vertices);
}

}  // namespace geos_turbo::compat
