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

Status list_polygons(const View& geometry, std::vector<Geom>& polygons, Work& work) {
  if (geometry.is_polygon()) {
    if (const Answer<Box> envelope = geometry.usable_envelope(); !envelope)
      return envelope.reason();
    if (!geometry.has_default_factory()) return Reason::precision;
    work.spend(16);
    polygons.push_back(geometry.geometry());
    return Done{};
  }
  if (!geometry.is_multi() || geometry.type() == GeometryType::other) return Reason::collection;
  for (std::size_t i = 0, parts = geometry.part_count(); i < parts; ++i) {
    if (const Status listed = list_polygons(geometry.part(i), polygons, work); !listed)
      return listed;
  }
  return Done{};
}

/// Puts polygons in the order of GEOS's own STR-tree. Where centres tie, that order depends on the
/// standard library that GEOS was built with, so only GEOS can give it.
void sort_as_geos_does(const Call& call, std::vector<Geom>& polygons) {
  const Geos& geos = call.geos;
  constexpr std::size_t kNodeCapacity = 10;
  const auto destroy = [&](GeosTree* tree) { geos.STRtree_destroy(call.context, tree); };
  const std::unique_ptr<GeosTree, decltype(destroy)> tree(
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
    const View view(call_, polygons_[polygon], GeometryType::polygon);
    loaded_ = read_shape(view, shape, work_);
    if (!loaded_) return false;
    const ExtraOrdinates extra = read_extra_ordinates(view, work_);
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
    count_step_handed_on(call_.function);
    OwnedGeometry result(
        Call::checked(call_.geos.Union(call_.context, write(a).get(), write(b).get())), {&call_});
    if (call_.type(result.get()) == GeometryType::collection) {
      // From the last step, even one polygon would come back as a multipolygon.
      if (is_last_step) return false;
      result = only_polygons({call_, result.get()});
    }
    const View view(call_, result.get());
    return view.dimension() == Dimension::area && read_shape(view, united, work_) &&
           !united.had_repeats();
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
  [[nodiscard]] OwnedGeometry only_polygons(const View& collection) const {
    Writer writer(call_, GeometryType::multi_polygon);
    std::vector<Point> points;
    for (std::size_t i = 0, parts = collection.part_count(); i < parts; ++i) {
      if (!collection.part(i).is_polygon()) continue;
      bool hole = false;
      collection.part(i).each_path([&](const View& ring) {
        const Coordinates source = ring.coordinates();
        points.resize(source.size());
        for (std::size_t k = 0; k < points.size(); ++k) points[k] = source[k];
        writer.add(points, std::exchange(hole, true));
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

Answer<GeosGeometry*> answer_unary_union(const Argument& polygons) {
  const Call& call = polygons.call();
  if (polygons.type() == GeometryType::polygon) return Reason::faster;
  if (!polygons.is_readable()) return Reason::collection;
  if (polygons.dimension() != Dimension::area) return Reason::unsupported;
  if (!polygons.has_default_factory()) return Reason::precision;

  Work work;
  call.allow_interrupts(work);
  std::vector<Geom> members;
  if (const Status listed = list_polygons(polygons, members, work); !listed) {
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
  return write_overlay(call, result, source.z(),
                       call.geos.GetSRID(call.context, polygons.geometry()))
      .release();
}

}  // namespace geos_turbo::compat
