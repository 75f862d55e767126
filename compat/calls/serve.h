// The course of every call: try the engine, else hand on; count and compare if asked to.
#pragma once

#include <ctime>
#include <new>
#include <type_traits>

#include "compat/calls/call.h"
#include "compat/runtime/mismatch.h"
#include "compat/runtime/statistics.h"

namespace geos_turbo::compat {
namespace detail {

template <class Result>
Result error_value() {
  if constexpr (std::is_same_v<Result, char>) {
    return kPredicateError;
  } else {
    return Result();
  }
}

inline bool is_error(char result) { return result == kPredicateError; }
inline bool is_error(const void* result) { return result == nullptr; }
inline bool is_error(Measure result) { return result.status == 0; }

/// Exceptions of the host's own, thrown by its handlers, pass through.
template <class Result, class Engine>
[[gnu::always_inline]] inline Answer<Result> attempt(const Call& call, Engine& engine) {
  if (!call.geos.accelerated || call.context == nullptr) [[unlikely]] {
    return call.geos.accelerated ? Route::argument : Route::off;
  }
  try {
    return engine();
  } catch (const std::bad_alloc&) {
    return Route::memory;
  } catch (const Cancelled&) {
    return error_value<Result>();
  } catch (const Reported&) {
    return error_value<Result>();
  }
}

inline std::int64_t nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1'000'000'000LL + now.tv_nsec;
}

/// GEOS goes first, so that the host sees its errors, notices and interrupts, and only those.
template <class Result, class Engine, class Stock, class Describe>
Result verify(const Call& call, Engine& engine, Stock& stock, Describe& describe) {
  const std::int64_t start = nanoseconds();
  const Result expected = stock();
  const std::int64_t middle = nanoseconds();
  const Answer<Result> ours = is_error(expected) ? Route::error : attempt<Result>(call, engine);
  const std::int64_t end = nanoseconds();
  bool same = true;
  try {
    same = !ours.given() || same_then_free(call, expected, ours.value);
    if (!same) record_mismatch(call, describe());
  } catch (const std::bad_alloc&) {
    // The host still gets its answer.
  }
  count_call(call.function, ours.route);
  count_comparison(call.function, middle - start, end - (ours.given() ? middle : start), same);
  return expected;
}

template <class Result, class Engine, class Stock, class Describe>
[[gnu::noinline, gnu::cold]] Result serve_counted(const Call& call, Engine engine, Stock stock,
                                                  Describe describe) {
  const CountedCall counted;
  if (counted.nested()) return stock();
  if (options().mode == Mode::verify) return verify<Result>(call, engine, stock, describe);
  const Answer<Result> answer = attempt<Result>(call, engine);
  count_call(call.function, answer.route);
  return answer.given() ? answer.value : stock();
}

}  // namespace detail

/// `engine()` gives an Answer, `stock()` GEOS's result, and `describe()` the Inputs.
template <class Engine, class Stock, class Describe>
[[gnu::always_inline]] inline auto serve(const Call& call, Engine engine, Stock stock,
                                         Describe describe) {
  using Result = decltype(stock());
  if (counting.load(std::memory_order_relaxed)) [[unlikely]] {
    return detail::serve_counted<Result>(call, engine, stock, describe);
  }
  const Answer<Result> answer = detail::attempt<Result>(call, engine);
  return answer.given() ? answer.value : stock();
}

}  // namespace geos_turbo::compat
