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
  /// If set, it must return true once before `answer` is used for a PostGIS. It makes calls of its
  /// own to `call.site.postgis`, and ignores the call's arguments.
  bool (*matches_specimens)(Call& call) = nullptr;
};

/// What is known of a function at one address, and so in one PostGIS.
struct KnownFunction {
  PGFunction address;
  Libraries libraries;
  std::optional<bool> matches_specimens;
};

inline constexpr std::size_t kFunctionCount = 21;
std::span<const Function, kFunctionCount> functions();

/// The function that an OID stands for, whatever its name and schema, or null.
const Function* recognise(Oid function);

/// Looks each address up only once. The result lasts until `function` comes with another address.
KnownFunction& known_function(const Function& function, PGFunction address);

}  // namespace geos_turbo::postgres
