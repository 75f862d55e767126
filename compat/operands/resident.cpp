#include "compat/operands/resident.h"

#include <optional>
#include <utility>

#include "compat/runtime/lock.h"
#include "compat/runtime/options.h"

namespace geos_turbo::compat {
namespace {

// A geometry gets its index at the first call after it has earned this much credit. One full read
// of a long geometry earns it all, since keeping the index costs little more. A short one needs
// several reads to pay for the bookkeeping. A partial read earns 1, since it is far cheaper.
constexpr std::uint32_t kCreditToStay = 16;
constexpr std::uint32_t kVerticesPerCredit = 4;
// A layer that does not fit would evict each index before its next use. So when the store is full,
// or the geometry has lost an index before, it has to earn this much. That keeps the waste to a few
// percent, and still lets new work in.
constexpr std::uint32_t kCreditToEvict = 32 * kCreditToStay;
constexpr std::uint32_t kLostAnIndex = 2 * kCreditToEvict;  // a flag above the credit
// Below this, an index that stays is no quicker than one that is read afresh.
constexpr std::uint32_t kLeastVertices = 8;

/// A stamp is a ticket, or the credit as a ticket of generation 0, masked by the geometry's
/// address. The mask's top bit keeps it apart from pointers and small numbers. Any other value of a
/// host's is taken for one with a chance of about 2^-64 times the number of tickets issued.
class Stamp {
 public:
  static void* write(Geom geometry, Ticket ticket) {
    return reinterpret_cast<void*>(
        mask(geometry) ^ (std::uint64_t{ticket.generation} << Ticket::kFieldBits | ticket.slot));
  }

  /// Nothing for the host's own data. Null reads as no credit.
  static std::optional<Ticket> read(Geom geometry, void* word) {
    if (word == nullptr) return Ticket{0, 0};
    const std::uint64_t bits = reinterpret_cast<std::uintptr_t>(word) ^ mask(geometry);
    if (bits >> 2 * Ticket::kFieldBits != 0) return std::nullopt;
    const Ticket ticket{static_cast<std::uint32_t>(bits % (1 << Ticket::kFieldBits)),
                        static_cast<std::uint32_t>(bits >> Ticket::kFieldBits)};
    const bool ours = ticket.generation == 0 ? ticket.slot <= kLostAnIndex + kCreditToEvict
                                             : store::issued(ticket);
    return ours ? std::optional(ticket) : std::nullopt;
  }

 private:
  /// It differs between two copies of this library in one process.
  static std::uint64_t mask(Geom geometry) {
    const auto seed = reinterpret_cast<std::uintptr_t>(geometry) ^
                      reinterpret_cast<std::uintptr_t>(&resident_bytes) << 16;
    return (seed * 0x9E3779B97F4A7C15 >> 2) | std::uint64_t{2} << 62;
  }
};

/// Writes to the word take turns, so that a stamp cannot overwrite what the host has just stored.
/// False if another thread has changed the word since it was `expected`.
bool replace_word(const View& geometry, void* expected, Ticket ticket) {
  const Call& call = geometry.call();
  const Lock::Hold hold(lock_for(geometry.geometry()));
  if (geometry.user_data() != expected) return false;
  call.geos.Geom_setUserData(call.context, const_cast<GeosGeometry*>(geometry.geometry()),
                             Stamp::write(geometry.geometry(), ticket));
  return true;
}

std::optional<Ticket> ticket_of(const View& geometry) {
  const std::optional<Ticket> ticket = Stamp::read(geometry.geometry(), geometry.user_data());
  return ticket && ticket->generation != 0 ? ticket : std::nullopt;
}

/// The second line of defence, against a host that changes a geometry by calling past us. It is a
/// hash of the first path's storage, its size, and its first two vertices, which share a cache
/// line.
std::uint64_t fingerprint_of(View geometry) {
  while (geometry.is_multi()) {
    if (geometry.type() == GeometryType::other || geometry.part_count() == 0) return 0;
    geometry = geometry.part(0);
  }
  const Coordinates path = geometry.coordinates();
  std::uint64_t hash = reinterpret_cast<std::uintptr_t>(path.storage()) + (path.size() << 40);
  for (std::size_t i = 0; i < std::min<std::size_t>(path.size(), 2); ++i) {
    for (const double ordinate : {path[i].x, path[i].y}) {
      hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(ordinate)) * 0x9E3779B97F4A7C15;
    }
  }
  return hash;
}

void evict_own_index(const View& geometry) {
  if (const std::optional<Ticket> ticket = ticket_of(geometry)) store::evict(*ticket);
}

}  // namespace

