#include "compat/operands/resident_store.h"

#include <pthread.h>

#include <new>

#include "compat/runtime/options.h"
#include "compat/runtime/statistics.h"

namespace geos_turbo::compat {

namespace {

using Link = Resident::Link;

constexpr std::uint32_t kChunkSlots = 512;
constexpr std::uint32_t kMostSlots = 1 << 22;
constexpr std::uint32_t kLastGeneration = (1 << Ticket::kFieldBits) - 1;
constexpr std::uint64_t kOneGeneration = std::uint64_t{1} << 32;
// What the allocator adds to a resident's handful of blocks.
constexpr std::size_t kAllocatorBytes = 80;
// Few enough to touch little memory, and enough that most writes to sequences find an empty one.
constexpr int kBucketBits = 16;

constinit std::array<std::atomic<Slot*>, kMostSlots / kChunkSlots> chunks{};
constinit std::atomic<std::uint32_t> slot_count{0};
constinit std::array<std::atomic<Link*>, 1 << kBucketBits> buckets{};
constinit Slot* free_slots = nullptr;
constinit std::uint32_t clock_hand = 0;

/// Nothing under this lock calls GEOS or the host, so a fork can wait for it.
class StoreLock {
 public:
  StoreLock() {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, [] { pthread_atfork(lock, unlock, unlock); });
    lock();
  }
  StoreLock(const StoreLock&) = delete;
  StoreLock& operator=(const StoreLock&) = delete;
  ~StoreLock() { unlock(); }

 private:
  static void lock() { pthread_mutex_lock(&mutex_); }
  static void unlock() { pthread_mutex_unlock(&mutex_); }
  static inline pthread_mutex_t mutex_ = PTHREAD_MUTEX_INITIALIZER;
};

Slot& slot_at(std::uint32_t number) {
  return chunks[number / kChunkSlots].load(std::memory_order_acquire)[number % kChunkSlots];
}

std::uint32_t generation_of(const Slot& slot) {
  return slot.state.load(std::memory_order_relaxed) >> 32;
}

std::atomic<Link*>& bucket_of(const GeosSequence* sequence) {
  return buckets[hash_address(sequence, kBucketBits)];
}

std::size_t bytes_of(const Slot& slot) {
  return slot.index_bytes.load(std::memory_order_relaxed) + sizeof(Slot) + sizeof(Resident) -
         sizeof(Index) + slot.resident->links.capacity() * sizeof(Link) + kAllocatorBytes;
}

// The functions from here to the end of this namespace need the lock.

Slot& take_free_slot() {
  if (free_slots != nullptr) return *std::exchange(free_slots, free_slots->next_free);
  const std::uint32_t number = slot_count.load(std::memory_order_relaxed);
  if (number == kMostSlots) throw std::bad_alloc();
  if (number % kChunkSlots == 0) {
    chunks[number / kChunkSlots].store(new Slot[kChunkSlots], std::memory_order_release);
  }
  slot_at(number).number = number;
  slot_count.store(number + 1, std::memory_order_release);
  return slot_at(number);
}

void vacate(Slot& slot) {
  delete std::exchange(slot.resident, nullptr);
  if (generation_of(slot) <= kLastGeneration) slot.next_free = std::exchange(free_slots, &slot);
}

void remove_from_store(Slot& slot) {
  for (const Link& link : slot.resident->links) {
    if (link.next != nullptr) link.next->previous = link.previous;
    if (link.previous != nullptr) {
      link.previous->next = link.next;
    } else {
      bucket_of(link.sequence).store(link.next, std::memory_order_relaxed);
    }
  }
  slot.in_store = false;
  resident_bytes -= bytes_of(slot);
  const std::uint64_t before = slot.state.fetch_add(kOneGeneration - 1, std::memory_order_acq_rel);
  if (static_cast<std::uint32_t>(before) == 1) vacate(slot);
}

/// The clock algorithm: going round the slots, spare each once if it has been used.
void evict_down_to(std::size_t bytes) {
  while (resident_bytes > bytes) {
    clock_hand = (clock_hand + 1) % slot_count.load(std::memory_order_relaxed);
    Slot& slot = slot_at(clock_hand);
    if (!slot.in_store || slot.used.exchange(false, std::memory_order_relaxed)) continue;
    remove_from_store(slot);
    count_resident_event(ResidentEvent::eviction);
  }
}

/// Counts `more` bytes that a resident in the store has come to hold.
void charge(Slot& slot, std::size_t more) {
  resident_bytes += more;
  if (bytes_of(slot) > options().resident_bound) {
    remove_from_store(slot);
    count_resident_event(ResidentEvent::eviction);
  }
  evict_down_to(options().resident_bound);
  note_resident_peak();
}

/// An index grows when use has paid for a grid or a table of lengths. This takes the lock itself.
void note_growth(Slot& slot) {
  const Index& index = slot.resident->index;
  if (const Grid* grid = index.locator.grid();
      grid != slot.grid.load(std::memory_order_relaxed) && index.every_rule_is_known_to_agree()) {
    slot.grid.store(grid, std::memory_order_release);
  }
  const std::size_t bytes = index.bytes();
  if (bytes == slot.index_bytes.load(std::memory_order_relaxed)) return;
  const StoreLock lock;
  const std::size_t counted = slot.index_bytes.load(std::memory_order_relaxed);
  if (bytes <= counted) return;
  slot.index_bytes.store(bytes, std::memory_order_relaxed);
  if (slot.in_store) charge(slot, bytes - counted);
}

}  // namespace

