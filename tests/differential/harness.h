// Calls stock and ours with the same input, and compares value, messages and floating-point flags.
#pragma once

#include <gtest/gtest.h>

#include <map>

#include "tests/differential/functions.h"
#include "tests/support/generators.h"

namespace geos_turbo::test {

class Differential : public ::testing::Test {
 protected:
  Differential();
  void TearDown() override;

  /// Names the case in any mismatch, and seeds the choice of limits, patterns and call families.
  Random& begin_case(std::uint64_t seed, std::string label = "");

  /// Makes `a` the first argument of what follows, and prepares it on both sides.
  void use(Session::Owned a);
  void use(const Figure& a) { use(session_.make(a)); }

  /// Compares the functions of `groups` on (a, b): all, or GEOSRelate and one in `sample` others.
  void compare(unsigned groups, const GEOSGeometry* b = nullptr, int sample = 1);
  void compare(unsigned groups, const Figure& b, int sample = 1) {
    compare(groups, session_.make(b).get(), sample);
  }
  /// Compares one function, and returns the route that ours took. Unless the arguments have a first
  /// geometry of their own, it is the one in use.
  std::string compare(const Function& function, Arguments arguments);

  /// The share of the calls so far, to functions whose names hold `part`, that went by `route`.
  /// A "$" in `part` matches the end of a name.
  [[nodiscard]] double share(const std::string& route, const std::string& part = "") const;

  /// Says that the engine should answer the calls from now on to functions whose names hold one of
  /// `parts`. The test fails unless it answers 99% of those, for each part.
  void engine_should_answer(std::vector<std::string> parts) { engines_own_ = std::move(parts); }

  [[nodiscard]] int mismatches() const { return mismatches_; }

  /// The promise's two exceptions must stay rare, or they could hide a fault of ours. These are
  /// shares of a test's calls. Tests that aim at what GEOS fails on raise them.
  struct {
    double excused = 0.002;
    double unchecked = 0.001;
    double stock_crashes = 0;
  } caps_;

  Session session_;
  Session::Owned a_;

 private:
  struct Outcome {
    std::string value;
    std::string messages;
    int flags = 0;
    bool crashed = false;

    [[nodiscard]] bool matches(const Outcome& stock) const {
      return value == stock.value && messages == stock.messages && (flags & ~stock.flags) == 0;
    }
  };

  Outcome run(const std::function<std::string(Session&, const Arguments&)>& side,
              const Arguments& arguments, bool may_leak = true);
  bool excused(const Function& function, Arguments arguments, const Outcome& stock,
               const Outcome& ours);
  std::optional<std::string> oracle_matrix(const Arguments& arguments, BoundaryRule rule);
  bool is_right_where_geos_fails(const Function& function, const Arguments& arguments,
                                 const std::string& value);
  void release();

  Random random_{0};
  std::string label_;
  const GEOSPreparedGeometry* stock_prepared_ = nullptr;
  const GEOSPreparedGeometry* our_prepared_ = nullptr;
  std::map<std::string, std::map<std::string, std::uint64_t>> routes_;
  std::uint64_t pairs_ = 0;
  std::uint64_t calls_ = 0;
  std::uint64_t excused_ = 0;
  std::uint64_t unchecked_ = 0;  // excused, and too big or too odd for the oracle
  std::uint64_t stock_crashes_ = 0;
  std::vector<std::string> engines_own_;
  std::map<std::string, std::map<std::string, std::uint64_t>> routes_of_engines_own_;
  int mismatches_ = 0;
};

}  // namespace geos_turbo::test
