// The union of many polygons, in the order in which GEOS unites them.
#include <utility>
#include <vector>

#include "compat/functions/overlay.h"
#include "compat/geos/reader.h"
#include "compat/geos/writer.h"
#include "compat/rules/overlay.h"
#include "src/overlay/unary_union.h"

namespace geos_turbo::compat {
namespace {

Status list_polygons(const Call& call, Geom geometry, std::vector<Geom>& polygons, Work& work) {
  const GeometryType type = call.type(geometry);
  if (type == GeometryType::polygon) {
    const auto flags = call.keep_flags();
    if (const Answer<Box> envelope = envelope_of(call, geometry); !envelope)
      return envelope.reason();
    if (call.geos.Geom_getPrecision(call.context, geometry) != 0) return Reason::precision;
    work.spend(16);
    polygons.push_back(geometry);
    return Done{};
  }
  for (int i = 0, parts = count_parts(call, geometry, type); i < parts; ++i) {
    const Status listed = list_polygons(call, part_of(call, geometry, i), polygons, work);
    if (!listed) return listed;
  }
  return Done{};
}

/// Puts polygons in the order of GEOS's own STR-tree. Where centres tie, that order depends on the
/// standard library that GEOS was built with, so only GEOS can give it.
void sort_as_geos_does(const Call& call, std::vector<Geom>& polygons) {
  const Geos& geos = call.geos;
  constexpr std::size_t kNodeCapacity = 10;
  const auto destroy = [&](void* tree) { geos.STRtree_destroy(call.context, tree); };
  const std::unique_ptr<void, decltype(destroy)> tree(
      Call::checked(geos.STRtree_create(call.context, kNodeCapacity)), destroy);
  for (const Geom polygon : polygons) {
    geos.STRtree_insert(call.context, tree.get(), polygon, const_cast<GeosGeometry*>(polygon));
  }
  // The first query builds the tree. If that fails, it finds nothing.
  bool built = false;
  const TreeCallback note = [](void* /*item*/, void* found) { *static_cast<bool*>(found) = true; };
  geos.STRtree_query(call.context, tree.get(), polygons[0], note, &built);
  Geom* next = polygons.data();
  const TreeCallback store = [](void* item, void* place) {
    *(*static_cast<Geom**>(place))++ = static_cast<Geom>(item);
  };
  geos.STRtree_iterate(call.context, tree.get(), store, static_cast<void*>(&next));
  Call::checked(built && next == polygons.data() + polygons.size());
}

class GeosPolygons final : public CascadeSource {
 public:
  GeosPolygons(const Call& call, std::span<const Geom> polygons, Work& work)
      : call_(call), polygons_(polygons), work_(work) {}

  bool load(std::size_t polygon, Shape& shape) override {
    Reader reader(call_, polygons_[polygon], GeometryType::polygon);
    loaded_ = reader.read(shape, work_, {.with_extra_ordinates = true});
    if (!loaded_) return false;
    const ExtraOrdinates extra = reader.extra_ordinates();
    if (polygon == 0) extra_ = extra;
    if (extra.form == ExtraOrdinates::other || extra.form != extra_.form || extra.z != extra_.z ||
        (extra.z == 0 && std::signbit(extra.z))) {
      loaded_ = Reason::z_or_m;
    }
    return static_cast<bool>(loaded_);
  }

  bool unite(const Shape& a, const Shape& b, bool is_last_step, Shape& united) override {
    // GEOSUnion is a step of the cascade but for two things: it takes a shortcut when envelopes are
    // apart, and snapping may average Z.
    if (!a.bounds().meets(b.bounds()) || !averages_exactly(extra_.z)) return false;
    OwnedGeometry result(
        Call::checked(call_.geos.Union(call_.context, write(a).get(), write(b).get())), {&call_});
    if (call_.type(result.get()) == GeometryType::collection) {
      // From the last step, even one polygon would come back as a multipolygon.
      if (is_last_step) return false;
      result = only_polygons(result.get());
    }
    const GeometryType type = call_.type(result.get());
    return dimension_of(type) == Dimension::area &&
           Reader(call_, result.get(), type).read(united, work_) && !united.had_repeats();
  }

  [[nodiscard]] Status loaded() const { return loaded_; }
  [[nodiscard]] std::optional<double> z() const {
    return extra_.form == ExtraOrdinates::constant_z ? std::optional(extra_.z) : std::nullopt;
  }

 private:
  [[nodiscard]] OwnedGeometry write(const Shape& shape) const {
    OverlayResult paths;
    append_shape(shape, paths);
    return write_overlay(call_, paths, {}, 0);
  }

  /// Drops the lines that snapping has collapsed slivers into.
  [[nodiscard]] OwnedGeometry only_polygons(Geom collection) const {
    Writer writer(call_, GeometryType::multi_polygon);
    std::vector<Point> ring;
    for (int i = 0, parts = count_parts(call_, collection, GeometryType::collection); i < parts;
         ++i) {
      const Geom part = part_of(call_, collection, i);
      if (call_.type(part) != GeometryType::polygon) continue;
      bool hole = false;
      each_geos_path(call_, part, [&](Geom path) {
        const Coordinates source(call_, path);
        ring.resize(source.size);
        Call::checked(
            call_.geos.CoordSeq_copyToBuffer(call_.context, source.sequence, &ring[0].x, 0, 0));
        writer.add(ring, std::exchange(hole, true));
        return true;
      });
    }
    return writer.finish(0);
  }

  const Call& call_;
  std::span<const Geom> polygons_;
  Work& work_;
  Status loaded_ = Done{};
  ExtraOrdinates extra_;
};

}  // namespace

Answer<GeosGeometry*> answer_unary_union(const Call& call, const Argument& polygons) {
  if (polygons.type == GeometryType::polygon) return Reason::faster;
  if (!polygons.is_readable(call)) return Reason::collection;
  if (polygons.dimension() != Dimension::area) return Reason::unsupported;
  if (call.geos.Geom_getPrecision(call.context, polygons.geometry) != 0) return Reason::precision;

  Work work;
  call.allow_interrupts(work);
  std::vector<Geom> members;
  if (const Status listed = list_polygons(call, polygons.geometry, members, work); !listed) {
    return listed.reason();
  }
  if (members.size() < 2) return members.empty() ? Reason::empty : Reason::faster;
  sort_as_geos_does(call, members);

  GeosPolygons source(call, members, work);
  OverlayResult result;
  const OverlayStatus status =
      unary_union(members.size(), source, overlay_options(call), result, work);
  if (!source.loaded()) return source.loaded().reason();
  if (status != OverlayStatus::done) return reason_for<Reason>(status);
  return write_overlay(call, result, source.z(), call.geos.GetSRID(call.context, polygons.geometry))
      .release();
}

}  // namespace geos_turbo::compat
