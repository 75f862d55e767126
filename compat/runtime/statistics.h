// Counts of calls by function and route, and the report at exit.
#pragma once

#include <atomic>
#include <cstdint>

#include "compat/geos/api.h"
#include "compat/runtime/route.h"

namespace geos_turbo::compat {

extern std::atomic<bool> counting;

void start_counting();
void count_call(Function function, Route route);
void count_comparison(Function function, std::int64_t geos_ns, std::int64_t turbo_ns, bool same);

/// Marks a counted call. GEOS may call its own C API meanwhile, and so reach us again.
class CountedCall {
 public:
  CountedCall();
  CountedCall(const CountedCall&) = delete;
  CountedCall& operator=(const CountedCall&) = delete;
  ~CountedCall();

  [[nodiscard]] bool nested() const { return nested_; }

 private:
  bool nested_;
};

}  // namespace geos_turbo::compat
