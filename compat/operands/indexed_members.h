// An argument of a call that has a GeometryCollection, as one shape for each of its dimensions.
#pragma once

#include "compat/operands/indexed_argument.h"
#include "compat/rules/collections.h"

namespace geos_turbo::compat {

/// Like IndexedArgument, it uses the prepared or resident index if there is one. An argument that
/// is no collection gives its one shape.
class IndexedMembers {
 public:
  IndexedMembers(IndexedArgument& indexed, Work& work)
      : argument_(indexed.argument()), indexed_(indexed), work_(work) {}

  Status load();

  // After load():
  [[nodiscard]] Sides sides() const { return {sides_.data(), count_}; }
  [[nodiscard]] std::int64_t vertex_count() const;
  /// Null if the argument is no collection.
  [[nodiscard]] const Members* members() const { return members_; }

 private:
  const Argument& argument_;
  IndexedArgument& indexed_;
  Work& work_;
  const Members* members_ = nullptr;
  std::unique_ptr<Members> own_;
  std::array<Side, 3> sides_{};
  std::size_t count_ = 0;
};

}  // namespace geos_turbo::compat
