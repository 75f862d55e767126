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

/// Names one stay in one slot of the store. No two stays get the same ticket.
struct Ticket {
  static constexpr int kFieldBits = 24;

  std::uint32_t slot;
  std::uint32_t generation;  ///< from 1
};

/// A few facts that take constant time to check, and that most changes in place would alter.
struct Fingerprint {
  std::uint64_t first_path_size = 0;
  std::array<std::uint64_t, 4> two_vertices{};  ///< the first two, which share a cache line

  friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

struct Resident {
  Resident(const Call& call, Geom geometry, GeometryType type, Work& work)
      : index(call, geometry, type, work) {}

  /// One of the geometry's coordinate sequences, listed so that a write to it finds this resident.
  struct Link {
    const GeosSequence* sequence;
    Link* next = nullptr;
    Link* previous = nullptr;
    std::uint32_t slot = 0;
  };

  Fingerprint fingerprint;
  Index index;
  std::vector<Link> links;
};

/// Keeps a resident alive, even if it is evicted meanwhile. Taking and dropping one needs no lock.
class Pin {
 public:
  struct Slot;

  Pin() = default;
  Pin(Slot* slot, const Resident* resident) : slot_(slot), resident_(resident) {}
  Pin(Pin&& other) noexcept { *this = std::move(other); }
  Pin& operator=(Pin&& other) noexcept {
    std::swap(slot_, other.slot_);
    std::swap(resident_, other.resident_);
    return *this;
  }
  ~Pin() {
    if (slot_ != nullptr) release();
  }

  explicit operator bool() const { return slot_ != nullptr; }
  const Resident* operator->() const { return resident_; }

 private:
  void release();

  Slot* slot_ = nullptr;
  const Resident* resident_ = nullptr;
};

namespace store {

inline bool is_empty() { return resident_bytes.load(std::memory_order_relaxed) == 0; }
/// Whether admitting more would probably evict something.
bool is_crowded();

/// Whether the store ever gave out this ticket.
bool issued(Ticket ticket);
/// Nothing if the stay has ended. The ticket was issued.
Pin find(Ticket ticket);

/// Makes room by evicting what was used least recently. A resident that is larger than the bound is
/// evicted at once, and lasts as long as the pin.
std::pair<Pin, Ticket> admit(std::unique_ptr<Resident> resident);

void evict(Ticket ticket);
/// Evicts every resident whose geometry holds `sequence`. Quick when there is none.
void evict_holders_of(const GeosSequence* sequence);
void evict_all();

}  // namespace store
}  // namespace geos_turbo::compat