const Index& Pin::index() {
  if (!std::exchange(index_used_, true)) {
    // A join visits its polygons in no order, and so waits mostly for memory. These lines are asked
    // for together, where the search would come to them one by one.
    constexpr std::size_t kCacheLine = 64;
    for (std::size_t at = 0; at < sizeof(Index); at += kCacheLine) {
      __builtin_prefetch(reinterpret_cast<const std::byte*>(slot_->resident) + at);
    }
    for (std::size_t line = 0; line < 4; ++line)
      __builtin_prefetch(slot_->index_start + line * kCacheLine);
  }
  return slot_->resident->index;
}

void Pin::release() {
  if (index_used_) note_growth(*slot_);
  if (static_cast<std::uint32_t>(slot_->state.fetch_sub(1, std::memory_order_acq_rel)) == 1) {
    const StoreLock lock;
    vacate(*slot_);
  }
}

bool store::is_crowded() {
  return resident_bytes.load(std::memory_order_relaxed) > options().resident_bound / 16 * 15;
}

bool store::issued(Ticket ticket) {
  return ticket.slot < slot_count.load(std::memory_order_acquire) &&
         ticket.generation <= generation_of(slot_at(ticket.slot));
}

Pin store::find(Ticket ticket, std::uint64_t fingerprint) {
  Slot& slot = slot_at(ticket.slot);
  std::uint64_t state = slot.state.load(std::memory_order_relaxed);
  do {
    if (state >> 32 != ticket.generation || static_cast<std::uint32_t>(state) == 0) return {};
  } while (!slot.state.compare_exchange_weak(state, state + 1, std::memory_order_acquire));
  if (!slot.used.load(std::memory_order_relaxed)) slot.used.store(true, std::memory_order_relaxed);
  Pin pin(&slot);
  return slot.fingerprint == fingerprint ? std::move(pin) : Pin();
}

std::pair<Pin, Ticket> store::admit(std::unique_ptr<Resident> resident, std::uint64_t fingerprint) {
  const StoreLock lock;
  Slot& slot = take_free_slot();
  slot.resident = resident.release();
  for (Link& link : slot.resident->links) {
    link.slot = slot.number;
    link.next = bucket_of(link.sequence).load(std::memory_order_relaxed);
    if (link.next != nullptr) link.next->previous = &link;
    bucket_of(link.sequence).store(&link, std::memory_order_relaxed);
  }
  slot.index_bytes.store(slot.resident->index.bytes(), std::memory_order_relaxed);
  slot.fingerprint = fingerprint;
  slot.grid.store(nullptr, std::memory_order_relaxed);
  // A shape that could not be read has no tables, and then any address will do for prefetching.
  const std::byte* tables = slot.resident->index.shape.index_start();
  slot.index_start = tables != nullptr ? tables : reinterpret_cast<const std::byte*>(slot.resident);
  slot.used.store(true, std::memory_order_relaxed);
  slot.in_store = true;
  const Ticket ticket{slot.number, generation_of(slot)};
  slot.state.fetch_add(2, std::memory_order_release);  // the store's pin and the caller's
  charge(slot, bytes_of(slot));
  return {Pin(&slot), ticket};
}

void store::evict(Ticket ticket) {
  Slot& slot = slot_at(ticket.slot);
  if (generation_of(slot) != ticket.generation) return;
  const StoreLock lock;
  if (slot.in_store && generation_of(slot) == ticket.generation) remove_from_store(slot);
}

void store::evict_holders_of(const GeosSequence* sequence) {
  std::atomic<Link*>& bucket = bucket_of(sequence);
  if (is_empty() || bucket.load(std::memory_order_relaxed) == nullptr) return;
  const StoreLock lock;
  for (const Link* link = bucket.load(std::memory_order_relaxed); link != nullptr;) {
    const bool holds = link->sequence == sequence;
    if (holds) remove_from_store(slot_at(link->slot));
    link = holds ? bucket.load(std::memory_order_relaxed) : link->next;
  }
}

void store::evict_all() {
  if (is_empty()) return;
  const StoreLock lock;
  for (std::uint32_t i = 0; i < slot_count.load(std::memory_order_relaxed); ++i) {
    if (slot_at(i).in_store) remove_from_store(slot_at(i));
  }
}

}  // namespace geos_turbo::compat
