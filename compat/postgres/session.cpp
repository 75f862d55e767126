#include "compat/postgres/session.h"

#include "compat/postgres/server.h"

namespace geos_turbo::postgres {
namespace {

GeometryHolder* first_holder = nullptr;
bool awaiting_end_of_message = false;
TransactionId xmin_of_geometries = InvalidTransactionId;

/// The cache outlasts its last holder until the client's message is done with, since a PL/pgSQL
/// function may start a query for each row. An open cursor's holders keep it longer.
void release_after_message() {
  static MemoryContextCallback callback;
  if (awaiting_end_of_message || MessageContext == nullptr) return;
  callback.func = [](void* /*argument*/) {
    awaiting_end_of_message = false;
    if (first_holder == nullptr) GeometryHolder::release_all();
  };
  MemoryContextRegisterResetCallback(MessageContext, &callback);
  awaiting_end_of_message = true;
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
}

void release_geometries_after_queries() {
  RegisterXactCallback([](XactEvent, void*) { GeometryHolder::release_all(); }, nullptr);
  RegisterSubXactCallback(
      [](SubXactEvent event, SubTransactionId, SubTransactionId, void*) {
        // It gives up its locks, so the tables that it read may be dropped.
        if (event == SUBXACT_EVENT_ABORT_SUB) GeometryHolder::release_all();
      },
      nullptr);
}

void release_geometries_if_stale() {
  // While our xmin stands, no value that we have seen can be vacuumed, nor its number used again.
  if (std::exchange(xmin_of_geometries, TransactionXmin) != TransactionXmin) {
    GeometryHolder::release_all();
  }
}

}  // namespace geos_turbo::postgres
