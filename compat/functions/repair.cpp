#include "compat/functions/repair.h"

#include "compat/dispatch/mismatch.h"
#include "compat/functions/buffer_setup.h"
#include "compat/functions/intermediate.h"
#include "compat/functions/overlay.h"
#include "compat/functions/specimen_check.h"
#include "compat/geos/member_reader.h"
#include "compat/geos/source_paths.h"
#include "compat/geos/writer.h"
#include "compat/rules/overlay.h"
#include "compat/rules/repair.h"
#include "compat/runtime/statistics.h"
#include "src/repair/linework.h"
#include "src/repair/structure.h"

namespace geos_turbo::compat {
namespace {

constexpr int kLineworkMethod = 0;
constexpr int kStructureMethod = 1;

/// The C API cannot read its parameters back. This is how GEOS keeps them.
struct RepairParameters {
  int method;
  int keeps_collapsed;

  static RepairParameters in(const GeosMakeValidParams* stored) {
    RepairParameters parameters{};
    std::memcpy(&parameters, stored, sizeof parameters);
    return parameters;
  }
};

struct DestroyRepairParameters {
  const Call* call;
  void operator()(GeosMakeValidParams* params) const {
    call->geos.MakeValidParams_destroy(call->context, params);
  }
};

auto make_repair_parameters(const Call& call, int method) {
  std::unique_ptr<GeosMakeValidParams, DestroyRepairParameters> params(
      Call::checked(call.geos.MakeValidParams_create(call.context)), {&call});
  call.geos.MakeValidParams_setMethod(call.context, params.get(), method);
  return params;
}

bool is_polygonal(const View& geometry) {
  return geometry.is_polygon() || geometry.type() == GeometryType::multi_polygon;
}

/// For a polygon or a multipolygon.
Status read_rings(const View& area, SourcePaths& source) {
  if (const Status admitted = source.admit(area); !admitted) return admitted;
  source.reserve(area);
  for (std::size_t i = 0, parts = area.part_count(); i < parts; ++i) {
    const View part = area.part(i);
    if (!part.is_polygon()) return Reason::collection;
    // The structure method makes each part with that part's own factory.
    if (area.is_multi() && !part.has_default_factory()) return Reason::precision;
    for (std::size_t ring = 0, rings = 1 + part.hole_count(); ring < rings; ++ring) {
      const View path = ring == 0 ? part.shell() : part.hole(ring - 1);
      if (path.coordinates().size() == 0) return Reason::empty;
      const Status added = source.add(path, role_of(Dimension::area, ring > 0));
      if (!added) return added;
      if (source.has_z()) return Reason::z_or_m;
    }
  }
  return source.list.paths.empty() ? Reason::empty : Status(Done{});
}

Status ask_to_node(const Call& call, const PathList& rings, OverlayResult& noded, Work& work) {
  Writer writer(call);
  for (const PathList::Path& ring : rings.paths)
    writer.add(rings.points(ring), Dimension::line, false);
  const OwnedGeometry boundary = writer.finish(0);
  const Point first = rings.vertices[0];
  const OwnedGeometry point =
      own(call, call.geos.Geom_createPointFromXY(call.context, first.x, first.y));
  count_step_handed_on(call.function);
  const OwnedGeometry lines = own(call, call.geos.Union(call.context, boundary.get(), point.get()));
  const View view(call, lines.get());
  if (view.dimension() != Dimension::line) return Reason::collapsed;
  noded.reset();
  noded.method = OverlayMethod::foreign;
  work.rounding_sensitive = false;
  if (const Status read = read_paths(view, std::nullopt, noded, work); !read) return read;
  const bool usable = std::all_of(noded.vertices.begin(), noded.vertices.end(),
                                  [](Point vertex) { return in_range(vertex); });
  return noded.paths.empty() ? Reason::collapsed : usable ? Status(Done{}) : Reason::extreme;
}

/// For a polygon or a multipolygon that is invalid.
Answer<GeosGeometry*> repair_by_linework(const View& area) {
  const Call& call = area.call();
  SourcePaths source(call);
  if (const Status read = read_rings(area, source); !read) return read.reason();
  Work work;
  call.allow_interrupts(work);
  const OverlayOptions options = overlay_options(call);
  OverlayResult noded;
  const bool renodes = repair_renodes_after_snapping(call.geos.behaviour);
  if (node_rings(source.list, renodes, options, noded, work) != OverlayStatus::done) {
    if (const Status asked = ask_to_node(call, source.list, noded, work); !asked) {
      return asked.reason();
    }
  }
  const bool may_be_snapped =
      noded.method == OverlayMethod::snapped || noded.method == OverlayMethod::foreign;
  if (may_be_snapped && !renodes && !are_fully_noded(noded, options, work)) return Reason::rounding;
  LineworkRepair repair;
  const OverlayStatus status = repair_linework(source.list, noded, options, repair, work);
  if (status != OverlayStatus::done) return reason_for<Reason>(status);
  PartList parts(call);
  for (const OverlayResult* part : {&repair.area, &repair.lines, &repair.points}) {
    if (!part->paths.empty()) parts.add(write_overlay(call, *part, 0));
  }
  return release_with_srid(call, parts.take_one_or(GeometryType::collection),
                           call.geos.GetSRID(call.context, area.geometry()));
}

/// Has GEOS repair a ring on its own.
class GeosRingFiller final : public RingFiller {
 public:
  GeosRingFiller(const Call& call, const GeosMakeValidParams* params, Work& work)
      : call_(call), params_(params), work_(work) {}

