// What PostgreSQL sees of the module: its settings, its hooks, and the function behind its view.
#include <climits>

#include "compat/postgres/call_site.h"
#include "compat/postgres/drop_in.h"
#include "compat/postgres/session.h"
#include "compat/postgres/status.h"

namespace geos_turbo::postgres {
namespace {

needs_fmgr_hook_type earlier_needs_hook = nullptr;
fmgr_hook_type earlier_hook = nullptr;

bool needs_hook(Oid function) {
  return (earlier_needs_hook != nullptr && earlier_needs_hook(function)) ||
         (settings.mode() != Mode::off && recognise(function) != nullptr);
}

/// `info` is the one that PostgreSQL is about to call. `own` is the hooks' private datum, which is
/// left to any hook installed before ours.
void hook(FmgrHookEventType event, FmgrInfo* info, Datum* own) {
  if (event == FHET_START) intercept(*info);
  if (earlier_hook != nullptr) earlier_hook(event, info, own);
}

void define_settings() {
  static const config_enum_entry kModes[] = {{"on", static_cast<int>(Mode::on), false},
                                             {"off", static_cast<int>(Mode::off), false},
                                             {"verify", static_cast<int>(Mode::verify), false},
                                             {nullptr, 0, false}};
  DefineCustomEnumVariable(
      "geos_turbo.mode", "Whether geos_turbo answers calls of PostGIS.",
      "With verify, PostGIS answers too, and a difference raises a warning.", &settings.mode_number,
      settings.mode_number, kModes, PGC_USERSET, 0, nullptr,
      [](int mode, void*) { set_drop_in_mode(static_cast<Mode>(mode)); }, nullptr);
  DefineCustomIntVariable("geos_turbo.cache_size",
                          "The memory that a process may use for a query's indexed geometries.",
                          nullptr, &settings.cache_kilobytes, settings.cache_kilobytes, 64,
                          MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, nullptr, nullptr, nullptr);
  static char* unused_status = nullptr;
  DefineCustomStringVariable(
      "geos_turbo.status", "Whether geos_turbo is answering this session's calls of PostGIS.",
      nullptr, &unused_status, "", PGC_INTERNAL, GUC_NOT_IN_SAMPLE | GUC_DISALLOW_IN_FILE, nullptr,
      nullptr, show_status);
  MarkGUCPrefixReserved("geos_turbo");
}

void add_row(void* result_info, const char* function, const char* reason, std::uint64_t calls) {
  if (calls == 0) return;
  const auto* result = static_cast<ReturnSetInfo*>(result_info);
  Datum values[] = {CStringGetTextDatum(function), CStringGetTextDatum(reason),
                    Int64GetDatum(static_cast<int64>(calls))};
  bool nulls[std::size(values)] = {};
  tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
}

/// Returns a row for each function and reason that has had a call: PostGIS's, then GEOS's.
Datum report_counts(FunctionCallInfo fcinfo) {
  InitMaterializedSRF(fcinfo, 0);
  void* result = fcinfo->resultinfo;
  for (const Function& function : functions()) {
    const CallCounts& counts = counts_of(function);
    add_row(result, function.name, "engine", counts.engine);
    for (std::size_t reason = 0; reason < std::size(counts.handed_on); ++reason) {
      add_row(result, function.name, compat::kReasonNames[reason], counts.handed_on[reason]);
    }
    add_row(result, function.name, "mismatch", counts.mismatch);
  }
  each_drop_in_count(add_row, result);
  return 0;
}

/// The report_counts() of the first copy of the module that was loaded. There are two copies if the
/// extension's file is not the one that was preloaded, and then the second stays idle.
PGFunction& active_report() {
  return *reinterpret_cast<PGFunction*>(find_rendezvous_variable("geos_turbo"));
}

void start() {
  if (active_report() != nullptr) return;
  start_drop_in();
  define_settings();
  register_session_callbacks();
  earlier_needs_hook = std::exchange(needs_fmgr_hook, needs_hook);
  earlier_hook = std::exchange(fmgr_hook, hook);
  active_report() = report_counts;
}

}  // namespace
}  // namespace geos_turbo::postgres

#pragma GCC visibility push(default)
extern "C" {

PG_MODULE_MAGIC;

void _PG_init() { geos_turbo::postgres::start(); }  // NOLINT(bugprone-reserved-identifier)

PG_FUNCTION_INFO_V1(geos_turbo_stats);
Datum geos_turbo_stats(PG_FUNCTION_ARGS) { return geos_turbo::postgres::active_report()(fcinfo); }
}
#pragma GCC visibility pop
