// PostgreSQL's errors are longjmps, which skip destructors, so no frame in this file may own
// anything while it calls the server. Code that needs destructors runs inside CallSite::attempt(),
// which lets no exception out.
#include "compat/postgres/call_site.h"

#include "compat/postgres/drop_in.h"
#include "compat/postgres/session.h"
#include "compat/postgres/status.h"

namespace geos_turbo::postgres {
namespace {

/// Returns whether the server wants the query to stop.
bool poll_call(void* argument) {
  const Call& call = *static_cast<const Call*>(argument);
  if (call.work.spent() >= call.fixed_limit) throw OverBudget{};
  return (QueryCancelPending != 0 || ProcDiePending != 0) && INTERRUPTS_CAN_BE_PROCESSED();
}

bool has_constant_argument(const FmgrInfo& info, int position) {
  if (info.fn_expr == nullptr || !IsA(info.fn_expr, FuncExpr)) return false;
  const auto* expression = reinterpret_cast<const FuncExpr*>(info.fn_expr);
  return expression->funcid == info.fn_oid && position < list_length(expression->args) &&
         IsA(list_nth(expression->args, position), Const);
}

bool same_result(ResultType type, Datum a, Datum b) {
  if (type == ResultType::by_value) return a == b;
  return same_bytes(bytes_of(DatumGetPointer(a)), bytes_of(DatumGetPointer(b)));
}

/// Whether the engine has seen both geometries and found that GEOS may raise an error on them. The
/// drop-in would repeat that work, and it is allowed to give the right answer in place of a
/// TopologyException. A check of validity raises none.
bool must_reach_geos(const Function& function, Reason reason) {
  return function.geometries == 2 && (reason == Reason::invalid || reason == Reason::rounding ||
                                      reason == Reason::quirk || reason == Reason::collapsed);
}

/// Lives in the memory context of the FmgrInfo that it has taken over, and ends with it.
class CallSite final : GeometryHolder {
 public:
  CallSite(const Function& function, const FmgrInfo& info, KnownFunction& known)
      : function_(function), known_(known), state_{info, known.libraries, {}, {}, {}} {
    if (function.matches_specimens == nullptr) matches_specimens_ = true;
    for (const int i : {0, 1}) {
      state_.slots[i].is_constant = has_constant_argument(info, i);
      state_.slots[i].is_fixed = get_fn_expr_arg_stable(&state_.postgis, i);
    }
    on_context_reset_.func = [](void* site) { static_cast<CallSite*>(site)->~CallSite(); };
    on_context_reset_.arg = this;
    MemoryContextRegisterResetCallback(info.fn_mcxt, &on_context_reset_);
  }

  static Datum entry_point(FunctionCallInfo info) {
    return static_cast<CallSite*>(info->flinfo->fn_extra)->serve(info);
  }

 private:
  enum class Stop : std::uint8_t { none, cancelled, server_error };

  Datum serve(FunctionCallInfo info) {
    const Mode mode = settings.mode();
    if (mode != mode_) {
      flush_histories(info);
      mode_ = mode;
    }
    if (mode == Mode::off) return call_postgis(info);
    Stop stop = Stop::none;
    const Answer<Datum> ours =
        state_.libraries.are_supported() ? attempt(info, stop) : Reason::version;
    if (stop == Stop::server_error) PG_RE_THROW();
    if (stop == Stop::cancelled) CHECK_FOR_INTERRUPTS();
    if (!ours) {
      ++counts_.handed_on[static_cast<std::size_t>(ours.reason())];
      const auto hand_on = [&] {
        flush_histories(info);
        return call_postgis(info);
      };
      return must_reach_geos(function_, ours.reason()) ? without_drop_in(hand_on) : hand_on();
    }
    if (mode == Mode::verify) return verify(info, *ours);
    ++counts_.engine;
    return *ours;
  }

