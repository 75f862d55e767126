// Intercepts the calls of a PostGIS function at one place in a query.
#pragma once

#include "compat/postgres/functions.h"

namespace geos_turbo::postgres {

/// Makes `info` call us instead, if it is for a function that we answer.
void intercept(FmgrInfo& info);

/// The calls of one function in this session, by who answered.
struct CallCounts {
  std::uint64_t engine;
  std::uint64_t mismatch;
  std::uint64_t handed_on[std::size(compat::kReasonNames)];  ///< indexed by Reason
};

CallCounts& counts_of(const Function& function);

}  // namespace geos_turbo::postgres
