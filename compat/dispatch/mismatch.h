// Verify mode's record of a call on which the two sides differed.
#pragma once

#include <vector>

#include "compat/operands/prepared.h"

namespace geos_turbo::compat {

/// What a call was asked, as far as the harness needs it to ask again.
struct Inputs {
  template <class... Parameters>
  explicit Inputs(Parameters... arguments) {
    (add(arguments), ...);
  }

  Geom a = nullptr;
  Geom b = nullptr;
  const char* pattern = nullptr;
  int number_count = 0;  ///< a limit, a length, a rule or flags; x and y; or a distance and style
  double numbers[5] = {};

 private:
  void add(Geom geometry) { (a == nullptr ? a : b) = geometry; }
  void add(Handle handle) { a = PreparedClass::of(handle)->base_of(handle); }
  void add(const char* text) { pattern = text; }
  void add(double number) { numbers[number_count++] = number; }
  void add(const void* /*where_the_answer_goes*/) {}
};

/// With SRID, Z and M; "-" for null.
std::vector<char> hex_wkb(const Call& call, Geom geometry);

/// Appends the line "FUNCTION \t other arguments \t hex WKB \t hex WKB or -".
void record_mismatch(const Call& call, const Inputs& inputs);

}  // namespace geos_turbo::compat