  Answer<Datum> attempt(FunctionCallInfo info, Stop& stop) noexcept {
    Call call{info, state_};
    call.work.poll_with(poll_call, &call);
    Answer<Datum> answer = Reason::memory;
    begin_call();
    try {
      answer = matches_specimens(call) ? function_.answer(call) : Reason::version;
    } catch (const OverBudget&) {
      answer = Reason::budget;
    } catch (const ServerError&) {
      stop = Stop::server_error;
    } catch (const Cancelled&) {
      stop = Stop::cancelled;
    } catch (const std::exception&) {
      geometry_cache().clear();
    }
    end_call(call.work);
    return answer;
  }

  /// A session checks each function once, unless PostGIS is upgraded meanwhile.
  bool matches_specimens(Call& call) {
    if (matches_specimens_) return *matches_specimens_;
    const bool current = known_.address == state_.postgis.fn_addr;
    if (current) matches_specimens_ = known_.matches_specimens;
    if (!matches_specimens_) {
      matches_specimens_ = function_.matches_specimens(call);
      if (current) known_.matches_specimens = matches_specimens_;
      if (!*matches_specimens_) call_server([this] { log_differing_specimens(function_.name); });
    }
    return *matches_specimens_;
  }

  /// If PostGIS raises an error, the server's caller of our hook restores `flinfo`.
  Datum call_postgis(FunctionCallInfo info) {
    FmgrInfo* ours = std::exchange(info->flinfo, &state_.postgis);
    const Datum result = state_.postgis.fn_addr(info);
    info->flinfo = ours;
    return result;
  }

  /// Empties the histories, and leaves PostGIS's caches as if it had had every call before `next`.
  /// In verify mode it has had them.
  void flush_histories(FunctionCallInfo next) {
    if (mode_ == Mode::verify) {
      state_.point_in_polygon.clear();
      state_.prepared.clear();
      return;
    }
    // PostGIS caches only the geometries, so any last argument that it accepts will do.
    const auto repeat = [&](Datum a, Datum b) {
      switch (function_.last_argument) {
        case LastArgument::none:
          return FunctionCall2(&state_.postgis, a, b);
        case LastArgument::number:
          return FunctionCall3(&state_.postgis, a, b, Float8GetDatum(0));
        case LastArgument::pattern:
          break;
      }
      return FunctionCall3(&state_.postgis, a, b, CStringGetTextDatum("T********"));
    };
    state_.point_in_polygon.replay(next, repeat);
    state_.prepared.replay(next, repeat);
  }

  /// Leaves the histories alone. They choose how the next call is answered, and that must be the
  /// same way as when the mode is on.
  Datum verify(FunctionCallInfo info, Datum ours) {
    // Counted as a mismatch first, since it is one if PostGIS raises an error.
    ++counts_.mismatch;
    const Datum theirs = call_postgis(info);
    if (!info->isnull && same_result(function_.result, ours, theirs)) {
      --counts_.mismatch;
      ++counts_.engine;
    } else {
      ereport(WARNING, (errmsg("geos_turbo differs from PostGIS in %s", function_.name)));
    }
    return theirs;
  }

  /// The histories keep their geometries: they hold whole values, which cannot go stale.
  void release_geometries() override {
    for (ArgumentSlot& slot : state_.slots) slot.latest.reset();
  }

  const Function& function_;
  KnownFunction& known_;
  std::optional<bool> matches_specimens_;
  CallCounts& counts_ = counts_of(function_);
  SiteState state_;
  Mode mode_ = Mode::on;  // of the calls in the histories
  MemoryContextCallback on_context_reset_{};
};

}  // namespace

void intercept(FmgrInfo& info) {
  if (info.fn_addr == CallSite::entry_point || settings.mode() == Mode::off ||
      !IsTransactionState()) {
    return;
  }
  const Function* function = recognise(info.fn_oid);
  if (function == nullptr) return;
  KnownFunction& known = known_function(*function, info.fn_addr);
  void* memory = MemoryContextAlloc(info.fn_mcxt, sizeof(CallSite));
  info.fn_extra = new (memory) CallSite(*function, info, known);
  info.fn_addr = CallSite::entry_point;
}

CallCounts& counts_of(const Function& function) {
  static CallCounts counts[kFunctionCount];
  return counts[&function - functions().data()];
}

}  // namespace geos_turbo::postgres
