#include "compat/operands/prepared.h"

#include <cstdlib>
#include <new>

namespace geos_turbo::compat {
namespace {

// Few geometries are prepared twice. From this size, stamping one in case it is costs under a
// twentieth of indexing it.
constexpr std::uint32_t kVerticesToRepayStamp = 256;

/// The shared table for one of a GEOS's four classes of prepared geometry. Null if there is no room
/// for another. Threads that race may each add one, which does no harm.
const PreparedClass* shared_class(const Geos& geos, const void* original) {
  constexpr std::size_t kRoom = 64;
  static constinit std::array<std::atomic<const PreparedClass*>, kRoom> published{};
  for (const auto& entry : published) {
    const PreparedClass* known = entry.load(std::memory_order_acquire);
    if (known == nullptr) break;
    if (known->original() == original && known->geos == &geos) return known;
  }
  alignas(PreparedClass) static std::byte pool[kRoom][sizeof(PreparedClass)];
  static constinit std::atomic<std::size_t> used{0};
  const std::size_t slot = used++;
  if (slot >= kRoom) return nullptr;
  auto* added = new (pool[slot]) PreparedClass{{original, PreparedClass::destroy}, &geos};
  for (auto& entry : published) {
    const PreparedClass* vacant = nullptr;
    if (entry.compare_exchange_strong(vacant, added)) break;
  }
  return added;
}

}  // namespace

bool PreparedClass::adopt(const Call& call, Handle handle, Geom base) {
  // With no layout, only a state can remember the base.
  const PreparedClass* table =
      call.layout != nullptr ? shared_class(call.geos, first_word(handle)) : nullptr;
  if (table == nullptr) {
    const Prepared* state = Prepared::create(call.geos, first_word(handle), handle, base);
    if (state == nullptr) return false;
    table = &state->class_;
  }
  table->install(handle);
  return true;
}

Prepared* PreparedClass::attach_state(Handle handle) const {
  Prepared* made = Prepared::create(*geos, original(), handle, base_of(handle));
  if (made != nullptr && made->class_.replace(*this, handle)) return made;
  if (made != nullptr) made->free();
  return of(handle)->state;  // another thread's, if any
}

void PreparedClass::destroy(void* handle) {
  const PreparedClass& table = *of(static_cast<Handle>(handle));
  Prepared* state = table.state;
  if (state == nullptr) return table.delete_as_original(handle);
  // Only a thread that a fork left behind can still hold the lock.
  if (state->lock_.is_held()) const Prepared::Guard guard(*state);
  if (!state->abandoned_) table.delete_as_original(handle);
  if (state->replacement_ != nullptr) table.delete_as_original(state->replacement_);
  state->free();
}

Prepared::Prepared(const Geos& geos, const void* original_vtable, Handle handle, Geom base)
    : class_{{original_vtable, PreparedClass::destroy}, &geos, this},
      base_(base),
      handle_(handle) {}

Prepared* Prepared::create(const Geos& geos, const void* original_vtable, Handle handle,
                           Geom base) {
  void* memory = std::malloc(sizeof(Prepared));
  return memory != nullptr ? new (memory) Prepared(geos, original_vtable, handle, base) : nullptr;
}

void Prepared::free() {
  this->~Prepared();
  std::free(this);
}

void Prepared::store_envelopes(const Call& call) {
  if (call.context == nullptr) return;
  has_envelopes_ = true;
  const View base(call, base_);
  Box envelope;
  if (base.type() == GeometryType::other || !base.read_envelope(envelope)) return;
  if (base.dimension() != Dimension::area || base.is_one_path()) return;
  base.each_path([&](const View& path) { return path.read_envelope(envelope), true; });
}

Handle Prepared::replacement(Context context) {
  if (replacement_ == nullptr && context != nullptr)
    replacement_ = class_.geos->Prepare(context, base_);
  return replacement_ != nullptr ? replacement_ : handle_;
}

const Index& Prepared::build_index(const View& base, Work& work) {
  const Guard guard(*this);
  if (const Index* built = index_.load(std::memory_order_relaxed)) return *built;
  ResidentLookup lookup;
  if (!base.is_point()) resident_ = lookup.find(base, work);
  if (!resident_) {
    const std::uint32_t read = own_index_.emplace(base, work).shape.vertex_count();
    if (read >= kVerticesToRepayStamp) lookup.count_full_read(base, read);
  }
  const Index* index = resident_ ? &resident_.index() : &*own_index_;
  index_.store(index, std::memory_order_release);
  return *index;
}

}  // namespace geos_turbo::compat
