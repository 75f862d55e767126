// Geometries that the module makes in order to put a question to PostGIS.
#pragma once

#include "compat/postgres/server.h"
#include "compat/postgres/stored_writer.h"

namespace geos_turbo::postgres {

/// A point, a line, or a polygon without holes, of up to `kVertices`.
template <std::size_t kVertices>
class PathDatum {
 public:
  PathDatum(std::uint32_t srid, Dimension dimension, std::span<const Point> vertices) {
    using Role = StoredWriter::Role;
    constexpr Role kRoles[] = {Role::point, Role::line, Role::shell};  // by dimension
    StoredWriter writer(srid, dimension);
    writer.add(kRoles[static_cast<std::size_t>(dimension)], vertices);
    if (VARHDRSZ + writer.size() > bytes_.size()) throw std::bad_alloc();
    SET_VARSIZE(bytes_.data(), VARHDRSZ + writer.size());
    writer.write(bytes_.data() + VARHDRSZ);
  }
  [[nodiscard]] Datum datum() const { return PointerGetDatum(bytes_.data()); }

 private:
  static constexpr std::size_t kMostHeaderBytes = 40;

  alignas(double) std::array<std::byte, kMostHeaderBytes + kVertices * sizeof(Point)> bytes_;
};

/// Calls a function of PostGIS that takes two geometries, and does not return null for these.
inline Datum ask_postgis(FmgrInfo& function, Datum a, Datum b) {
  volatile Datum result = 0;
  call_server([&] { result = FunctionCall2(&function, a, b); });
  return result;
}

}  // namespace geos_turbo::postgres
