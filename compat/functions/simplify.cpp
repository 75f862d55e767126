#include "compat/functions/simplify.h"

#include "compat/functions/intermediate.h"
#include "compat/functions/specimen_check.h"
#include "compat/geos/source_paths.h"
#include "compat/rules/simplify.h"

namespace geos_turbo::compat {
namespace {

/// For each vertex, about a third of what GEOS spends on indexing its segment.
constexpr std::int64_t kSimplifyBudget = 128;

class Simplification {
 public:
  Simplification(const View& whole, bool preserves_topology)
      : call_(whole.call()),
        whole_(whole),
        preserves_topology_(preserves_topology),
        source_(call_) {}

  Answer<GeosGeometry*> run(double tolerance) {
    if (!std::isgreaterequal(tolerance, 0.0)) return Reason::argument;
    if (const Status admitted = source_.admit(whole_); !admitted) return admitted.reason();
    source_.reserve(whole_);
    if (const Status read = read_paths(whole_); !read) return read.reason();
    if (source_.list.paths.empty()) return Reason::empty;
    if (const Status chosen = choose_vertices(tolerance); !chosen) return chosen.reason();

    OwnedGeometry result = rebuild(whole_);
    // Releases differ on whether an empty result has Z, and on which Z a repair keeps.
    if (source_.has_z() && (!result || has_invalid_area_)) return Reason::z_or_m;
    if (!result) {
      result = whole_.is_multi() ? PartList(call_).take_collection(whole_.type())
                                 : own(call_, call_.geos.Geom_createEmptyPolygon(call_.context));
    }
    return release_with_srid(call_, std::move(result),
                             call_.geos.GetSRID(call_.context, whole_.geometry()));
  }

 private:
  Status read_paths(const View& geometry) {
    using Role = PathList::Role;
    if (geometry.is_point()) return Done{};
    if (geometry.type() == GeometryType::line) return read_path(geometry, Role::line);
    if (geometry.type() == GeometryType::ring) return read_path(geometry, Role::shell);
    Status read = Done{};
    if (geometry.is_polygon()) {
      read = read_path(geometry.shell(), Role::shell);
      for (std::size_t i = 0, holes = geometry.hole_count(); read && i < holes; ++i) {
        read = read_path(geometry.hole(i), Role::hole);
      }
      return read;
    }
    for (std::size_t i = 0, parts = geometry.part_count(); read && i < parts; ++i) {
      const View part = geometry.part(i);
      const bool fits = !part.is_multi() && part.type() != GeometryType::ring &&
                        part.dimension() == geometry.dimension();
      read = fits || geometry.is_collection() ? read_paths(part) : Reason::collection;
    }
    return read;
  }

  Status read_path(const View& path, PathList::Role role) {
    const std::size_t count = path.coordinates().size();
    if (role != PathList::Role::line && count > 0 && count < 4) return Reason::collapsed;
    return source_.add(path, role);
  }

  Status choose_vertices(double tolerance) {
    const Behaviour& geos = call_.geos.behaviour;
    PathList& paths = source_.list;
    Work work;
    if (!preserves_topology_) {
      simplify(paths, tolerance, plain_simplify_moves_ring_start(geos), kept_);
      return hole_outlives_shell() ? Reason::collapsed : Status(Done{});
    }
    if (paths.paths.size() > 1 && !simplifies_paths_in_order(geos)) return Reason::quirk;
    work.limit_to(kFixedBudget + kSimplifyBudget * paths.vertices.size());
    if (!simplify_preserving_topology(paths, tolerance, topology_rules(geos), kept_, work)) {
      return Reason::quirk;
    }
    return work.rounding_sensitive ? Reason::rounding : Status(Done{});
  }

  static bool has_collapsed(const PathList::Path& ring) { return ring.count < 4; }

  [[nodiscard]] bool hole_outlives_shell() const {
    bool shell_collapsed = false;
    for (const PathList::Path& path : kept_.paths) {
      if (path.role != PathList::Role::hole) shell_collapsed = has_collapsed(path);
      if (path.role == PathList::Role::hole && shell_collapsed && !has_collapsed(path)) return true;
    }
    return false;
  }

