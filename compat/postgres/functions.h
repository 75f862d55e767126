// The functions of PostGIS that we answer, and how they are recognised.
#pragma once

#include <span>

#include "compat/postgres/call.h"

namespace geos_turbo::postgres {

/// What follows the geometries.
enum class LastArgument : std::uint8_t { none, number, pattern };
enum class ResultType : std::uint8_t { by_value, by_reference };

struct Function {
  const char* name;    ///< as the view shows it
  const char* symbol;  ///< in PostGIS's library
  int geometries;
  LastArgument last_argument;
  ResultType result;
  Answer<Datum> (*answer)(Call&);
};

inline constexpr std::size_t kFunctionCount = 18;
std::span<const Function, kFunctionCount> functions();

/// The function that an OID stands for, whatever its name and schema, or null.
const Function* recognise(Oid function);

/// Libraries::of() the address of `function`. It looks each address up only once.
const Libraries& libraries_of(const Function& function, PGFunction address);

}  // namespace geos_turbo::postgres
