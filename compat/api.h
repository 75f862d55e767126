// The types of GEOS's C API, and the list of its functions that symbols.def names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>

namespace geos_turbo::compat {

struct GeosBufferParams;
struct GeosContext;
struct GeosGeometry;
struct GeosMakeValidParams;
struct GeosPrepared;
struct GeosSequence;
struct GeosTree;

using Context = GeosContext*;
using Geom = const GeosGeometry*;
using Handle = const GeosPrepared*;
using TreeCallback = void (*)(void*, void*);
using ProgressCallback = void (*)(double, const char*, void*);

/// GEOS's type ids. `other` is a curve, a type of some later GEOS, or no geometry of this GEOS.
enum class GeometryType : std::int8_t {
  point,
  line,
  ring,
  polygon,
  multi_point,
  multi_line,
  multi_polygon,
  collection,
  other,
};

/// What a GEOS predicate returns after it has reported an error.
inline constexpr char kPredicateError = 2;

enum class Function : std::uint8_t {
#define GEOS_FUNCTION(role, age, name, ...) name,
#include "compat/symbols.def"
};

struct Symbol {
  enum Role : std::uint8_t { answered, watched, helper };
  enum Age : std::uint8_t { classic, recent, context };

  Role role;
  Age age;
  const char* name;
  const char* name_r;
};

/// In the order of Function.
inline constexpr Symbol kSymbols[] = {
#define GEOS_FUNCTION(role, age, name, ...) \
  {Symbol::role, Symbol::age, "GEOS" #name, "GEOS" #name "_r"},
#include "compat/symbols.def"
};
inline constexpr std::size_t kFunctionCount = std::size(kSymbols);

constexpr const char* name_of(Function function) {
  return kSymbols[static_cast<std::size_t>(function)].name;
}

}  // namespace geos_turbo::compat
