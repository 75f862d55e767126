#include "tests/differential/harness.h"

#include <array>
#include <cfenv>
#include <csetjmp>
#include <csignal>
#include <iomanip>
#include <iostream>
#include <mutex>

#include "tests/oracle/oracle.h"
#include "tests/support/leaks.h"

namespace geos_turbo::test {
namespace {

constexpr int kMismatchesShown = 8;
constexpr int kOracleVertices = 300;  // the oracle is cubic
constexpr double kLeastEngineShare = 0.99;
constexpr int kWatchedFlags = FE_ALL_EXCEPT & ~FE_INEXACT;

// Stock GEOS crashes on some of our inputs. The harness jumps out and carries on.
sigjmp_buf crash_exit;
volatile sig_atomic_t crash_expected = 0;

struct sigaction former_actions[NSIG];

void on_crash(int number) {
  if (crash_expected != 0) siglongjmp(crash_exit, 1);
  sigaction(number, &former_actions[number], nullptr);  // a fuzzer's, which saves the input
  std::raise(number);
}

/// On a stack of their own, since an endless recursion is one of the crashes.
void catch_crashes() {
  static std::array<char, 1 << 18> room;
  const stack_t stack{.ss_sp = room.data(), .ss_flags = 0, .ss_size = room.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = SA_NODEFER | SA_ONSTACK;
  for (const int number : {SIGSEGV, SIGABRT}) sigaction(number, &action, &former_actions[number]);
}

std::string random_pattern(Random& random) {
  std::string pattern(9, '*');
  for (int n = random.below(4); n > 0; --n) random.pick(pattern) = "TTFF012"[random.below(7)];
  return random.one_in(200) ? (random.one_in(2) ? "t*f**F***" : "T*") : pattern;
}

bool matches(const std::string& matrix, const std::string& pattern) {
  for (std::size_t i = 0; i < 9; ++i) {
    if (pattern[i] != '*' && (pattern[i] == 'T' ? matrix[i] == 'F' : matrix[i] != pattern[i]))
      return false;
  }
  return true;
}

/// What a relation's function gives for a matrix, by the OGC's definitions.
std::string answer_for(const Function& function, const Arguments& arguments,
                       const std::string& matrix, int a, int b) {
  const auto is = [&](const char* pattern) { return matches(matrix, pattern); };
  const bool meet = !is("FF*FF****");
  const std::pair<const char*, bool> predicates[] = {
      {"Intersects", meet},
      {"Disjoint", !meet},
      {"ContainsProperly", is("T**FF*FF*")},
      {"Contains", is("T*****FF*")},
      {"Within", is("T*F**F***")},
      {"Covers", meet && is("******FF*")},
      {"CoveredBy", meet && is("**F**F***")},
      {"Touches", meet && is("F********")},
      {"Crosses", a < b   ? is("T*T******")
                  : a > b ? is("T*****T**")
                          : a == 1 && is("0********")},
      {"Overlaps", a == b && is(a == 1 ? "1*T***T**" : "T*T***T**")},
      {"Equals", a == b && is("T*F**FFF*")},
      {"Pattern", arguments.pattern.size() == 9 && matches(matrix, arguments.pattern)}};
  for (const auto& [name, holds] : predicates) {
    if (function.name.find(name) != std::string::npos) return holds ? "1" : "0";
  }
  return matrix;
}

}  // namespace

Differential::Differential() : a_(session_.own(nullptr)) {
  last_route();
  session_.adopt_global_context();
  static std::once_flag once;
  std::call_once(once, catch_crashes);
}

void Differential::TearDown() {
  release();
  EXPECT_EQ(mismatches_, 0);
  // One bad input brings many such calls, so a shortened run is allowed as many as the whole run.
  const double whole_run = static_cast<double>(calls_) * 100 / std::min<double>(scaled(100), 100);
  const auto at_most = [&](double share) {
    return 2 + static_cast<std::uint64_t>(share * whole_run);
  };
  EXPECT_LE(excused_, at_most(caps_.excused));
  EXPECT_LE(unchecked_, at_most(caps_.unchecked));
  EXPECT_LE(stock_crashes_, at_most(caps_.stock_crashes));
  for (auto& [part, routes] : routes_of_engines_own_) {
    double calls = 0;
    for (const auto& [route, count] : routes) calls += static_cast<double>(count);
    EXPECT_GE(static_cast<double>(routes["engine"]) / calls, kLeastEngineShare)
        << part << ' ' << ::testing::PrintToString(routes);
  }
  std::map<std::string, std::uint64_t> totals;
  for (const auto& [name, routes] : routes_) {
    for (const auto& [route, calls] : routes) totals[route] += calls;
  }
  std::cout << "GEOS " << STOCK(GEOSversion)() << ": pairs=" << pairs_ << " excused=" << excused_
            << " unchecked=" << unchecked_ << " stock_crashes=" << stock_crashes_;
  for (const auto& [route, calls] : totals) std::cout << ' ' << route << '=' << calls;
  std::cout << '\n';
}

Random& Differential::begin_case(std::uint64_t seed, std::string label) {
  label_ = label.empty() ? "seed " + std::to_string(seed) : std::move(label);
  return random_ = Random(seed);
}

void Differential::release() {
  a_.reset();  // first, as Shapely does
  if (stock_prepared_ != nullptr)
    STOCK(GEOSPreparedGeom_destroy_r)(session_.context, stock_prepared_);
  if (our_prepared_ != nullptr) OURS(GEOSPreparedGeom_destroy_r)(session_.context, our_prepared_);
  stock_prepared_ = our_prepared_ = nullptr;
}

void Differential::use(Session::Owned a) {
  release();
  a_ = std::move(a);
  session_.messages.clear();
  stock_prepared_ = STOCK(GEOSPrepare_r)(session_.context, a_.get());
  const std::string expected = std::exchange(session_.messages, "");
  our_prepared_ = random_.one_in(2) ? OURS(GEOSPrepare)(a_.get())
                                    : OURS(GEOSPrepare_r)(session_.context, a_.get());
  EXPECT_EQ(session_.messages, expected) << label_;
  EXPECT_EQ(our_prepared_ == nullptr, stock_prepared_ == nullptr) << label_;
}

void Differential::compare(unsigned groups, const GEOSGeometry* b, int sample) {
  Arguments arguments{.b = b};
  arguments.rule = random_.one_in(100) ? 7 : random_.between(1, 4);
  arguments.flags = random_.below(2);
  arguments.pattern = random_pattern(random_);
  const bool point = b != nullptr && STOCK(GEOSGeomTypeId_r)(session_.context, b) == GEOS_POINT &&
                     STOCK(GEOSisEmpty_r)(session_.context, b) == 0;
  if (point) {
    STOCK(GEOSGeomGetX_r)(session_.context, b, &arguments.xy.x);
    STOCK(GEOSGeomGetY_r)(session_.context, b, &arguments.xy.y);
  }
  if ((groups & kDistances) == 0) arguments.limit = random_.uniform(-1.2, 1.2);
  if ((groups & kDistances) != 0 && b != nullptr) {
    run(
        [&](Session& session, const Arguments& /*unused*/) {
          STOCK(GEOSDistance_r)(session.context, a_.get(), b, &arguments.limit);
          return "";
        },
        arguments);
    constexpr double kFactors[] = {0, 0.5, 0.999, 1, 1.001, 2, 10, 0.9, 1.1, -1};
    arguments.limit = (arguments.limit + (random_.one_in(4) ? 0.5 : 0)) * random_.pick(kFactors);
  }
  pairs_ += b != nullptr ? 1 : 0;
  // A different function goes first each time, since the first call is special to both sides.
  const std::size_t start = random_.below(functions().size());
  for (std::size_t i = 0; i < functions().size(); ++i) {
    const Function& function = functions()[(start + i) % functions().size()];
    if ((function.group & groups) == 0 || (function.takes_xy() && !point) ||
        (function.prepared() && stock_prepared_ == nullptr)) {
      continue;
    }
    // Stock's linear referencing often crashes on anything but lines.
    const bool along =
        function.name.starts_with("GEOSProject") || function.name.starts_with("GEOSInterpolate");
    if (along && STOCK(GEOSGeom_getDimensions_r)(session_.context, a_.get()) != 1 &&
        !random_.one_in(20))
      continue;
    if (function.name == "GEOSRelate" || random_.one_in(sample)) compare(function, arguments);
  }
}

Differential::Outcome Differential::run(
    const std::function<std::string(Session&, const Arguments&)>& side, const Arguments& arguments,
    bool may_leak) {
  const LeaksIgnored ignored(may_leak);
  session_.messages.clear();
  std::feclearexcept(kWatchedFlags);
  if (sigsetjmp(crash_exit, 0) != 0) {
    crash_expected = 0;
    return {"crash", "", 0, true};
  }
  crash_expected = 1;
  std::string value = side(session_, arguments);
  crash_expected = 0;
  return {std::move(value), session_.messages, std::fetestexcept(kWatchedFlags), false};
}

std::string Differential::compare(const Function& function, Arguments arguments) {
  if (arguments.a == nullptr) arguments.a = a_.get();
  arguments.prepared = stock_prepared_;
  ++calls_;
  const Outcome stock = run(function.stock, arguments);
  if (stock.crashed) {
    ++stock_crashes_;
    return "crash";
  }
  arguments.prepared = our_prepared_;
  const auto& our_side = random_.one_in(2) ? function.ours : function.ours_plain;
  const bool geos_may_recover =
      (function.group & (kOverlays | kRepairs | kUnaryUnions | kBuffers)) != 0;
  const Outcome ours =
      run(our_side, arguments, stock.messages.find("E: ") != std::string::npos || geos_may_recover);
  std::string route = last_route();
  // Where the engine did the work, a second call shows that it leaks nothing.
  if (geos_may_recover && route == "engine" && __lsan_disable != nullptr)
    run(our_side, arguments, false);
  ++routes_[function.name][route];
  for (const std::string& part : engines_own_) {
    if ((function.name + "$").find(part) != std::string::npos)
      ++routes_of_engines_own_[part][route];
  }

  if (ours.matches(stock)) return route;
  if (excused(function, arguments, stock, ours)) {
    ++excused_;
  } else if (++mismatches_ <= kMismatchesShown) {
    ADD_FAILURE() << function.name << " differs, " << label_ << ", route " << route
                  << "\n  A: " << session_.describe(arguments.a)
                  << "\n  B: " << session_.describe(arguments.b) << "\n  pattern "
                  << arguments.pattern << ", rule " << arguments.rule << ", limit "
                  << std::setprecision(17) << arguments.limit << ", style "
                  << arguments.style.quad_segs << ' ' << arguments.style.cap << ' '
                  << arguments.style.join << ' ' << arguments.style.mitre_limit
                  << "\n  stock: " << stock.value << ' ' << stock.messages << " flags "
                  << stock.flags << "\n  ours:  " << ours.value << ' ' << ours.messages << " flags "
                  << ours.flags << "\n  oracle: "
                  << oracle_matrix(arguments, BoundaryRule::mod2).value_or("not asked");
  }
  return route;
}

/// The two exceptions to the promise.
bool Differential::excused(const Function& function, Arguments arguments, const Outcome& stock,
                           const Outcome& ours) {
  if (ours.crashed) return false;
  if (stock.messages.find("TopologyException") != std::string::npos && ours.messages.empty() &&
      (function.group & kRelations) != 0 && (ours.flags & ~stock.flags) == 0 &&
      is_right_where_geos_fails(function, arguments, ours.value)) {
    return true;
  }
  // Once an overlay reaches snap-rounding, stock's own answer can change from call to call.
  if ((function.group & (kOverlays | kUnaryUnions | kRepairs)) != 0) {
    for (int call = 0; call < 8; ++call) {
      const Outcome again = run(function.stock, arguments);
      if (again.value != stock.value || again.messages != stock.messages) return true;
    }
  }
  if (!function.prepared()) return false;
  arguments.prepared = STOCK(GEOSPrepare_r)(session_.context, a_.get());
  bool possible = false;
  for (int call = 0; call < 3 && !possible; ++call) {
    possible = ours.matches(run(function.stock, arguments));
  }
  STOCK(GEOSPreparedGeom_destroy_r)(session_.context, arguments.prepared);
  return possible;
}

bool Differential::is_right_where_geos_fails(const Function& function, const Arguments& arguments,
                                             const std::string& value) {
  const bool has_rule = function.name == "GEOSRelateBoundaryNodeRule";
  const auto matrix =
      oracle_matrix(arguments, static_cast<BoundaryRule>(has_rule ? arguments.rule - 1 : 0));
  unchecked_ += matrix ? 0 : 1;
  const auto dimension = [&](const GEOSGeometry* geometry) {
    return STOCK(GEOSGeom_getDimensions_r)(session_.context, geometry);
  };
  return !matrix || value == answer_for(function, arguments, *matrix, dimension(arguments.a),
                                        dimension(arguments.b));
}

std::optional<std::string> Differential::oracle_matrix(const Arguments& arguments,
                                                       BoundaryRule rule) {
  if (arguments.b == nullptr) return std::nullopt;
  const auto first = session_.figure(arguments.a);
  const auto second = session_.figure(arguments.b);
  const auto vertices = STOCK(GEOSGetNumCoordinates_r);
  if (!first || !second ||
      vertices(session_.context, arguments.a) + vertices(session_.context, arguments.b) >
          kOracleVertices) {
    return std::nullopt;
  }
  try {
    return exact_relate(*first, *second, rule);
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
}

double Differential::share(const std::string& route, const std::string& part) const {
  double taken = 0;
  double all = 0;
  for (const auto& [name, routes] : routes_) {
    if ((name + "$").find(part) == std::string::npos) continue;
    for (const auto& [each, calls] : routes) {
      all += static_cast<double>(calls);
      if (each == route) taken += static_cast<double>(calls);
    }
  }
  return all > 0 ? taken / all : -1;
}

}  // namespace geos_turbo::test
