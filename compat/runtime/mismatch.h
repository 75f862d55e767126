// Verify mode's record of a call on which the two sides differed.
#pragma once

#include "compat/calls/call.h"
#include "compat/runtime/options.h"

namespace geos_turbo::compat {

/// What a call was asked, as far as the harness needs it to ask again.
struct Inputs {
  Geom a = nullptr;
  Geom b = nullptr;
  const char* pattern = nullptr;
  int number_count = 0;  ///< a limit, a rule or flags; or x and y
  double numbers[2] = {};
};

Options::Path mismatch_path();

/// Appends the line "FUNCTION \t other arguments \t hex WKB \t hex WKB or -".
void record_mismatch(const Call& call, const Inputs& inputs);

// Whether two results are the same to the bit. Each frees the second, which is ours.
inline bool same_then_free(const Call& /*call*/, char stock, char ours) { return stock == ours; }
bool same_then_free(const Call& call, const char* stock, char* ours);
bool same_then_free(const Call& call, Geom stock, GeosGeometry* ours);
bool same_then_free(const Call& call, const GeosSequence* stock, GeosSequence* ours);
bool same_then_free(const Call& call, Measure stock, Measure ours);

}  // namespace geos_turbo::compat