  /// Takes the geometry's paths from `kept_`. Null if nothing is left of it.
  OwnedGeometry rebuild(const View& geometry) {
    OwnedGeometry made = rebuild_unchecked(geometry);
    const bool is_area = geometry.is_polygon() || geometry.type() == GeometryType::multi_polygon;
    if (!made || !is_area || preserves_topology_) return made;
    Work work;
    if (is_valid_area({call_, made.get()}, work)) return made;
    has_invalid_area_ = true;
    return source_.has_z() ? nothing() : buffer_by_zero(call_, made.get());
  }

  OwnedGeometry rebuild_unchecked(const View& geometry) {
    if (geometry.is_multi()) {
      PartList parts(call_);
      for (std::size_t i = 0, count = geometry.part_count(); i < count; ++i) {
        const View part = geometry.part(i);
        OwnedGeometry made = geometry.is_collection() ? rebuild(part) : rebuild_unchecked(part);
        if (made && !(has_invalid_area_ && is_empty(call_, made.get()))) parts.add(std::move(made));
      }
      if (parts.size() == 0) return nothing();
      return geometry.is_collection() ? parts.take_collection(geometry.type())
                                      : parts.take_one_or(geometry.type());
    }
    if (geometry.coordinates().size() == 0) return nothing();
    if (geometry.is_point())
      return own(call_, call_.geos.Geom_clone(call_.context, geometry.geometry()));
    if (geometry.is_polygon()) return rebuild_polygon();
    const PathList::Path& path = kept_.paths[next_path_++];
    return source_.write(kept_.numbers(path),
                         has_collapsed(path) ? GeometryType::line : geometry.type());
  }

  OwnedGeometry rebuild_polygon() {
    PartList rings(call_);
    do {
      const PathList::Path& ring = kept_.paths[next_path_++];
      if (!has_collapsed(ring)) rings.add(source_.write(kept_.numbers(ring), GeometryType::ring));
    } while (next_path_ < kept_.paths.size() &&
             kept_.paths[next_path_].role == PathList::Role::hole);
    return rings.size() > 0 ? rings.take_polygon() : nothing();
  }

  [[nodiscard]] OwnedGeometry nothing() const { return {nullptr, {&call_}}; }

  const Call& call_;
  const View& whole_;
  const bool preserves_topology_;
  SourcePaths source_;
  VertexSelection kept_;
  std::size_t next_path_ = 0;
  bool has_invalid_area_ = false;
};

bool simplifications_match(const Argument& specimen) {
  const Call& call = specimen.call();
  for (const bool preserving : {false, true}) {
    const auto stock = preserving ? call.geos.TopologyPreserveSimplify : call.geos.Simplify;
    for (const double tolerance : {1, 2, 3}) {
      OwnedGeometry expected = own(call, stock(call.context, specimen.geometry(), tolerance));
      const auto ours = Simplification(specimen, preserving).run(tolerance);
      if (!agrees_with_geos(call, ours, std::move(expected))) return false;
    }
  }
  return true;
}

constexpr SpecimenFamily kSimplifications{"Simplifications", &Geos::simplify_check,
                                          kSimplifySpecimens, simplifications_match};

Answer<GeosGeometry*> answer_simplify(const Argument& a, bool preserving, double tolerance) {
  if (a.dimension() == Dimension::point) return Reason::faster;
  if (!may_construct(a.call(), kSimplifications)) return Reason::version;
  return Simplification(a, preserving).run(tolerance);
}

}  // namespace

Answer<GeosGeometry*> functions::Simplify::answer(const Call& /*call*/, const Argument& a,
                                                  double tolerance) {
  return answer_simplify(a, false, tolerance);
}

Answer<GeosGeometry*> functions::TopologyPreserveSimplify::answer(const Call& /*call*/,
                                                                  const Argument& a,
                                                                  double tolerance) {
  return answer_simplify(a, true, tolerance);
}

}  // namespace geos_turbo::compat
