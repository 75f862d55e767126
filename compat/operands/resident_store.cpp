#include "compat/operands/resident_store.h"

#include <pthread.h>

#include <new>

#include "compat/runtime/options.h"
#include "compat/runtime/statistics.h"

namespace geos_turbo::compat {

/// Slots are never freed, so a thread may look at one while another ends its stay.
struct alignas(64) Pin::Slot {
  /// The generation in the upper half, and the number of pins in the lower. While a stay lasts, the
  /// store holds one pin. Ending it moves the generation on, so that no new pin can be taken.
  std::atomic<std::uint64_t> state{std::uint64_t{1} << 32};
  Resident* resident = nullptr;
  const std::byte* index_start = nullptr;   ///< where every search of the index begins
  std::atomic<std::size_t> index_bytes{0};  ///< as last counted
  std::atomic<bool> used{false};            ///< since the clock's hand last went by
  // The rest belongs to the lock.
  bool staying = false;
  std::uint32_t number = 0;
  Slot* next_free = nullptr;
};

namespace {

using Slot = Pin::Slot;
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

void end_stay(Slot& slot) {
  for (const Link& link : slot.resident->links) {
    if (link.next != nullptr) link.next->previous = link.previous;
    if (link.previous != nullptr) {
      link.previous->next = link.next;
    } else {
      bucket_of(link.sequence).store(link.next, std::memory_order_relaxed);
    }
  }
  slot.staying = false;
  resident_bytes -= bytes_of(slot);
  const std::uint64_t before = slot.state.fetch_add(kOneGeneration - 1, std::memory_order_acq_rel);
  if (static_cast<std::uint32_t>(before) == 1) vacate(slot);
}

/// The clock algorithm: going round the slots, spare each once if it has been used.
void evict_down_to(std::size_t bytes) {
  while (resident_bytes > bytes) {
    clock_hand = (clock_hand + 1) % slot_count.load(std::memory_order_relaxed);
    Slot& slot = slot_at(clock_hand);
    if (!slot.staying || slot.used.exchange(false, std::memory_order_relaxed)) continue;
    end_stay(slot);
    count_resident_event(ResidentEvent::eviction);
  }
}

/// Counts `more` bytes that a staying resident has come to hold.
void charge(Slot& slot, std::size_t more) {
  resident_bytes += more;
  if (bytes_of(slot) > options().resident_bound) {
    end_stay(slot);
    count_resident_event(ResidentEvent::eviction);
  }
  evict_down_to(options().resident_bound);
  note_resident_peak();
}

}  // namespace

void Pin::release() {
  // An index grows when use has paid for a grid or a table of lengths.
  const std::size_t bytes = resident_->index.bytes();
  if (bytes != slot_->index_bytes.load(std::memory_order_relaxed)) [[unlikely]] {
    const StoreLock lock;
    const std::size_t counted = slot_->index_bytes.load(std::memory_order_relaxed);
    if (bytes > counted) {
      slot_->index_bytes.store(bytes, std::memory_order_relaxed);
      if (slot_->staying) charge(*slot_, bytes - counted);
    }
  }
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

Pin store::find(Ticket ticket) {
  Slot& slot = slot_at(ticket.slot);
  std::uint64_t state = slot.state.load(std::memory_order_relaxed);
  do {
    if (state >> 32 != ticket.generation || static_cast<std::uint32_t>(state) == 0) return {};
  } while (!slot.state.compare_exchange_weak(state, state + 1, std::memory_order_acquire));
  if (!slot.used.load(std::memory_order_relaxed)) slot.used.store(true, std::memory_order_relaxed);
  // A join visits its polygons in no order, and so waits mostly for memory. Asking for these now
  // lets them arrive while the fingerprint is taken.
  constexpr std::size_t kCacheLine = 64;
  for (std::size_t at = 0; at < sizeof(Resident); at += kCacheLine) {
    __builtin_prefetch(reinterpret_cast<const std::byte*>(slot.resident) + at);
  }
  for (std::size_t line = 0; line < 6 && slot.index_start != nullptr; ++line)
    __builtin_prefetch(slot.index_start + line * kCacheLine);
  return {&slot, slot.resident};
}

std::pair<Pin, Ticket> store::admit(std::unique_ptr<Resident> resident) {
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
  slot.index_start = slot.resident->index.shape.index_start();
  slot.used.store(true, std::memory_order_relaxed);
  slot.staying = true;
  const Ticket ticket{slot.number, generation_of(slot)};
  slot.state.fetch_add(2, std::memory_order_release);  // the store's pin and the caller's
  charge(slot, bytes_of(slot));
  return {Pin(&slot, slot.resident), ticket};
}

void store::evict(Ticket ticket) {
  Slot& slot = slot_at(ticket.slot);
  if (generation_of(slot) != ticket.generation) return;
  const StoreLock lock;
  if (slot.staying && generation_of(slot) == ticket.generation) end_stay(slot);
}

void store::evict_holders_of(const GeosSequence* sequence) {
  std::atomic<Link*>& bucket = bucket_of(sequence);
  if (is_empty() || bucket.load(std::memory_order_relaxed) == nullptr) return;
  const StoreLock lock;
  for (const Link* link = bucket.load(std::memory_order_relaxed); link != nullptr;) {
    const bool holds = link->sequence == sequence;
    if (holds) end_stay(slot_at(link->slot));
    link = holds ? bucket.load(std::memory_order_relaxed) : link->next;
  }
}

void store::evict_all() {
  if (is_empty()) return;
  const StoreLock lock;
  for (std::uint32_t i = 0; i < slot_count.load(std::memory_order_relaxed); ++i) {
    if (slot_at(i).staying) end_stay(slot_at(i));
  }
}

}  // namespace geos_turbo::compat
