// Reads PostGIS's stored form. No length or count in it is trusted, nor its alignment.
#pragma once

#include <optional>

#include "compat/postgres/stored_format.h"
#include "compat/rules/answer.h"

namespace geos_turbo::postgres {

using compat::Answer;
using compat::Done;
using compat::Reason;
using compat::Status;

struct Header {
  std::uint32_t srid;
  StoredType type;
  std::uint32_t ordinates;  ///< of each vertex, from 2 to 4
  std::uint32_t body;       ///< the offset of the type
  /// As stored, or as PostGIS works it out for a point. Short lines are stored without one too.
  std::optional<FloatBox> box;
  Point point;  ///< if that is the type

  [[nodiscard]] Dimension dimension() const {
    return static_cast<Dimension>((static_cast<std::uint32_t>(type) - 1) % 3);
  }
};

/// `value` is all that follows the length word. Refuses collections and curves.
Status read_header(Bytes value, Header& header);

/// Reads x and y. Refuses a geometry with an empty part, one that is Shape::misshapen(), and one
/// whose stored box is not its own.
Status read_shape(Bytes value, const Header& header, Shape& shape, Work& work);

struct StartAndBounds {
  Point first_vertex;
  Box bounds;
};

/// Scans a geometry without building a Shape. Returns nothing unless GEOS would accept the geometry
/// unchanged, its coordinates are in range, and its stored box is its own.
std::optional<StartAndBounds> read_start_and_bounds(Bytes value, const Header& header);

}  // namespace geos_turbo::postgres
