#include "src/locate/locator.h"

#include <new>

namespace geos_turbo {
namespace {

// The grid is built when the queries have cost about a tenth of what building it will: a geometry
// that has had so many tends to get many more, and if not, the build is still a fraction of what
// any tree of segments costs. The fixed part is for the cells, which even a triangle gets.
constexpr std::int64_t kVerticesPerStep = 8;
constexpr std::int64_t kFixedBuildSteps = 4096;
constexpr std::int64_t kStepsPerQuery = 8;

// The memory promised for all tiers together, less room for the owner and the allocator.
constexpr std::size_t kBytesPerVertex = 32;
constexpr std::size_t kFixedBytes = 15 << 10;

}  // namespace

void Locator::expect(std::size_t points) const {
  pay(kStepsPerQuery * static_cast<std::int64_t>(points));
}

Location Locator::locate_and_pay(Point point, Work& work) const {
  if (!shape_.bounds().covers(box_of(point))) return Location::outside;
  const std::int64_t before = work.spent();
  if (shape_.dimension() != Dimension::area) return geos_turbo::locate(shape_, point, work);
  Crossings crossings;
  if (shape_.path_count() == 1) crossings.add_path(shape_.path(0), point, work);
  const Location location =
      shape_.path_count() == 1 ? crossings.location() : geos_turbo::locate(shape_, point, work);
  pay(kStepsPerQuery + work.spent() - before);
  return location;
}

inline void Locator::pay(std::int64_t steps) const {
  if (shape_.dimension() != Dimension::area || claimed_.load(std::memory_order_relaxed)) return;
  // A lost update only delays the grid, and is cheaper than an atomic addition.
  const std::int64_t paid = paid_.load(std::memory_order_relaxed) + steps;
  paid_.store(paid, std::memory_order_relaxed);
  if (paid >= kFixedBuildSteps + shape_.vertex_count() / kVerticesPerStep) build_grid();
}

void Locator::build_grid() const {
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
