#include "compat/functions/buffer.h"

#include "compat/dispatch/mismatch.h"
#include "compat/functions/buffer_setup.h"
#include "compat/functions/specimen_check.h"
#include "compat/geos/writer.h"
#include "compat/rules/buffer.h"
#include "src/buffer/buffer.h"
#include "src/buffer/ring_heights.h"

namespace geos_turbo::compat {
namespace {

/// For each vertex of the offset curves: about what GEOS spends on one that meets nothing. The
/// engine adds an allowance for each contact.
constexpr std::int64_t kBufferBudget = 64;

Reason reason_for_buffer(BufferStatus status) {
  return status == BufferStatus::out_of_range ? Reason::extreme
         : status == BufferStatus::collapsed  ? Reason::collapsed
         : status == BufferStatus::too_large  ? Reason::too_large
                                              : Reason::rounding;
}

/// Calls `visit(path, role)` for each path that is not empty, and each hole. A point is a line
/// here. False if the geometry holds a curved type.
template <class Visit>
bool each_buffered_path(const View& geometry, VertexBuffer& room, const Visit& visit) {
  using Role = PathList::Role;
  if (geometry.type() == GeometryType::other) return false;
  if (geometry.is_multi()) {
    for (std::size_t i = 0, parts = geometry.part_count(); i < parts; ++i) {
      if (!each_buffered_path(geometry.part(i), room, visit)) return false;
    }
  } else if (Box at; geometry.is_point() && geometry.read_envelope(at)) {
    visit({&at.min_x, 1, 2}, Role::line);
  } else if (const StridedPath path = geometry.coordinates().vertices(room); path.size > 0) {
    visit(path, geometry.is_polygon() ? Role::shell : Role::line);
    for (std::size_t i = 0, holes = geometry.is_polygon() ? geometry.hole_count() : 0; i < holes;
         ++i) {
      visit(geometry.hole(i).coordinates().vertices(room), Role::hole);
    }
  }
  return true;
}

bool copy_heights(const View& geometry, OverlayResult& result) {
  const Call& call = geometry.call();
  if (call.geos.HasZ(call.context, geometry.geometry()) == 0) return false;
  RingHeights heights;
  VertexBuffer room;
  each_buffered_path(geometry, room, [&](StridedPath path, PathList::Role role) {
    if (role != PathList::Role::line) heights.add(path);
  });
  return heights.copy_to(result, result.ordinates);
}

/// Only a buffer of no width keeps Z and M.
Status find_buffer(const View& geometry, double distance, const BufferStyle& style,
                   BufferRules rules, OverlayResult& result) {
  const Call& call = geometry.call();
  const Geos& geos = call.geos;
  if (distance == 0 && geos.HasM != nullptr && geos.HasM(call.context, geometry.geometry()) != 0) {
    return Reason::z_or_m;
  }
  rules.crossing.context = &call;
  Work work;
  call.allow_interrupts(work);
  OffsetCurves curves(distance, style, rules, work);
  VertexBuffer room;
  bool keeps_z = false;
  const auto add = [&](StridedPath path, PathList::Role role) {
    if (role == PathList::Role::line) return curves.add_line(path);
    curves.add_ring(path, role == PathList::Role::hole);
    keeps_z = keeps_z || (distance == 0 && has_any_z(path));
  };
  if (!each_buffered_path(geometry, room, add)) return Reason::collection;

  work.limit_to(kFixedBudget + kBufferBudget * static_cast<std::int64_t>(curves.vertex_count()));
  const BufferStatus status = buffer(curves, result, work);
  if (status != BufferStatus::done) return reason_for_buffer(status);
  if (keeps_largest_buffer_polygon(geos.behaviour) && distance > 0 && geometry.part_count() == 1 &&
      !keep_largest_polygon(result)) {
    return Reason::rounding;
  }
  if (keeps_z && !result.paths.empty() && !copy_heights(geometry, result)) return Reason::z_or_m;
  return Done{};
}

Answer<GeosGeometry*> make_buffer(const View& geometry, double distance, const BufferStyle& style,
                                  const BufferRules& rules) {
  const Call& call = geometry.call();
  OverlayResult result;
  result.dimension = Dimension::area;
  const Status found = find_buffer(geometry, distance, style, rules, result);
  if (!found) return found.reason();
  return write_overlay(call, result, call.geos.GetSRID(call.context, geometry.geometry()))
      .release();
}

BufferStyle style_of(const BufferParameters& given) {
  return {given.quad_segs, static_cast<CapStyle>(given.cap - 1),
          static_cast<JoinStyle>(given.join - 1), given.mitre_limit};
}

bool buffers_match(const Argument& specimen) {
  const Call& call = specimen.call();
  const BufferRules& rules = BufferSetup::of(call).rules;
  for (const BufferParameters& style : {BufferParameters{}, {3, 3, 2, 1.5}, {2, 2, 3}}) {
    for (const double distance : kBufferSpecimenDistances) {
      OwnedGeometry expected =
          own(call,
              call.geos.BufferWithStyle(call.context, specimen.geometry(), distance,
                                        style.quad_segs, style.cap, style.join, style.mitre_limit));
      if (!agrees_with_geos(call, make_buffer(specimen, distance, style_of(style), rules),
                            std::move(expected))) {
        return false;
      }
    }
  }
  return true;
}

constexpr SpecimenFamily kBufferFamily{"Buffers", &Geos::buffer_check, kBufferSpecimens,
                                       buffers_match};

}  // namespace

bool reproduces_buffer(const Call& call, Geom geometry, double distance, const BufferRules& rules,
                       Geom expected) {
  const Answer<GeosGeometry*> ours = make_buffer({call, geometry}, distance, {1}, rules);
  return ours && hex_wkb(call, own(call, *ours).get()) == hex_wkb(call, expected);
}

Answer<BufferParameters> read_buffer_parameters(const Call& call, const GeosBufferParams* params) {
  if (params == nullptr) return Reason::argument;
  if (!BufferSetup::of(call).reads_parameters) return Reason::unsupported;
  BufferParameters parameters;
  std::memcpy(static_cast<void*>(&parameters), params,
              offsetof(BufferParameters, single_sided) + sizeof(bool));
  return parameters;
}

Answer<GeosGeometry*> answer_buffer(const View& geometry, double distance,
                                    const BufferParameters& parameters) {
  const Call& call = geometry.call();
  const auto is_style = [](int number) { return number >= 1 && number <= 3; };
  if (parameters.single_sided || !is_style(parameters.cap) || !is_style(parameters.join)) {
    return Reason::argument;
  }
  if (geometry.type() == GeometryType::other) return Reason::collection;
  if (!in_range(distance)) return Reason::extreme;
  if (!geometry.has_default_factory()) return Reason::precision;
  const BufferSetup& setup = BufferSetup::of(call);
  if (!setup.trigonometry) return Reason::unsupported;
  if (!may_construct(call, kBufferFamily)) return Reason::version;
  return make_buffer(geometry, distance, style_of(parameters), setup.rules);
}

void functions::BufferWithParams::record(const Call& call, Geom a, const GeosBufferParams* params,
                                         double distance) {
  const BufferParameters set = *read_buffer_parameters(call, params);
  record_mismatch(call, Inputs(a, distance, set.quad_segs, set.cap, set.join, set.mitre_limit));
}

}  // namespace geos_turbo::compat
