// The indexes that stay with plain geometries, within a bound on their memory.
//
// The store knows no geometry by its address. It hands out tickets, which resident.h keeps in the
// geometries themselves.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "compat/operands/index.h"
#include "compat/runtime/statistics.h"

namespace geos_turbo::compat {

/// Names one index's residency in one slot of the store. No ticket is issued twice.
struct Ticket {
  static constexpr int kFieldBits = 24;

  std::uint32_t slot;
  std::uint32_t generation;  ///< from 1
};

struct Resident {
  Resident(const View& geometry, Work& work) : index(geometry, work) {}

  /// One of the geometry's coordinate sequences, listed so that a write to it finds this resident.
  struct Link {
    const GeosSequence* sequence;
    Link* next = nullptr;
    Link* previous = nullptr;
    std::uint32_t slot = 0;
  };

  Index index;
  std::vector<Link> links;
};

/// One cache line, which has all that a point needs to reach a grid. Slots are never freed, so a
/// thread may look at one while another evicts its resident.
struct alignas(64) Slot {
  /// The generation in the upper half, and the number of pins in the lower. While a resident is in
  /// the store, the store holds one pin. Eviction moves the generation on, so that no new pin can
  /// be taken.
  std::atomic<std::uint64_t> state{std::uint64_t{1} << 32};
  Resident* resident = nullptr;
  std::uint64_t fingerprint = 0;
  std::atomic<const Grid*> grid{nullptr};   ///< see Pin::grid()
  const std::byte* index_start = nullptr;   ///< where every other search of the index begins
  std::atomic<std::size_t> index_bytes{0};  ///< as last counted
  std::atomic<bool> used{false};            ///< since the clock's hand last went by
  // The rest belongs to the lock.
  bool in_store = false;
  std::uint32_t number = 0;
  Slot* next_free = nullptr;
};

/// Keeps a resident alive, even if it is evicted meanwhile. Taking and dropping one needs no lock.
class Pin {
 public:
  Pin() = default;
  explicit Pin(Slot* slot) : slot_(slot) {}
  Pin(Pin&& other) noexcept { *this = std::move(other); }
  Pin& operator=(Pin&& other) noexcept {
    std::swap(slot_, other.slot_);
    std::swap(index_used_, other.index_used_);
    return *this;
  }
  ~Pin() {
    if (slot_ != nullptr) release();
  }

  explicit operator bool() const { return slot_ != nullptr; }
  const Index& index();
  /// The index's grid, if it has one and every rule for locating points is known to agree with it.
  [[nodiscard]] const Grid* grid() const { return slot_->grid.load(std::memory_order_acquire); }

 private:
  void release();

  Slot* slot_ = nullptr;
  bool index_used_ = false;  // if so it may have grown
};

namespace store {

inline bool is_empty() { return resident_bytes.load(std::memory_order_relaxed) == 0; }
/// Whether admitting more would probably evict something.
bool is_crowded();

/// Whether the store ever gave out this ticket.
bool issued(Ticket ticket);
/// Nothing if the resident has been evicted, or has another fingerprint. The ticket was issued.
Pin find(Ticket ticket, std::uint64_t fingerprint);

/// Makes room by evicting what was used least recently. A resident that is larger than the bound is
/// evicted at once, and lasts as long as the pin.
std::pair<Pin, Ticket> admit(std::unique_ptr<Resident> resident, std::uint64_t fingerprint);

void evict(Ticket ticket);
/// Evicts every resident whose geometry holds `sequence`. Quick when there is none.
void evict_holders_of(const GeosSequence* sequence);
void evict_all();

}  // namespace store
}  // namespace geos_turbo::compat
