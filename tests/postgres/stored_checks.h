// What must hold of the module's parsers on any bytes. The fuzzer and the seeded tests share it.
#pragma once

#include <cstring>
#include <optional>
#include <vector>

#include "compat/postgres/pglz.h"
#include "compat/postgres/stored_reader.h"
#include "compat/postgres/stored_writer.h"
#include "src/locate/winding.h"
#include "src/valid/valid.h"

namespace geos_turbo::test {

using ByteString = std::vector<std::byte>;

inline ByteString written(const Shape& shape, std::uint32_t srid) {
  using enum OverlayResult::Role;
  postgres::StoredWriter writer(srid, shape.dimension());
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const auto role = shape.dimension() == Dimension::point  ? point
                      : shape.dimension() == Dimension::line ? line
                      : shape.is_hole(i)                     ? hole
                                                             : shell;
    writer.add(role, {shape.path(i).points, shape.path(i).segments + 1});
  }
  ByteString bytes(writer.size());
  writer.write(bytes.data());
  return bytes;
}

inline compat::Status read_stored(postgres::Bytes value, postgres::Header& header, Shape& shape) {
  Work work;
  const compat::Status status = postgres::read_header(value, header);
  return status ? read_shape(value, header, shape, work) : status;
}

struct StoredVerdict {
  std::optional<compat::Reason> refusal;  ///< nothing if the value was accepted
  bool consistent;
};

/// Whatever is accepted must be fit for the engine, and must survive being written and read again.
inline StoredVerdict check_stored(postgres::Bytes value) {
  postgres::Header header{};
  Shape shape;
  const compat::Status status = read_stored(value, header, shape);
  std::optional<postgres::StartAndBounds> seen;
  if (postgres::read_header(value, header)) seen = read_start_and_bounds(value, header);
  if (!status) return {status.reason(), true};
  if (!seen || seen->first_vertex != shape.vertices()[0] || !seen->bounds.covers(shape.bounds()) ||
      !shape.bounds().covers(seen->bounds)) {
    return {std::nullopt, false};
  }
  Work work;
  bool ambiguous = false;
  is_sound(shape, work);
  if (shape.dimension() == Dimension::area) {
    locate_by_winding(shape, shape.vertices()[0], work, ambiguous);
  }
  const ByteString once = written(shape, header.srid);
  Shape again;
  return {std::nullopt, read_stored(once, header, again) && written(again, header.srid) == once};
}

/// The pglz format, a byte at a time.
inline std::optional<ByteString> decompress_slowly(postgres::Bytes compressed, std::size_t size) {
  ByteString out;
  std::size_t at = 0;
  const auto next = [&] {
    return at++ < compressed.size() ? std::to_integer<int>(compressed[at - 1]) : 0;
  };
  while (at < compressed.size() && out.size() < size) {
    const int flags = next();
    for (int item = 0; item < 8 && at < compressed.size(); ++item) {
      const int first = next();
      if ((flags >> item & 1) == 0) {
        out.push_back(static_cast<std::byte>(first));
        continue;
      }
      const std::size_t back = first / 16 * 256 + next();
      if (back == 0 || back > out.size()) return std::nullopt;
      for (int count = 3 + first % 16 + (first % 16 == 15 ? next() : 0); count > 0; --count) {
        out.push_back(out[out.size() - back]);
      }
    }
  }
  return at == compressed.size() && out.size() == size ? std::optional(out) : std::nullopt;
}

inline bool decompresses_alike(postgres::Bytes compressed, std::size_t size) {
  ByteString out(size);
  const bool decompressed = postgres::decompress_pglz(compressed, out);
  return decompress_slowly(compressed, size) == (decompressed ? std::optional(out) : std::nullopt);
}

}  // namespace geos_turbo::test
