// Standing in for a function of PostGIS at one place in a query.
#pragma once

#include "compat/postgres/functions.h"

namespace geos_turbo::postgres {

/// Makes `info` call us instead, if it is for a function that we answer.
void stand_in(FmgrInfo& info);

/// The calls of this session.
std::uint64_t& call_count(const Function& function, Reason reason);

}  // namespace geos_turbo::postgres
