#include "compat/calls/prepared.h"

#include <new>

#include "compat/geos/reader.h"
#include "compat/runtime/statistics.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {

const char Prepared::kTag = 0;

void Prepared::destroy(Context context) {
  if (twin_ != nullptr) {
    const Guard guard(*this);
    if (twin_ != nullptr) geos.PreparedGeom_destroy(context, twin_);
  }
  delete index_.load(std::memory_order_acquire);
  this->~Prepared();
  std::free(this);
}

void Prepared::find_extent(const Call& call) {
  remember(has_extent_, [&] {
    const auto flags = call.keep_flags(is_multi(kind));
    return read_extent(call, base, extent_);
  });
}

int Prepared::vertices(const Call& call) {
  int count = vertices_.load(std::memory_order_relaxed);
  if (count < 0)
    vertices_.store(count = count_vertices(call, base, kind), std::memory_order_relaxed);
  return count;
}

bool Prepared::find_look_alike(const Call& call) {
  return remember(look_alike_,
                  [&] { return compat::looks_like_rectangle(call, base, kind, extent_); });
}

bool Prepared::is_rectangle(const Call& call) {
  return remember(rectangle_, [&] { return compat::is_rectangle(call, base, extent_); });
}

const Prepared::Index& Prepared::build_index(const Call& call, Work& work) {
  const Guard guard(*this);
  if (const Index* built = index_.load(std::memory_order_relaxed)) return *built;
  auto index = std::make_unique<Index>();
  index->route = Reader(call, base, kind).read(index->shape, work);
  if (index->route != Route::engine) index->shape = {};
  index_.store(index.get(), std::memory_order_release);
  return *index.release();
}

template <class Find>
bool Prepared::remember(std::atomic<Known>& known, Find find) {
  if (known.load(std::memory_order_acquire) == Known::unknown) {
    const Guard guard(*this);
    if (known.load(std::memory_order_relaxed) == Known::unknown) {
      known.store(find() ? Known::yes : Known::no, std::memory_order_release);
    }
  }
  return known.load(std::memory_order_relaxed) == Known::yes;
}

bool Prepared::is_sound(const Index& index, Work& work) {
  return remember(
      sound_, [&] { return geos_turbo::is_sound(index.shape, work) && !work.rounding_sensitive; });
}

bool Prepared::is_flat(const Call& call, Work& work) {
  return remember(flat_, [&] {
    Shape shape;
    return Reader(call, base, kind).read(shape, work, {.flat = true}) == Route::engine;
  });
}

const GeosPrepared* prepare(const Call& call, Geom base) {
  const auto counted = [&](Route route, const GeosPrepared* handle) {
    if (counting.load(std::memory_order_relaxed)) count_call(call.function, route);
    return handle;
  };
  const Geos& geos = call.geos;
  if (!geos.accelerated) return counted(Route::off, geos.Prepare(call.context, base));
  if (call.context == nullptr || base == nullptr) {
    return counted(Route::argument, geos.Prepare(call.context, base));
  }
  // GEOS refuses some collections and curves, and must do so now. The rest still get our lock.
  const Kind kind = call.kind(base);
  const GeosPrepared* twin = kind == Kind::other ? geos.Prepare(call.context, base) : nullptr;
  if (kind == Kind::other && twin == nullptr) return counted(Route::collection, nullptr);

  void* memory = std::malloc(sizeof(Prepared));
  if (memory == nullptr) {
    return counted(Route::memory, twin != nullptr ? twin : geos.Prepare(call.context, base));
  }
  return counted(twin != nullptr ? Route::collection : Route::engine,
                 (new (memory) Prepared(geos, base, kind, twin))->handle());
}

}  // namespace geos_turbo::compat
