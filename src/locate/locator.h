// Point location for a shape that is queried again and again: tier 1, then tier 2 once paid for.
#pragma once

#include <atomic>

#include "src/locate/grid.h"
#include "src/locate/locate.h"

namespace geos_turbo {

/// Safe for any number of threads. Once the grid is settled, a query writes nothing shared.
class Locator {
 public:
  /// The shape must outlive the locator, and be finished before the first query.
  explicit Locator(const Shape& shape) : shape_(shape) {}
  Locator(const Locator&) = delete;
  Locator& operator=(const Locator&) = delete;
  ~Locator() { delete grid_.load(std::memory_order_acquire); }

  /// The same answer as locate(), with the mod2 rule.
  [[nodiscard]] Location locate(Point point, Work& work) const {
    const Grid* hot = grid();
    return hot != nullptr ? hot->locate(point, work) : locate_and_pay(point, work);
  }

  /// Where all of a box lies, if that is quick to tell and no edge comes near it.
  [[nodiscard]] std::optional<Location> locate(const Box& box) const {
    const Grid* hot = grid();
    return hot != nullptr ? hot->locate(box) : std::nullopt;
  }

  /// Counts `points` queries in advance, so that a large batch starts on the grid.
  void expect(std::size_t points) const;

  /// Null until the queries have paid for it.
  [[nodiscard]] const Grid* grid() const { return grid_.load(std::memory_order_acquire); }

 private:
  Location locate_and_pay(Point point, Work& work) const;
  void pay(std::int64_t steps) const;
  [[gnu::cold]] void build_grid() const;

  const Shape& shape_;
  mutable std::atomic<const Grid*> grid_{nullptr};
  mutable std::atomic<std::int64_t> paid_{0};
  mutable std::atomic<bool> claimed_{false};
};

}  // namespace geos_turbo
