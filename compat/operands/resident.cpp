#include "compat/operands/resident.h"

#include <optional>

#include "compat/runtime/lock.h"
#include "compat/runtime/options.h"

namespace geos_turbo::compat {
namespace {

// A geometry gets its index at the first call after it has earned this much. Reading a long one
// whole earns it all at once, since keeping it costs little more. For a short one the bookkeeping
// costs several reads, and a glance at one of many parts is far cheaper than reading them all.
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
bool replace_word(const Call& call, Geom geometry, void* expected, Ticket ticket) {
  const Lock::Hold hold(lock_for(geometry));
  if (call.geos.Geom_getUserData(call.context, geometry) != expected) return false;
  call.geos.Geom_setUserData(call.context, const_cast<GeosGeometry*>(geometry),
                             Stamp::write(geometry, ticket));
  return true;
}

std::optional<Ticket> ticket_of(const Call& call, Geom geometry) {
  const std::optional<Ticket> ticket =
      Stamp::read(geometry, call.geos.Geom_getUserData(call.context, geometry));
  return ticket && ticket->generation != 0 ? ticket : std::nullopt;
}

/// The second line of defence, against a host that changes a geometry by calling past us.
Fingerprint take_fingerprint(const Call& call, Geom geometry) {
  Fingerprint print;
  each_geos_path(call, geometry, [&](Geom path) {
    const Coordinates coordinates(call, path);
    print.first_path_size = coordinates.size;
    if (coordinates.size == 0) return false;
    const std::array samples{coordinates.at(call, 0),
                             coordinates.at(call, std::min(coordinates.size - 1, 1U))};
    print.two_vertices = std::bit_cast<decltype(print.two_vertices)>(samples);
    return false;
  });
  return print;
}

std::unique_ptr<Resident> make_resident(const Call& call, Geom geometry, GeometryType type,
                                        Work& work) {
  auto resident = std::make_unique<Resident>(call, geometry, type, work);
  resident->fingerprint = take_fingerprint(call, geometry);
  resident->links.reserve(resident->index.shape.path_count());
  each_geos_path(call, geometry, [&](Geom path) {
    resident->links.push_back({Call::checked(call.geos.Geom_getCoordSeq(call.context, path))});
    return true;
  });
  return resident;
}

}  // namespace

Pin Sighting::find_resident(const Call& call, Geom geometry, GeometryType type, Work& work) {
  if (!residents_wanted.load(std::memory_order_relaxed)) return {};
  word_ = call.geos.Geom_getUserData(call.context, geometry);
  const std::optional<Ticket> stamp = Stamp::read(geometry, word_);
  may_stamp_ = stamp.has_value();
  if (!stamp) return {};
  if (stamp->generation != 0) {
    Pin pin = store::find(*stamp);
    if (pin && take_fingerprint(call, geometry) == pin->fingerprint) {
      may_stamp_ = false;
      count_resident_event(ResidentEvent::hit);
      return pin;
    }
    store::evict(*stamp);
    lost_an_index_ = true;
    return {};
  }
  credit_ = stamp->slot % kLostAnIndex;
  lost_an_index_ = stamp->slot >= kLostAnIndex;
  if (credit_ < kCreditToStay) return {};
  if (credit_ < kCreditToEvict && (lost_an_index_ || store::is_crowded())) return {};
  may_stamp_ = false;
  auto [pin, ticket] = store::admit(make_resident(call, geometry, type, work));
  count_resident_event(ResidentEvent::build);
  // Another thread may have added credit meanwhile, or got there first with an index.
  for (void* word = word_; !replace_word(call, geometry, word, ticket);) {
    word = call.geos.Geom_getUserData(call.context, geometry);
    const std::optional<Ticket> newer = Stamp::read(geometry, word);
    if (newer && newer->generation == 0) continue;
    store::evict(ticket);
    break;
  }
  return std::move(pin);
}

void Sighting::note_read_whole(const Call& call, Geom geometry, std::uint32_t vertices) const {
  // One that could never stay would be listed in the store and evicted for nothing.
  if (!may_stamp_ || vertices < kLeastVertices ||
      vertices * sizeof(Point) > options().resident_bound)
    return;
  add_credit(call, geometry, std::min(vertices / kVerticesPerCredit, kCreditToStay));
}

void Sighting::add_credit(const Call& call, Geom geometry, std::uint32_t credit) const {
  const std::uint32_t total = std::min(credit_ + credit, kCreditToEvict);
  if (may_stamp_)
    replace_word(call, geometry, word_, {total + (lost_an_index_ ? kLostAnIndex : 0), 0});
}

bool has_resident(const Call& call, Geom geometry) {
  const std::optional<Ticket> ticket = store::is_empty() ? std::nullopt : ticket_of(call, geometry);
  if (!ticket) return false;
  const Pin pin = store::find(*ticket);
  return pin && take_fingerprint(call, geometry) == pin->fingerprint;
}

void* without_stamp(Geom geometry, void* word) {
  return Stamp::read(geometry, word) ? nullptr : word;
}

void set_user_data(const Call& call, GeosGeometry* geometry, void* data) {
  const Lock::Hold hold(lock_for(geometry));
  before_destroying(call, geometry);
  call.geos.Geom_setUserData(call.context, geometry, data);
}

void before_destroying(const Call& call, Geom geometry) {
  if (store::is_empty()) return;
  if (const std::optional<Ticket> ticket = ticket_of(call, geometry)) store::evict(*ticket);
}

void before_changing(const Call& call, Geom geometry) {
  if (store::is_empty()) return;
  if (ticket_of(call, geometry)) set_user_data(call, const_cast<GeosGeometry*>(geometry), nullptr);
  const bool listed = each_geos_path(call, geometry, [&](Geom path) {
    store::evict_holders_of(call.geos.Geom_getCoordSeq(call.context, path));
    return true;
  });
  if (!listed) store::evict_all();  // a curve, which may hold resident lines
}

}  // namespace geos_turbo::compat
