#include "compat/functions/network.h"

#include "compat/dispatch/mismatch.h"
#include "compat/functions/specimen_check.h"
#include "compat/geos/source_paths.h"
#include "compat/rules/network.h"
#include "src/network/line_merge.h"
#include "src/network/polygonize.h"

namespace geos_turbo::compat {
namespace {

/// GEOS makes its result with the factory of the first line that it takes.
Status add_line(const View& line, SourcePaths& source) {
  if (line.dimension() != Dimension::line || line.is_multi()) return Done{};
  // One of no length is not taken, so until a line is sure to be, each is checked.
  const bool after_first =
      !source.list.paths.empty() && source.list.vertices[0] != source.list.vertices[1];
  if (!after_first && !line.has_default_factory()) return Reason::precision;
  return source.add(line, PathList::Role::line);
}

/// GEOS passes over a point faster than we do. What we gain on a line makes up for about eight.
bool is_mostly_points(const View& geometry) {
  if (!geometry.is_collection()) return geometry.type() == GeometryType::multi_point;
  std::int64_t gain = 0;
  geometry.each_path([&](const View& path) {
    gain += path.is_point() ? -1 : 8;
    return true;
  });
  return gain < 0;
}

/// A few long lines have little to merge. We would gain a third on copying them, or lose more than
/// that to the page faults of our buffers.
bool is_few_long_lines(const View& geometry) {
  constexpr std::size_t kVerticesPerLine = 512;
  return geometry.type() != GeometryType::other && geometry.part_count() < kManyParts &&
         geometry.vertex_count() > kVerticesPerLine * geometry.part_count();
}

Status add_lines(const View& geometry, bool every_path, SourcePaths& source) {
  if (geometry.is_point()) return Done{};
  if (is_mostly_points(geometry)) return Reason::faster;
  Status added = source.admit(geometry);
  if (!added) return added;
  if (source.list.paths.empty()) source.reserve(geometry);
  if (every_path) {
    geometry.each_path(
        [&](const View& path) { return static_cast<bool>(added = add_line(path, source)); });
    return added;
  }
  for (std::size_t i = 0, parts = geometry.part_count(); added && i < parts; ++i) {
    added = add_line(geometry.part(i), source);
  }
  return added;
}

Answer<GeosGeometry*> merge(const View& lines, bool directed) {
  const Call& call = lines.call();
  const Behaviour& geos = call.geos.behaviour;
  if (is_few_long_lines(lines)) return Reason::faster;
  SourcePaths source(call);
  if (const Status added = add_lines(lines, merges_every_path(geos), source); !added) {
    return added.reason();
  }
  if (source.list.paths.empty()) return Reason::empty;
  if (merge_misreads_repeats(geos) && repeats_or_doubles_back(source.list)) return Reason::quirk;

  Work work;
  VertexSelection chains;
  if (!line_merge(source.list, directed, chains, work)) return Reason::quirk;
  if (work.rounding_sensitive) return Reason::rounding;
  PartList parts(call);
  for (const PathList::Path& chain : chains.paths) {
    parts.add(source.write(chains.numbers(chain), GeometryType::line));
  }
  const auto type = parts.size() > 0 ? GeometryType::multi_line : GeometryType::collection;
  return release_with_srid(call, parts.take_one_or(type),
                           call.geos.GetSRID(call.context, lines.geometry()));
}

Answer<GeosGeometry*> polygonize_all(const Call& call, std::span<const Geom> geometries) {
  Work work;
  call.allow_interrupts(work);
  SourcePaths source(call);
  int srid = 0;
  for (const Geom geometry : geometries) {
    work.spend(32);
    if (const Status added = add_lines({call, geometry}, true, source); !added) {
      return added.reason();
    }
    if (srid == 0 && polygonize_keeps_srid(call.geos.behaviour)) {
      srid = call.geos.GetSRID(call.context, geometry);
    }
  }
  if (source.list.paths.empty()) return Reason::empty;

  Faces faces;
  if (!polygonize(source.list, false, faces, work)) return Reason::quirk;
  if (work.rounding_sensitive) return Reason::rounding;
  PartList polygons(call);
  PartList rings(call);
  for (const PathList::Path& ring : faces.paths) {
    work.spend(64);
    rings.add(source.write(faces.numbers(ring), GeometryType::ring));
    if (&ring == &faces.paths.back() || (&ring)[1].role == PathList::Role::shell) {
      polygons.add(rings.take_polygon());
    }
  }
  return release_with_srid(call, polygons.take_collection(GeometryType::collection), srid);
}

bool networks_match(const Argument& specimen) {
  const Call& call = specimen.call();
  const Geom geometry = specimen.geometry();
  for (const bool directed : {false, true}) {
    const auto stock = directed ? call.geos.LineMergeDirected : call.geos.LineMerge;
    OwnedGeometry expected = own(call, stock(call.context, geometry));
    const auto ours = merge(specimen, directed);
    if (!agrees_with_geos(call, ours, std::move(expected))) return false;
  }
  OwnedGeometry expected = own(call, call.geos.Polygonize(call.context, &geometry, 1));
  const auto ours = polygonize_all(call, {&geometry, 1});
  return agrees_with_geos(call, ours, std::move(expected));
}

constexpr SpecimenFamily kNetworks{"Line merges and polygonizations", &Geos::network_check,
                                   kNetworkSpecimens, networks_match};

}  // namespace

namespace functions {

Answer<GeosGeometry*> LineMerge::answer(const Call& call, const Argument& a) {
  return may_construct(call, kNetworks) ? merge(a, false) : Reason::version;
}

Answer<GeosGeometry*> LineMergeDirected::answer(const Call& call, const Argument& a) {
  return may_construct(call, kNetworks) ? merge(a, true) : Reason::version;
}

Answer<GeosGeometry*> Polygonize::answer(const Call& call, const Geom* geometries, unsigned count) {
  if (geometries == nullptr) return Reason::argument;
  return may_construct(call, kNetworks) ? polygonize_all(call, {geometries, count})
                                        : Reason::version;
}

void Polygonize::record(const Call& call, const Geom* geometries, unsigned count) {
  PartList copies(call);
  for (const Geom geometry : std::span(geometries, count)) {
    copies.add(own(call, call.geos.Geom_clone(call.context, geometry)));
  }
  const OwnedGeometry all = copies.take_collection(GeometryType::collection);
  record_mismatch(call, Inputs(Geom{all.get()}));
}

}  // namespace functions
}  // namespace geos_turbo::compat
