#include "src/locate/locator.h"

#include <new>

namespace geos_turbo {
namespace {

// The grid is built when the queries have cost about as much as building it will, so that at worst
// the time doubles. The fixed part is for the cells, which even a triangle gets.
constexpr std::int64_t kBuildStepsPerVertex = 1;
constexpr std::int64_t kFixedBuildSteps = 4096;
constexpr std::int64_t kStepsPerQuery = 6;

// The memory promised for all tiers together, less room for the owner and the allocator.
constexpr std::size_t kBytesPerVertex = 32;
constexpr std::size_t kFixedBytes = 15 << 10;

}  // namespace

void Locator::expect(std::size_t points) const {
  pay(kStepsPerQuery * static_cast<std::int64_t>(points));
}

Location Locator::locate_and_pay(Point point, Work& work) const {
  const std::int64_t before = work.spent();
  const Location location = geos_turbo::locate(shape_, point, work);
  pay(kStepsPerQuery + work.spent() - before);
  return location;
}

void Locator::pay(std::int64_t steps) const {
  if (shape_.dimension() != Dimension::area || claimed_.load(std::memory_order_relaxed)) return;
  // A lost update only delays the grid, and is cheaper than an atomic addition.
  const std::int64_t paid = paid_.load(std::memory_order_relaxed) + steps;
  paid_.store(paid, std::memory_order_relaxed);
  if (paid < kFixedBuildSteps + kBuildStepsPerVertex * shape_.vertex_count()) return;

  // One thread builds while the others carry on with tier 1. Nobody waits, so a fork is harmless.
  if (claimed_.exchange(true, std::memory_order_relaxed)) return;
  const std::size_t allowed = kFixedBytes + kBytesPerVertex * shape_.vertex_count();
  if (allowed <= shape_.bytes()) return;
  try {
    grid_.store(Grid::build(shape_, allowed - shape_.bytes()).release(), std::memory_order_release);
  } catch (const std::bad_alloc&) {
    paid_.store(0, std::memory_order_relaxed);
    claimed_.store(false, std::memory_order_relaxed);
  }
}

}  // namespace geos_turbo
