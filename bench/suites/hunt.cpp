// A search for calls that take much longer than on stock: every answered function, on seeded
// awkward inputs of growing size. The functions come from the library's own table, so none is
// forgotten.
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <tuple>

#include "bench/harness/timing.h"
#include "bench/input/awkward.h"
#include "bench/suites/suites.h"
#include "compat/api.h"

namespace geos_turbo::bench {
namespace {

constexpr double kLimitFactor = 1.5;
constexpr double kLimitSeconds = 2e-6;
constexpr double kSmallestLimit = 30;     // vertices, in the first case
constexpr double kLargestLimit = 30'000;  // and in the last
/// Calls on the same geometries. It is enough for them to earn resident indexes.
constexpr int kRepeats = 40;
/// A call that takes stock longer is left out. A cliff shows at smaller sizes too.
constexpr int kLongestStockMicroseconds = 50'000;

const Table kHuntTable{
    "hunt",
    "For each function, every case past the limit, or else the one nearest to it. The limit is\n"
    "stock's time and a half, plus 2 us. first: on new geometries, preparing included. repeated:\n"
    "the mean of 40 calls on the same ones. cases: how many the function was given.",
    {{"stock", "stock_ns", Format::time},
     {"ours", "ours_ns", Format::time},
     {"ratio", "ratio", Format::ratio},
     {"cases", "cases", Format::count}}};

/// Supplies a call's arguments by their types, and frees what it gives back.
class Invocation {
 public:
  Invocation(Geos& geos, const Api& api, Shape first, Shape second, double distance)
      : geos_(geos), api_(api), operands_{first, second}, distance_(distance) {}
  Invocation(const Invocation&) = delete;
  Invocation& operator=(const Invocation&) = delete;
  ~Invocation() {
    if (prepared_ != nullptr) api_.GEOSPreparedGeom_destroy_r(geos_.context, prepared_);
  }

  /// Returns the answer as text if `answer` is given.
  template <class Result, class... Parameters>
  void call(void* function, std::string* answer) {
    next_operand_ = next_number_ = 0;
    takes_xy_ =
        std::is_same_v<std::tuple<Parameters...>, std::tuple<compat::Handle, double, double>>;
    // The braces have the arguments made from left to right.
    const std::tuple<GEOSContextHandle_t, Parameters...> arguments{geos_.context,
                                                                   make<Parameters>()...};
    const auto typed = reinterpret_cast<Result (*)(GEOSContextHandle_t, Parameters...)>(function);
    take(std::apply(typed, arguments), answer);
    take(std::exchange(reason_, nullptr), answer);
    take(std::exchange(location_, nullptr), answer);
    take(measured_, answer);
  }

 private:
  template <class Parameter>
  Parameter make() {
    if constexpr (std::is_same_v<Parameter, compat::Geom>) {
      return reinterpret_cast<Parameter>(operands_[next_operand_++]);
    } else if constexpr (std::is_same_v<Parameter, const compat::Geom*>) {
      return reinterpret_cast<Parameter>(operands_.data());
    } else if constexpr (std::is_same_v<Parameter, compat::Handle>) {
      if (prepared_ == nullptr) prepared_ = api_.GEOSPrepare_r(geos_.context, operands_[0]);
      ++next_operand_;
      return reinterpret_cast<Parameter>(prepared_);
    } else if constexpr (std::is_same_v<Parameter, double>) {
      return next_number_++ == 0 || takes_xy_ ? distance_ / 2 : 5;  // the second is a mitre limit
    } else if constexpr (std::is_integral_v<Parameter>) {
      return next_number_++ == 1 ? 8 : 1;  // quad_segs follows a width; 1 suits every other number
    } else if constexpr (std::is_same_v<Parameter, const char*>) {
      return "T*T***T**";
    } else if constexpr (std::is_same_v<Parameter, double*>) {
      return &measured_;
    } else if constexpr (std::is_same_v<Parameter, char**>) {
      return &reason_;
    } else if constexpr (std::is_same_v<Parameter, compat::GeosGeometry**>) {
      return &location_;
    } else if constexpr (std::is_same_v<Parameter, const compat::GeosMakeValidParams*>) {
      static GEOSMakeValidParams* const structure = [&] {
        GEOSMakeValidParams* params = geos_.ours.GEOSMakeValidParams_create_r(geos_.context);
        geos_.ours.GEOSMakeValidParams_setMethod_r(geos_.context, params,
                                                   GEOS_MAKE_VALID_STRUCTURE);
        return params;
      }();
      return reinterpret_cast<Parameter>(structure);
    } else {
      static_assert(std::is_same_v<Parameter, const compat::GeosBufferParams*>);
      static GEOSBufferParams* const defaults = geos_.ours.GEOSBufferParams_create_r(geos_.context);
      return reinterpret_cast<Parameter>(defaults);
    }
  }

