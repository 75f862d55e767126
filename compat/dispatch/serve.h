// The course of every answered call: try the engine, else hand on; count, and compare if asked to.
//
// A function is a struct F with `Answer<Value> answer(call, parameters...)`, in which each geometry
// or prepared geometry arrives as an Argument. It may also have:
//
//   at_once(reader, parameters...)        the C result, if a few reads give it; see in_place.h
//   stock(call, function, parameters...)  to call GEOS, if that takes more than calling `function`
//   deliver(call, value, parameters...)   to turn the Value into the C function's results
//   record(call, parameters...)           to record a mismatch, if Inputs cannot read them
#pragma once

#include <new>
#include <type_traits>

#include "compat/dispatch/admission.h"
#include "compat/dispatch/value_traits.h"
#include "compat/geos/in_place.h"
#include "compat/operands/argument.h"
#include "compat/runtime/options.h"
#include "compat/runtime/statistics.h"

namespace geos_turbo::compat {

template <class F, Function kFunction, auto kStock, class First, class... Rest>
class Service {
 public:
  [[gnu::always_inline]] static auto serve(const Geos& geos, Context context, First first,
                                           Rest... rest) {
    if constexpr (requires(InPlace reader) { F::at_once(reader, first, rest...); }) {
      const Call call{geos, context, kFunction};
      if (call.is_ordinary()) [[likely]] {
        if (const auto result = F::at_once(InPlace(call), first, rest...)) {
          return is_counting() ? counted(*result) : *result;
        }
      }
    }
    return serve_in_full(geos, context, first, rest...);
  }

 private:
  static constexpr bool kPrepared = std::is_same_v<First, Handle>;

  template <class Result>
  [[gnu::noinline]] static Result counted(Result result) {
    count_answered(kFunction);
    return result;
  }

  [[gnu::noinline]] static auto serve_in_full(const Geos& geos, Context context, First first,
                                              Rest... rest) {
    const Call call{geos, context, kFunction};
    const Value value = call.is_ordinary() ? answer_or_hand_on(call, first, rest...)
                                           : serve_with_care(call, first, rest...);
    if constexpr (requires { F::deliver(call, value, first, rest...); }) {
      return F::deliver(call, value, first, rest...);
    } else {
      return value;
    }
  }

  [[gnu::always_inline]] static Argument wrap(const Call& call, Geom geometry) {
    return {call, geometry};
  }
  template <class Other>
  static Other wrap(const Call& /*call*/, Other other) {
    return other;
  }

  using WrappedFirst = std::conditional_t<std::is_same_v<First, const Geom*>, First, Argument>;
  using Value = typename decltype(F::answer(
      std::declval<const Call&>(), std::declval<WrappedFirst>(),
      wrap(std::declval<const Call&>(), std::declval<Rest>())...))::value_type;
  using Traits = ValueTraits<Value>;

  [[gnu::always_inline]] static Value answer_or_hand_on(const Call& call, First first,
                                                        Rest... rest) {
    const Answer<Value> answer = attempt(call, first, rest...);
    if (!answer) return hand_on(call, answer.reason(), first, rest...);
    count_answered(kFunction);
    return *answer;
  }

  /// Exceptions of the host's own, thrown by its handlers, pass through.
  [[gnu::always_inline]] static Answer<Value> attempt(const Call& call, First first, Rest... rest) {
    try {
      if constexpr (kPrepared) {
        const PreparedClass* ours = PreparedClass::of(first);
        if (ours == nullptr) return Reason::foreign;
        return F::answer(call, Argument(call, first, *ours), wrap(call, rest)...);
      } else {
        return F::answer(call, wrap(call, first), wrap(call, rest)...);
      }
    } catch (const std::bad_alloc&) {
      return Reason::memory;
    } catch (const OverBudget&) {
      return Reason::budget;
    } catch (const Cancelled&) {
      return Traits::kError;
    } catch (const Reported&) {
      return Traits::kError;
    }
  }

  [[gnu::always_inline]] static Value hand_on(const Call& call, Reason reason, First first,
                                              Rest... rest) {
    if (is_counting()) [[unlikely]] {
      return count_and_hand_on(call, reason, first, rest...);
    }
    return stock(call, first, rest...);
  }

  [[gnu::noinline]] static Value count_and_hand_on(const Call& call, Reason reason, First first,
                                                   Rest... rest) {
    const HandedOn counted(kFunction, reason);
    return stock(call, first, rest...);
  }

  [[gnu::always_inline]] static Value stock(const Call& call, First first, Rest... rest) {
    const auto ask = [&](First own) -> Value {
      if constexpr (requires { F::stock(call, call.geos.*kStock, own, rest...); }) {
        return F::stock(call, call.geos.*kStock, own, rest...);
      } else {
        return (call.geos.*kStock)(call.context, own, rest...);
      }
    };
    if constexpr (kPrepared) {
      if (const PreparedClass* ours = PreparedClass::of(first)) {
        if (Prepared* state = ours->state_of(first)) return state->with_stock(call, ask);
        // With no memory for a state and its lock, threads take turns by a shared lock.
        const Lock::Hold hold(lock_for(ours->base_of(first)));
        return ask(first);
      }
    }
    return ask(first);
  }

  [[gnu::noinline]] static Value serve_with_care(const Call& call, First first, Rest... rest) {
    const Status admitted = admit(call, {plain_geometry(first), plain_geometry(rest)...});
    if (!admitted) return hand_on(call, admitted.reason(), first, rest...);
    if (options().mode == Mode::verify) return verify(call, first, rest...);
    const Answer<Value> answer = attempt_apart(call, first, rest...);
    if (!answer) return hand_on(call, answer.reason(), first, rest...);
    count_answered(kFunction);
    return *answer;
  }

  [[gnu::noinline]] static Answer<Value> attempt_apart(const Call& call, First first,
                                                       Rest... rest) {
    return attempt(call, first, rest...);
  }

  template <class Parameter>
  static Geom plain_geometry(Parameter argument) {
    if constexpr (std::is_same_v<Parameter, Geom>) return argument;
    return nullptr;
  }

  static void record(const Call& call, First first, Rest... rest) {
    if constexpr (requires { F::record(call, first, rest...); }) {
      F::record(call, first, rest...);
    } else {
      record_mismatch(call, Inputs(first, rest...));
    }
  }

  /// GEOS goes first, so that the host sees its errors, notices and interrupts, and only those.
  [[gnu::cold]] static Value verify(const Call& call, First first, Rest... rest) {
    if (HandedOn::take_inner_call()) return stock(call, first, rest...);
    const std::int64_t start = nanoseconds();
    const Value expected = [&] {
      const HandedOn uncounted;
      return stock(call, first, rest...);
    }();
    const std::int64_t middle = nanoseconds();
    const Answer<Value> ours =
        Traits::is_error(expected) ? Reason::error : attempt_apart(call, first, rest...);
    const std::int64_t end = nanoseconds();
    bool same = true;
    if (ours) {
      try {
        same = Traits::same(call, expected, *ours);
        if (!same) record(call, first, rest...);
      } catch (const std::bad_alloc&) {
        // The host still gets its answer.
      } catch (const Reported&) {
        // Likewise.
      }
      Traits::discard(call, *ours);
      count_answered(kFunction);
    } else {
      count_handed_on(kFunction, ours.reason());
    }
    count_comparison(kFunction, middle - start, end - (ours ? middle : start), same);
    return expected;
  }
};

}  // namespace geos_turbo::compat