  bool fill(std::span<const Point> ring, bool is_hole, PathList& polygons) override {
    Writer writer(call_, GeometryType::polygon);
    writer.add(ring, false);
    count_step_handed_on(call_.function);
    const OwnedGeometry filled =
        own(call_, call_.geos.MakeValidWithParams(call_.context, writer.finish(0).get(), params_));
    const View view(call_, filled.get());
    // Otherwise the ring has collapsed and been kept, which a hole never is.
    if (is_polygonal(view))
      return static_cast<bool>(read_paths(view, std::nullopt, polygons, work_));
    kept_collapsed_shell |= !is_hole;
    return is_hole;
  }

  bool kept_collapsed_shell = false;

 private:
  const Call& call_;
  const GeosMakeValidParams* params_;
  Work& work_;
};

/// For a polygon or a multipolygon.
Answer<GeosGeometry*> repair_by_structure(const View& area, const GeosMakeValidParams* params) {
  const Call& call = area.call();
  SourcePaths source(call);
  if (const Status read = read_rings(area, source); !read) return read.reason();
  Work work;
  call.allow_interrupts(work);
  BufferRules buffer_rules = BufferSetup::of(call).rules;
  buffer_rules.crossing.context = &call;
  const OverlayOptions options = overlay_options(call);
  GeosRingFiller filler(call, params, work);
  OverlayResult result;
  const OverlayStatus status =
      repair_structure(source.list, area.is_multi(), {buffer_rules, options, filler}, result, work);
  if (filler.kept_collapsed_shell) return Reason::collapsed;
  if (status != OverlayStatus::done) return reason_for<Reason>(status);
  const int srid = call.geos.GetSRID(call.context, area.geometry());
  if (result.paths.empty() && area.is_multi()) {
    return release_with_srid(call, PartList(call).take_collection(area.type()), srid);
  }
  result.dimension = Dimension::area;
  return write_overlay(call, result, srid).release();
}

/// GEOSMakeValid is not asked, since it may come back to us through GEOSMakeValidWithParams.
bool repairs_match(const Argument& specimen) {
  const Call& call = specimen.call();
  Work work;
  for (const int method : {kLineworkMethod, kStructureMethod}) {
    if (method == kLineworkMethod && is_valid_area(specimen, work)) continue;
    const auto params = make_repair_parameters(call, method);
    OwnedGeometry expected =
        own(call, call.geos.MakeValidWithParams(call.context, specimen.geometry(), params.get()));
    const auto ours = method == kLineworkMethod ? repair_by_linework(specimen)
                                                : repair_by_structure(specimen, params.get());
    if (!agrees_with_geos(call, ours, std::move(expected))) return false;
  }
  return true;
}

constexpr SpecimenFamily kRepairs{"Repairs", &Geos::repair_check, kRepairSpecimens, repairs_match};

bool may_repair(const Call& call) { return may_overlay(call) && may_construct(call, kRepairs); }

}  // namespace

namespace functions {

Answer<GeosGeometry*> MakeValid::examine(const Call& call, const Argument& a) {
  if (const Status proof = prove_valid(call, a); !proof) {
    const Reason reason = proof.reason();
    if (!is_polygonal(a) || (reason != Reason::invalid && reason != Reason::collapsed))
      return reason;
    if (!may_repair(call)) return Reason::version;
    Work work;
    call.allow_interrupts(work);
    if (!is_valid_area(a, work)) return repair_by_linework(a);
  }
  const Geos& geos = call.geos;
  GeosGeometry* copy = Call::checked(geos.Geom_clone(call.context, a.geometry()));
  // That gives every member the SRID of the whole, as GEOS's repair does.
  if (a.is_multi()) geos.SetSRID(call.context, copy, geos.GetSRID(call.context, a.geometry()));
  return copy;
}

Answer<GeosGeometry*> MakeValidWithParams::answer(const Call& call, const Argument& a,
                                                  const GeosMakeValidParams* params) {
  if (params == nullptr) return Reason::argument;
  const auto keeps_method_as_expected = [&] {
    const auto specimen = make_repair_parameters(call, kStructureMethod);
    return RepairParameters::in(specimen.get()).method == kStructureMethod;
  };
  if (!passes_check(call, call.geos.repair_parameters_check, "Repairs with parameters",
                    keeps_method_as_expected))
    return Reason::unsupported;
  const int method = RepairParameters::in(params).method;
  if (method == kLineworkMethod) return MakeValid::answer(call, a);
  if (method != kStructureMethod) return Reason::argument;
  if (!is_polygonal(a)) return is_simple_feature(a.type()) ? Reason::faster : Reason::collection;
  return may_repair(call) ? repair_by_structure(a, params) : Reason::version;
}

void MakeValidWithParams::record(const Call& call, Geom a, const GeosMakeValidParams* params) {
  const RepairParameters set = RepairParameters::in(params);
  record_mismatch(call, Inputs(a, set.method + (set.keeps_collapsed != 0 ? 2.0 : 0.0)));
}

}  // namespace functions
}  // namespace geos_turbo::compat
