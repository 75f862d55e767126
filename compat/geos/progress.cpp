#include "compat/geos/progress.h"

#include "compat/runtime/options.h"

namespace geos_turbo::compat {
namespace {

/// A context is used by one thread at a time, so only claiming an entry needs to be atomic.
struct Listener {
  std::atomic<Context> context{nullptr};
  ProgressCallback callback = nullptr;
  void* data = nullptr;
};

constinit std::array<Listener, 256> listeners;
constinit std::atomic<std::size_t> listeners_used{0};
constinit std::atomic<bool> too_many_listeners{false};

Listener* listener_of(Context context) {
  for (std::size_t i = 0, used = listeners_used.load(); i < used; ++i) {
    if (listeners[i].context.load() == context) return &listeners[i];
  }
  return nullptr;
}

Listener* claim_listener(Context context) {
  for (std::size_t i = 0; i < listeners.size(); ++i) {
    Context free = nullptr;
    if (!listeners[i].context.compare_exchange_strong(free, context)) continue;
    for (std::size_t used = 0; used <= i && !listeners_used.compare_exchange_weak(used, i + 1);) {
    }
    return &listeners[i];
  }
  too_many_listeners = true;
  return nullptr;
}

}  // namespace

void note_progress_callback(Context context, ProgressCallback callback, void* data) {
  Listener* listener = listener_of(context);
  if (callback == nullptr) {
    if (listener != nullptr) listener->context = nullptr;
    return;
  }
  calls_need_care = true;
  if (listener == nullptr) listener = claim_listener(context);
  if (listener == nullptr) return;
  listener->callback = callback;
  listener->data = data;
}

bool reports_progress(const Call& call) {
  if (!calls_need_care.load(std::memory_order_relaxed)) return false;
  Listener* listener = listener_of(call.context);
  if (listener == nullptr) return too_many_listeners;
  // The context may have been finished, and a new one made at its address. Setting the callback
  // again is the only way to read it.
  const auto set = call.geos.Context_setProgressCallback;
  if (set(call.context, listener->callback, listener->data) != nullptr) return true;
  set(call.context, nullptr, nullptr);
  listener->context = nullptr;
  return false;
}

}  // namespace geos_turbo::compat
