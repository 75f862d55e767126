// For an invalid polygon with one fault, GEOS still words the answer. We give it a tiny polygon
// that has the same fault at the same place, so the text, the rounding and the notice are all its
// own.
#include "compat/functions/validity.h"

#include <cstdlib>
#include <utility>

#include "compat/geos/float_flags.h"
#include "compat/geos/writer.h"
#include "compat/operands/indexed_argument.h"
#include "compat/runtime/options.h"
#include "src/base/node_table.h"
#include "src/valid/faults.h"
#include "src/valid/line_vertices.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {
namespace {

// GEOS takes about as long over the tiny polygon as over one of this many vertices.
constexpr std::uint32_t kVerticesToRepayExample = 32;

/// Valid, or else its one fault.
using Validity = std::optional<Fault>;
enum class Wanted : std::uint8_t { proof_of_validity, any_sole_fault };

/// Whether GEOS rounds a crossing alike whichever segment it comes to first.
bool has_one_place(const Call& call, const Fault& fault) {
  if (fault.broken != Fault::Rule::edges_cross) return true;
  const KeptFloatFlags flags;
  const auto crossing = [&](const Point* a, const Point* b) {
    std::array<double, 2> at{};
    call.geos.SegmentIntersection(call.context, a[0].x, a[0].y, a[1].x, a[1].y, b[0].x, b[0].y,
                                  b[1].x, b[1].y, &at[0], &at[1]);
    return std::bit_cast<std::array<std::uint64_t, 2>>(at);
  };
  return crossing(&fault.points[0], &fault.points[2]) ==
         crossing(&fault.points[2], &fault.points[0]);
}

Answer<Validity> explain(const Call& call, const Argument& a, const IndexedArgument& area,
                         Work& work) {
  if (area.shape().vertex_count() < kVerticesToRepayExample) return Reason::invalid;
  const Validity fault = find_sole_fault(area.shape(), work);
  if (!fault) return Reason::invalid;
  if (work.rounding_sensitive || !has_one_place(call, *fault)) return Reason::rounding;
  // The location would carry both.
  if (!area.is_xy_only()) return Reason::z_or_m;
  if (call.geos.Geom_getPrecision(call.context, a.geometry()) != 0) return Reason::precision;
  return fault;
}

/// Whether a polygon of a multipolygon has too few distinct vertices. GEOS stops at such a part
/// before it has done any real work, so we must not read them all first.
bool has_collapsed_part(const Argument& a, IndexedArgument& indexed) {
  if (a.type() != GeometryType::multi_polygon || indexed.keeps_index()) return false;
  for (std::size_t i = 0, parts = a.part_count(); i < parts; ++i) {
    if (!a.part(i).is_polygon()) return false;
    const Coordinates shell = a.part(i).coordinates();
    int edges = 0;
    for (std::size_t k = 1; k < shell.size() && edges < 3; ++k) edges += shell[k] != shell[k - 1];
    if (edges < 3) return shell.size() > 0;
  }
  return false;
}

/// Points and lines need no index: GEOS only looks at each vertex, where it is.
Answer<Validity> examine_vertices(const View& geometry) {
  VertexBuffer buffer;
  for (std::size_t i = 0, parts = geometry.part_count(); i < parts; ++i) {
    const View part = geometry.part(i);
    if (part.is_point()) {
      if (const Answer<Box> at = part.usable_envelope(); !at) return at.reason();
      continue;
    }
    // GEOS holds a member that is a ring to the rules for rings.
    if (part.type() != GeometryType::line) return Reason::unsupported;
    const Coordinates coordinates = part.coordinates();
    if (coordinates.size() == 0) return Reason::empty;
    if (coordinates.size() > kMaxVertices) return Reason::too_large;
    const StridedPath line = coordinates.vertices(buffer);
    if (!is_finite(line)) return Reason::extreme;
    if (!has_length(line)) return Reason::collapsed;
  }
  return Validity();
}

Answer<Validity> examine_one(const Call& call, const Argument& a, Wanted wanted, Work& work) {
  if (!has_rings(a)) return examine_vertices(a);
  IndexedArgument indexed(a, work);
  if (has_collapsed_part(a, indexed)) return Reason::collapsed;
  const Status status = indexed.load();
  if (!status && status.reason() != Reason::invalid) return status.reason();
  if (status && indexed.shape().path(0).closed() && indexed.indexed().is_clearly_sound(work))
    return Validity();
  if (wanted == Wanted::proof_of_validity || a.type() == GeometryType::ring) return Reason::invalid;
  return explain(call, a, indexed, work);
}

/// GEOS checks each member on its own.
Answer<Validity> examine_members(const Call& call, const Argument& collection, Work& work) {
  for (std::size_t i = 0, members = collection.part_count(); i < members; ++i) {
    const Argument member(collection.part(i));
    if (!is_simple_feature(member.type()) ||
        !examine_one(call, member, Wanted::proof_of_validity, work))
      return Reason::collection;
  }
  return Validity();
}

/// For a geometry that is_worth_validating().
Answer<Validity> find_validity(const Call& call, const Argument& a, Wanted wanted) {
  Work work;
  if (has_rings(a)) call.allow_interrupts(work);
  return a.is_collection() ? examine_members(call, a, work) : examine_one(call, a, wanted, work);
}

/// GEOS stops at the first repeat, so ever longer runs of the points are tried, from the first on.
Answer<char> has_distinct_points(const View& points) {
  const std::size_t count = points.part_count();
  if (count == 0) return Reason::empty;
  if (count > kMaxVertices) return Reason::too_large;
  for (std::size_t run = std::min<std::size_t>(count, 32);; run = std::min(count, 8 * run)) {
    NodeTable seen;
    seen.reserve(run);
    for (std::size_t i = 0; i < run; ++i) {
      const View part = points.part(i);
      const Answer<Point> point = part.is_point() ? first_vertex(part) : Reason::collection;
      if (!point) return point.reason();
      if (seen.number(*point) != i) return char{0};
    }
    if (run == count) return char{1};
  }
}

OwnedGeometry write_example(const Call& call, const Fault& fault) {
  Writer writer(call, GeometryType::multi_polygon);
  for (const Polygon& polygon : minimal_example(fault)) {
    for (const Path& ring : polygon) writer.add(ring, &ring != polygon.data());
  }
  return writer.finish(0);
}

}  // namespace