Pin ResidentLookup::find(const View& geometry, Work& work) {
  if (!residents_wanted.load(std::memory_order_relaxed)) return {};
  word_ = geometry.user_data();
  const std::optional<Ticket> stamp = Stamp::read(geometry.geometry(), word_);
  if (!stamp) return {};
  if (stamp->generation != 0) {
    if (Pin pin = store::find(*stamp, fingerprint_of(geometry))) {
      count_resident_event(ResidentEvent::hit);
      return pin;
    }
    store::evict(*stamp);
    may_stamp_ = lost_an_index_ = true;
    return {};
  }
  credit_ = stamp->slot % kLostAnIndex;
  lost_an_index_ = stamp->slot >= kLostAnIndex;
  may_stamp_ = credit_ < kCreditToStay ||
               (credit_ < kCreditToEvict && (lost_an_index_ || store::is_crowded()));
  return may_stamp_ ? Pin() : admit(geometry, work);
}

[[gnu::noinline]] Pin ResidentLookup::admit(const View& geometry, Work& work) {
  auto resident = std::make_unique<Resident>(geometry, work);
  resident->links.reserve(resident->index.shape.path_count());
  geometry.each_path([&](const View& path) {
    resident->links.push_back({path.coordinates().sequence()});
    return true;
  });
  auto [pin, ticket] = store::admit(std::move(resident), fingerprint_of(geometry));
  count_resident_event(ResidentEvent::build);
  // Another thread may have added credit meanwhile, or got there first with an index.
  for (void* word = word_; !replace_word(geometry, word, ticket);) {
    word = geometry.user_data();
    const std::optional<Ticket> newer = Stamp::read(geometry.geometry(), word);
    if (newer && newer->generation == 0) continue;
    store::evict(ticket);
    break;
  }
  return std::move(pin);
}

void ResidentLookup::count_full_read(const View& geometry, std::size_t vertices) {
  // An index that is larger than the bound would be admitted and evicted for nothing.
  if (!may_stamp_ || vertices < kLeastVertices ||
      vertices * sizeof(Point) > options().resident_bound)
    return;
  add_credit(geometry, std::min<std::size_t>(vertices / kVerticesPerCredit, kCreditToStay));
}

void ResidentLookup::add_credit(const View& geometry, std::uint32_t credit) {
  const std::uint32_t total = std::min(credit_ + credit, kCreditToEvict);
  if (std::exchange(may_stamp_, false))
    replace_word(geometry, word_, {total + (lost_an_index_ ? kLostAnIndex : 0), 0});
}

bool has_resident_index(const View& geometry) {
  const std::optional<Ticket> ticket = store::is_empty() ? std::nullopt : ticket_of(geometry);
  return ticket && store::find(*ticket, fingerprint_of(geometry));
}

void* without_stamp(Geom geometry, void* word) {
  return Stamp::read(geometry, word) ? nullptr : word;
}

void set_user_data(const View& geometry, void* data) {
  const Call& call = geometry.call();
  const Lock::Hold hold(lock_for(geometry.geometry()));
  evict_own_index(geometry);
  call.geos.Geom_setUserData(call.context, const_cast<GeosGeometry*>(geometry.geometry()), data);
}

void before_destroying(const View& geometry) {
  if (geometry.is_point() || geometry.type() == GeometryType::other) return;
  evict_own_index(geometry);
  if (geometry.is_polygon()) {
    geometry.each_path([](const View& ring) { return evict_own_index(ring), true; });
  } else if (geometry.type() > GeometryType::multi_point) {
    for (std::size_t i = 0, parts = geometry.part_count(); i < parts; ++i)
      before_destroying(geometry.part(i));
  }
}

void before_changing(const View& geometry) {
  if (store::is_empty()) return;
  const bool listed = geometry.each_path([](const View& path) {
    store::evict_holders_of(path.coordinates().sequence());
    return true;
  });
  if (!listed) return store::evict_all();  // a curve, which may hold resident lines
  if (ticket_of(geometry)) set_user_data(geometry, nullptr);
}

}  // namespace geos_turbo::compat
