#include "compat/postgres/session.h"

#include <malloc.h>

#include <unordered_set>

namespace geos_turbo::postgres {
namespace {

// Freed memory is given back to the system once there may be this much. A lower figure would have
// a run of small queries fault the same pages in again and again.
constexpr std::size_t kLeastBytesToTrim = 8 << 20;
// The working memory of a call is not counted, so it is estimated from the steps taken, at one
// vertex each. Too high a figure costs only a needless trim.
constexpr std::size_t kWorkingBytesPerStep = sizeof(Point);

GeometryHolder* first_holder = nullptr;
bool awaiting_end_of_message = false;
std::size_t peak_bytes = 0;  // since the last trim

/// The TOAST tables that the datums of our geometries point into.
std::unordered_set<Oid> toast_tables;
bool toast_table_changed = false;
TransactionId xmin_of_geometries = InvalidTransactionId;

/// glibc keeps freed memory unless it lies at the top of the heap, and a backend may live for days.
void trim_heap() {
  if (peak_bytes < Geometry::total_bytes() + kLeastBytesToTrim) return;
  peak_bytes = Geometry::total_bytes();
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

/// Empties the cache when the client's message has been dealt with, unless a cursor is still open.
/// The end of an executor's run would be too soon: a PL/pgSQL function may start one for each row.
///
/// A holder that is left, such as an expression of PL/pgSQL, keeps its latest arguments, as PostGIS
/// would.
void release_after_message() {
  static MemoryContextCallback callback;
  if (awaiting_end_of_message || MessageContext == nullptr) return;
  callback.func = [](void* /*argument*/) {
    awaiting_end_of_message = false;
    if (first_holder == nullptr || ThereAreNoReadyPortals()) geometry_cache().clear();
    trim_heap();
  };
  MemoryContextRegisterResetCallback(MessageContext, &callback);
  awaiting_end_of_message = true;
}

void on_transaction_event(XactEvent /*event*/, void* /*argument*/) {
  GeometryHolder::release_all();
  trim_heap();
}

/// The server may call this in the middle of one of our calls, so it only sets a flag. `table` is
/// InvalidOid if any may have changed.
void on_table_changed(Datum /*argument*/, Oid table) {
  toast_table_changed |= table == InvalidOid ? !toast_tables.empty() : toast_tables.contains(table);
}

}  // namespace

GeometryCache& geometry_cache() {
  static GeometryCache cache;
  return cache;
}

GeometryHolder::GeometryHolder() : next_(std::exchange(first_holder, this)) {
  if (next_ != nullptr) next_->previous_ = this;
}

GeometryHolder::~GeometryHolder() {
  (previous_ != nullptr ? previous_->next_ : first_holder) = next_;
  if (next_ != nullptr) next_->previous_ = previous_;
  release_after_message();
}

void GeometryHolder::release_all() {
  for (GeometryHolder* holder = first_holder; holder != nullptr; holder = holder->next_) {
    holder->release_geometries();
  }
  geometry_cache().clear();
  toast_tables.clear();
  toast_table_changed = false;
}

void register_session_callbacks() {
  RegisterXactCallback(on_transaction_event, nullptr);
  CacheRegisterRelcacheCallback(on_table_changed, 0);
}

void begin_call() {
  // While our xmin stays the same, no value that we have seen can be vacuumed away, so its TOAST
  // pointer cannot be given to another.
  if (std::exchange(xmin_of_geometries, TransactionXmin) != TransactionXmin &&
      !toast_tables.empty()) {
    GeometryHolder::release_all();
  }
  // A PL/pgSQL variable can keep a pointer into a table that has been truncated, dropped or rolled
  // back. PostGIS then raises an error, except at a call site that has the value cached.
  if (std::exchange(toast_table_changed, false)) geometry_cache().clear();
  release_after_message();
}

void end_call(const Work& work) {
  const std::size_t held = Geometry::total_bytes();
  peak_bytes = std::max(peak_bytes, held + kWorkingBytesPerStep * work.spent());
  if (held > settings.cache_bytes()) geometry_cache().shrink_to(settings.cache_bytes());
}

void watch_toast_table(Oid table) { toast_tables.insert(table); }

}  // namespace geos_turbo::postgres
