#include "compat/postgres/stored_writer.h"

#include <cstring>

namespace geos_turbo::postgres {

void StoredWriter::add(Role role, std::span<const Point> vertices) {
  if (role != Role::hole) {
    const Dimension dimension = role == Role::shell  ? Dimension::area
                                : role == Role::line ? Dimension::line
                                                     : Dimension::point;
    Box bounds = parts_.empty() ? box_of(vertices[0]) : bounds_;
    for (const Point vertex : vertices) bounds = bounds.joined(box_of(vertex));
    bounds_ = bounds;
    parts_.push_back({dimension, static_cast<std::uint32_t>(paths_.size()), 0});
  }
  ++parts_.back().paths;
  paths_.push_back({vertices.data(), static_cast<std::uint32_t>(vertices.size())});
}

/// PostGIS stores no box for a point or a line of one segment, whose coordinates already give it.
bool StoredWriter::needs_box() const {
  return paths_.size() > 1 || (paths_.size() == 1 && paths_[0].count > 2);
}

bool StoredWriter::box_has_zero() const {
  return needs_box() &&
         (bounds_.min_x == 0 || bounds_.min_y == 0 || bounds_.max_x == 0 || bounds_.max_y == 0);
}

std::size_t StoredWriter::size() const {
  std::size_t bytes = kSridAndFlags + (needs_box() ? sizeof(StoredBox) : 0) +
                      (parts_.size() != 1 ? sizeof(TypeAndCount) : 0);
  for (const Part& part : parts_) {
    bytes += sizeof(TypeAndCount);
    if (part.dimension == Dimension::area) bytes += ring_table_bytes(part.paths);
  }
  for (const Path& path : paths_) bytes += path.count * sizeof(Point);
  return bytes;
}

void StoredWriter::write(std::byte* out) const {
  const auto put = [&](const auto& item) {
    std::memcpy(out, &item, sizeof item);
    out += sizeof item;
  };
  for (const int shift : {16, 8, 0}) put(static_cast<std::uint8_t>(srid_ >> shift));
  put(static_cast<std::uint8_t>(kVersion2 | (needs_box() ? kHasBox : 0)));
  if (needs_box()) {
    const FloatBox box = rounded_outwards(bounds_);
    put(StoredBox{box.min_x, box.max_x, box.min_y, box.max_y});
  }

  if (parts_.empty()) put(TypeAndCount{single_type(empty_dimension_), 0});
  if (parts_.size() > 1) {
    const Dimension first = parts_[0].dimension;
    put(TypeAndCount{first == parts_.back().dimension ? multi_type(first) : StoredType::collection,
                     static_cast<std::uint32_t>(parts_.size())});
  }
  for (const Part& part : parts_) {
    const std::span<const Path> paths(paths_.data() + part.first_path, part.paths);
    put(single_type(part.dimension));
    if (part.dimension == Dimension::area) put(part.paths);
    for (const Path& path : paths) put(path.count);
    if (part.dimension == Dimension::area && part.paths % 2 == 1) put(std::uint32_t{0});
    for (const Path& path : paths) {
      std::memcpy(out, path.vertices, path.count * sizeof(Point));
      out += path.count * sizeof(Point);
    }
  }
}

}  // namespace geos_turbo::postgres
