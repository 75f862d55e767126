#include "compat/operands/prepared.h"

#include <cstdlib>
#include <new>

namespace geos_turbo::compat {
namespace {

// Few geometries are prepared twice. From this size, stamping one in case it is costs under a
// twentieth of indexing it.
constexpr std::uint32_t kVerticesToRepayStamp = 256;

void set_vtable(Handle handle, const void* vtable) {
  std::memcpy(const_cast<GeosPrepared*>(handle), &vtable, sizeof vtable);
}

}  // namespace

// The copy may run past the end of GEOS's vtable, into the other constants of its library.
__attribute__((no_sanitize("address")))
Prepared::Prepared(const Geos& geos, Handle handle, Geom base, GeometryType type)
    : geos(geos), base(base), type(type), handle_(handle), stock_vtable_(first_word(handle)) {
  __builtin_memcpy(vtable_.data(),
                   static_cast<const void* const*>(stock_vtable_) - kWordsBeforeFunctions,
                   sizeof vtable_);
  vtable_[kWordsBeforeFunctions + kDeletingDestructor] = reinterpret_cast<const void*>(&destroy);
  set_vtable(handle, &vtable_[kWordsBeforeFunctions]);
}

bool Prepared::attach(const Geos& geos, Handle handle, Geom base, GeometryType type) {
  void* memory = std::malloc(sizeof(Prepared));
  if (memory != nullptr) new (memory) Prepared(geos, handle, base, type);
  return memory != nullptr;
}

// It does not look at the base, which hosts may destroy first.
__attribute__((no_sanitize("undefined"))) void Prepared::destroy(void* handle) {
  const auto delete_stock = [](Handle stock) {
    using Destructor = void (*)(const void*);
    static_cast<const Destructor*>(first_word(stock))[kDeletingDestructor](stock);
  };
  Prepared* self = from(static_cast<Handle>(handle));
  set_vtable(self->handle_, self->stock_vtable_);
  if (self->lock_.is_held()) const Guard guard(*self);  // only by a thread that a fork left behind
  if (!self->abandoned_) delete_stock(self->handle_);
  if (self->replacement_ != nullptr) delete_stock(self->replacement_);
  self->~Prepared();
  std::free(self);
}

Handle Prepared::replacement(Context context) {
  if (replacement_ == nullptr && context != nullptr) replacement_ = geos.Prepare(context, base);
  return replacement_ != nullptr ? replacement_ : handle_;
}

bool Prepared::find_envelope(const Call& call, Box& box) {
  const bool lazy = geos.behaviour.lazy_envelopes || is_multi(type);
  if (!(lazy ? find_lazy_envelope(call, box) : compat::read_envelope(call, base, box)))
    return false;
  const auto store = [](double& stored, double side) {
    std::atomic_ref(stored).store(side, std::memory_order_relaxed);
  };
  store(envelope_.min_x, box.min_x);
  store(envelope_.min_y, box.min_y);
  store(envelope_.max_x, box.max_x);
  store(envelope_.max_y, box.max_y);
  has_envelope_.store(true, std::memory_order_release);
  return true;
}

// GEOS may store the envelope now, as it may in another thread's call that was handed on.
[[gnu::noinline]] bool Prepared::find_lazy_envelope(const Call& call, Box& box) {
  const Guard guard(*this);
  const auto flags = call.keep_flags(is_multi(type));
  return compat::read_envelope(call, base, box);
}

const Index& Prepared::build_index(const Call& call, Work& work) {
  const Guard guard(*this);
  if (const Index* built = index_.load(std::memory_order_relaxed)) return *built;
  Sighting sighting;
  if (type != GeometryType::point) resident_ = sighting.find_resident(call, base, type, work);
  if (!resident_) {
    const std::uint32_t read = own_index_.emplace(call, base, type, work).shape.vertex_count();
    if (read >= kVerticesToRepayStamp) sighting.note_read_whole(call, base, read);
  }
  const Index* index = resident_ ? &resident_->index : &*own_index_;
  index_.store(index, std::memory_order_release);
  return *index;
}

}  // namespace geos_turbo::compat