Status prove_valid(const Call& call, const Argument& a) {
  const Answer<Validity> validity = find_validity(call, a, Wanted::proof_of_validity);
  return validity ? Status(Done{}) : validity.reason();
}

namespace functions {

Answer<char> isValid::examine(const Call& call, const Argument& a) {
  const Answer<Validity> validity = find_validity(call, a, Wanted::any_sole_fault);
  if (!validity) return validity.reason();
  if (!*validity) return char{1};
  if (options().mode == Mode::verify) return char{0};  // the host has had the notice already
  return call.geos.isValid(call.context, write_example(call, **validity).get());
}

Answer<char*> isValidReason::examine(const Call& call, const Argument& a) {
  const Answer<Validity> validity = find_validity(call, a, Wanted::any_sole_fault);
  if (!validity) return validity.reason();
  if (!*validity) return copy_for_host("Valid Geometry");
  return call.geos.isValidReason(call.context, write_example(call, **validity).get());
}

Answer<ValidityDetail> isValidDetail::examine(const Call& call, const Argument& a, int flags,
                                              char** reason, GeosGeometry** location) {
  // The one flag allows rings to touch themselves, so what is valid without it is valid with it.
  const Answer<Validity> validity =
      find_validity(call, a, flags == 0 ? Wanted::any_sole_fault : Wanted::proof_of_validity);
  if (!validity) return validity.reason();
  if (!*validity) return ValidityDetail{1};
  return stock(call, call.geos.isValidDetail, write_example(call, **validity).get(), flags, reason,
               location);
}

ValidityDetail isValidDetail::stock(const Call& call, decltype(Geos::isValidDetail) function,
                                    Geom a, int flags, char** /*reason*/,
                                    GeosGeometry** /*location*/) {
  ValidityDetail detail;
  detail.valid = function(call.context, a, flags, &detail.reason, &detail.location);
  return detail;
}

char isValidDetail::deliver(const Call& call, ValidityDetail detail, Geom /*a*/, int /*flags*/,
                            char** reason, GeosGeometry** location) {
  const bool failed = detail.valid == kPredicateError;
  if (reason != nullptr && !failed) *reason = std::exchange(detail.reason, nullptr);
  if (location != nullptr && !failed) *location = std::exchange(detail.location, nullptr);
  std::free(detail.reason);
  const OwnedGeometry unwanted(detail.location, {&call});
  return detail.valid;
}

Answer<char> isSimple::answer(const Call& call, const Argument& a) {
  if (!is_simple_feature(a.type())) return Reason::collection;
  if (a.is_point()) return char{1};
  if (!is_multi(a.type()) && a.vertex_count() == 0) return Reason::empty;
  if (a.type() == GeometryType::multi_point) return has_distinct_points(a);
  Work work;
  call.allow_interrupts(work);
  IndexedArgument indexed(a, work);
  if (has_collapsed_part(a, indexed)) return Reason::collapsed;
  if (const Status status = indexed.load(); !status) return status.reason();
  if (indexed.indexed().known_sound() == true) return char{1};
  const bool simple = is_simple(indexed.shape(), work);
  if (work.rounding_sensitive) return Reason::rounding;
  return static_cast<char>(simple);
}

Answer<char> isRing::answer(const Call& call, const Argument& a) {
  if (!is_simple_feature(a.type())) return Reason::collection;
  if (a.type() != GeometryType::line && a.type() != GeometryType::ring) return char{0};
  const char closed = call.geos.isClosed(call.context, a.geometry());
  return closed == 1 ? isSimple::answer(call, a) : closed;
}

}  // namespace functions
}  // namespace geos_turbo::compat