  template <class Result>
  void take(Result result, std::string* answer) {
    if constexpr (std::is_arithmetic_v<Result>) {
      if (answer != nullptr) answer->append(reinterpret_cast<const char*>(&result), sizeof result);
    } else if (result == nullptr) {
      return;
    } else if constexpr (std::is_same_v<Result, char*>) {
      if (answer != nullptr) *answer += result;
      geos_.call(&Api::GEOSFree_r, result);
    } else if constexpr (std::is_same_v<Result, compat::GeosSequence*>) {
      auto* pair = reinterpret_cast<GEOSCoordSequence*>(result);
      std::array<double, 4> xy{};
      if (answer != nullptr) geos_.call(&Api::GEOSCoordSeq_copyToBuffer_r, pair, xy.data(), 0, 0);
      for (const double ordinate : xy) take(ordinate, answer);
      geos_.call(&Api::GEOSCoordSeq_destroy_r, pair);
    } else {
      auto* geometry = reinterpret_cast<GEOSGeometry*>(result);
      if (answer != nullptr) *answer += geos_.bytes(geometry);
      api_.GEOSGeom_destroy_r(geos_.context, geometry);
    }
  }

  Geos& geos_;
  const Api& api_;
  std::array<Shape, 2> operands_;
  double distance_;
  const GEOSPreparedGeometry* prepared_ = nullptr;
  int next_operand_ = 0;
  int next_number_ = 0;
  bool takes_xy_ = false;
  double measured_ = 0;
  char* reason_ = nullptr;
  compat::GeosGeometry* location_ = nullptr;
};

struct HuntedFunction {
  std::string name;
  void (Invocation::*call)(void* function, std::string* answer);
  void* stock = nullptr;
  void* ours = nullptr;
};

/// All the answered functions that this GEOS has, but the query of a tree, which takes no pair.
template <compat::Symbol::Role kRole, class Result, class... Parameters>
void list(const Geos& geos, const std::string& name, std::vector<HuntedFunction>& functions) {
  if constexpr (kRole == compat::Symbol::answered && !std::is_void_v<Result>) {
    HuntedFunction function{name, &Invocation::call<Result, Parameters...>};
    if (geos.find(name + "_r", function.stock, function.ours)) functions.push_back(function);
  }
}

std::vector<HuntedFunction> hunted_functions(const Geos& geos) {
  using namespace compat;
  std::vector<HuntedFunction> functions;
#define GEOS_FUNCTION(role, age, name, ...) \
  list<Symbol::role, __VA_ARGS__>(geos, "GEOS" #name, functions);
#include "compat/symbols.def"
  return functions;
}

/// The seconds of one call, as the mean of `calls` on new copies of the geometries.
double time_calls(Geos& geos, const HuntedFunction& function, bool ours, const AwkwardPair& pair,
                  int calls, std::string* answer = nullptr) {
  const Api& api = ours ? geos.ours : geos.stock;
  GEOSGeometry* first = geos.call(&Api::GEOSGeom_clone_r, pair.first);
  GEOSGeometry* second = geos.call(&Api::GEOSGeom_clone_r, pair.second);
  const double seconds = seconds_of([&] {
    Invocation invocation(geos, api, first, second, pair.distance);
    for (int i = 0; i < calls; ++i)
      (invocation.*function.call)(ours ? function.ours : function.stock, answer);
  });
  for (GEOSGeometry* copy : {first, second}) api.GEOSGeom_destroy_r(geos.context, copy);
  return seconds / calls;
}

/// Our time as a share of the limit.
double share_of_limit(Times times) {
  return times.second / (kLimitFactor * times.first + kLimitSeconds);
}

/// The least of several tries on each side. A call that seems too slow gets more, to rule out
/// noise.
Times least_times(Geos& geos, const HuntedFunction& function, const AwkwardPair& pair, int calls) {
  Times least{HUGE_VAL, HUGE_VAL};
  double spent = 0;
  for (int tries = 0; tries == 0 || (share_of_limit(least) > 0.8 && tries < 15 && spent < 0.5);
       ++tries) {
    const Times times{time_calls(geos, function, false, pair, calls),
                      time_calls(geos, function, true, pair, calls)};
    least = {std::min(least.first, times.first), std::min(least.second, times.second)};
    spent += calls * (times.first + times.second);
  }
  return least;
}

/// In a child process. It gives no figures if stock crashes or takes too long.
Figures measure_case(Geos& geos, const HuntedFunction& function, const AwkwardPair& pair) {
  const auto on_signals = [](sighandler_t handler) {
    for (const int signal : {SIGSEGV, SIGABRT, SIGVTALRM}) std::signal(signal, handler);
  };
  on_signals([](int /*signal*/) { _exit(0); });
  const itimerval limit{.it_interval = {}, .it_value = {0, kLongestStockMicroseconds}};
  setitimer(ITIMER_VIRTUAL, &limit, nullptr);
  std::string expected;
  geos.message.clear();
  const double stock = time_calls(geos, function, false, pair, 1, &expected);
  const itimerval no_limit{};
  setitimer(ITIMER_VIRTUAL, &no_limit, nullptr);
  on_signals(SIG_DFL);

  const bool stock_failed = geos.message.find("TopologyException") != std::string::npos;
  alarm(60);
  std::string answer;
  const double ours = time_calls(geos, function, true, pair, 1, &answer);
  if (answer != expected && !stock_failed) throw std::runtime_error("the answers differ");
  const bool clearly_faster = stock > 1e-3 && ours < stock / 2;
  Times worst = clearly_faster ? Times{stock, ours} : least_times(geos, function, pair, 1);
  // Later calls are only a risk where stock is quick, so that an index may never repay.
  const bool repeats = worst.first < 2e-4;
  const Times repeated = repeats ? least_times(geos, function, pair, kRepeats) : worst;
  const bool repeated_is_worse = share_of_limit(repeated) > share_of_limit(worst);
  if (repeated_is_worse) worst = repeated;
  return {{"stock_ns", 1e9 * worst.first},
          {"ours_ns", 1e9 * worst.second},
          {"ratio", worst.first / worst.second},
          {"share_of_limit", share_of_limit(worst)},
          {"repeated", repeated_is_worse}};
}

struct Finding {
  std::string label;
  Figures figures;
  std::string error;

  [[nodiscard]] double share() const {
    return error.empty() ? figures.at("share_of_limit") : HUGE_VAL;
  }
};

void add_worst(Report& report, const std::string& name, std::vector<Finding> findings) {
  std::sort(findings.begin(), findings.end(),
            [](const Finding& a, const Finding& b) { return a.share() > b.share(); });
  for (Finding& finding : findings) {
    const bool met = finding.share() <= 1;
    if (met && &finding != findings.data()) break;
    const char* when = finding.figures["repeated"] != 0 ? ", repeated" : ", first";
    finding.figures.insert({{"cases", findings.size()}, {"met", met}});
    report.add_measured(kHuntTable, name + when, finding.label, finding.figures, finding.error);
  }
}

}  // namespace

void run_hunt(Geos& geos, Report& report, std::size_t cases) {
  const std::vector<HuntedFunction> functions = hunted_functions(geos);
  std::vector<std::vector<Finding>> findings(functions.size());
  // The library's first call to a GEOS sets it up, and so would cost every child a millisecond.
  geos.ours.GEOSisValid_r(geos.context, geos.parse("POINT (1 1)"));
  for (unsigned seed = 1; seed <= cases; ++seed) {
    const double limit = kSmallestLimit * std::pow(kLargestLimit / kSmallestLimit,
                                                   static_cast<double>(seed) / cases);
    const AwkwardPair pair = awkward_pair(geos, seed, std::lround(limit));
    for (std::size_t i = 0; i < functions.size(); ++i) {
      if (!report.admits(functions[i].name, pair.label)) continue;
      try {
        const Figures figures = in_child([&] { return measure_case(geos, functions[i], pair); });
        if (!figures.empty()) findings[i].push_back({pair.label, figures, ""});
      } catch (const std::runtime_error& error) {
        findings[i].push_back({pair.label, {}, error.what()});
      }
    }
    geos.destroy_kept();
  }
  for (std::size_t i = 0; i < functions.size(); ++i)
    add_worst(report, functions[i].name, findings[i]);
}

}  // namespace geos_turbo::bench
