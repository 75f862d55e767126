// A cheap view of one of GEOS's geometries. It reads the geometry in place if the call has a
// layout, and otherwise through the C API. It never writes to it.
#pragma once

#include <optional>
#include <vector>

#include "compat/geos/call.h"
#include "compat/runtime/lock.h"

namespace geos_turbo::compat {

/// The envelope that GEOS has stored, always through the C API. After an edit in place it may not
/// be that of the coordinates. Nothing for an empty geometry.
std::optional<Box> stored_envelope(const Call& call, Geom geometry);

/// Room for vertices that have to be copied out through the C API.
using VertexBuffer = std::vector<double>;

/// The coordinates of a point, line or ring. Their stride is 3 or more, so each has room for a Z.
class Coordinates {
 public:
  [[gnu::always_inline]] Coordinates(const Call& call, const GeosSequence* sequence)
      : call_(&call), sequence_(sequence) {
    if (call.layout == nullptr || !call.layout->read_vertices(sequence, in_place_)) [[unlikely]] {
      in_place_ = {nullptr, ask_for_size(call, sequence), 0};
    }
  }

  [[nodiscard]] const GeosSequence* sequence() const { return sequence_; }
  [[nodiscard]] std::size_t size() const { return in_place_.size; }
  /// Where GEOS keeps the vertices, if that is known.
  [[nodiscard]] const double* storage() const { return in_place_.ordinates; }

  [[gnu::always_inline]] Point operator[](std::size_t i) const {
    return is_in_place() ? in_place_[i] : ask_for_vertex(*call_, sequence_, i);
  }
  /// All the vertices. They may lie in `buffer`, until its next use.
  [[gnu::always_inline]] StridedPath vertices(VertexBuffer& buffer) const {
    return is_in_place() ? in_place_ : ask_for_vertices(*call_, sequence_, size(), buffer);
  }

 private:
  [[nodiscard]] bool is_in_place() const { return __builtin_expect(in_place_.stride != 0, 1) != 0; }
  static std::size_t ask_for_size(const Call& call, const GeosSequence* sequence);
  static Point ask_for_vertex(const Call& call, const GeosSequence* sequence, std::size_t i);
  static StridedPath ask_for_vertices(const Call& call, const GeosSequence* sequence,
                                      std::size_t size, VertexBuffer& buffer);

  const Call* call_;
  const GeosSequence* sequence_;
  StridedPath in_place_;
};

/// Whether GEOS takes a polygon for a rectangle, and so uses its special code for those.
enum class Rectangle : std::uint8_t {
  no,
  yes,
  folded,  ///< it does, though the ring only runs to and fro along its envelope
};

/// Any function may throw Reported. If the type is `other`, only the tests of type, vertex_count()
/// and each_path() may be used: such a geometry counts as a multi-geometry that cannot be read.
class View {
 public:
  [[gnu::always_inline]] View(const Call& call, Geom geometry)
      : View(call, geometry, call.type(geometry)) {}
  View(const Call& call, Geom geometry, GeometryType type)
      : call_(&call), geometry_(geometry), type_(type) {}

  [[nodiscard]] const Call& call() const { return *call_; }
  [[nodiscard]] Geom geometry() const { return geometry_; }
  [[nodiscard]] GeometryType type() const { return type_; }
  [[nodiscard]] Dimension dimension() const { return dimension_of(type_); }
  [[nodiscard]] bool is_point() const { return type_ == GeometryType::point; }
  [[nodiscard]] bool is_polygon() const { return type_ == GeometryType::polygon; }
  [[nodiscard]] bool is_multi() const { return compat::is_multi(type_); }
  [[nodiscard]] bool is_collection() const { return type_ == GeometryType::collection; }

  /// GEOS's own envelope, which leaves out holes and may hold NaNs. False for an empty geometry.
  [[gnu::always_inline]] bool read_envelope(Box& box) const {
    if (layout() != nullptr && layout()->read_envelope(geometry_, type_, box)) [[likely]] {
      return true;
    }
    if (is_empty_path()) return false;
    const std::optional<Box> asked = stored_envelope(*call_, geometry_);
    if (asked) box = *asked;
    return asked.has_value();
  }
  /// The same, if the engine can use it.
  [[nodiscard]] Answer<Box> usable_envelope() const {
    Box box;
    if (!read_envelope(box)) return Reason::empty;
    return in_range(box) ? Answer<Box>(box) : Reason::extreme;
  }

  /// A geometry that is not multi is its own one part. GEOS lets a multi-geometry hold members of
  /// any type, so look at a part's own.
  [[nodiscard, gnu::always_inline]] std::size_t part_count() const {
    if (!is_multi()) return 1;
    return layout() != nullptr ? member_count(layout()->parts)
                               : call_->geos.GetNumGeometries(call_->context, geometry_);
  }
  [[nodiscard, gnu::always_inline]] View part(std::size_t i) const {
    if (!is_multi()) return *this;
    return {*call_, layout() != nullptr ? member(layout()->parts, i)
                                        : ask(call_->geos.GetGeometryN, static_cast<int>(i))};
  }

  /// Whether a part belongs here: it is one point, line or polygon, of the dimension of the whole.
  [[nodiscard]] bool may_hold(const View& part) const {
    return !part.is_multi() && part.dimension() == dimension();
  }
  [[nodiscard]] bool parts_belong() const {
    for (std::size_t i = 0, parts = part_count(); i < parts; ++i) {
      if (!may_hold(part(i))) return false;
    }
    return true;
  }

  // For a polygon.
  [[nodiscard, gnu::always_inline]] View shell() const {
    return ring(layout() != nullptr ? field<Geom>(layout()->shell)
                                    : ask(call_->geos.GetExteriorRing));
  }
  [[nodiscard, gnu::always_inline]] std::size_t hole_count() const {
    return layout() != nullptr ? member_count(layout()->holes)
                               : call_->geos.GetNumInteriorRings(call_->context, geometry_);
  }
  [[nodiscard]] View hole(std::size_t i) const {
    return ring(layout() != nullptr ? member(layout()->holes, i)
                                    : ask(call_->geos.GetInteriorRingN, static_cast<int>(i)));
  }

  /// Those of a point, line or ring, or of a polygon's shell.
  [[nodiscard, gnu::always_inline]] Coordinates coordinates() const {
    const View path = is_polygon() ? shell() : *this;
    return {*call_, layout() != nullptr && !is_point()
                        ? path.field<const GeosSequence*>(layout()->sequence)
                        : path.ask(call_->geos.Geom_getCoordSeq)};
  }
  /// Whether it is a line, a ring, or a polygon with no holes.
  [[nodiscard, gnu::always_inline]] bool is_one_path() const {
    return is_polygon() ? hole_count() == 0 : !is_point() && !is_multi();
  }
  /// Whether it is an empty line, ring or polygon.
  [[nodiscard, gnu::always_inline]] bool is_empty_path() const {
    return !is_point() && !is_multi() && coordinates().size() == 0;
  }
  /// Whether it has no vertex at all. A point of NaNs has one, though GEOS may call it empty.
  [[nodiscard]] bool is_empty() const {
    return each_path([](const View& path) { return path.coordinates().size() == 0; });
  }
  /// Counts no further than `enough`, or a little past it. A point counts even if it is empty.
  [[nodiscard, gnu::always_inline]] std::size_t vertex_count(std::size_t enough = SIZE_MAX) const {
    if (is_point()) return 1;
    return is_one_path() ? coordinates().size() : count_vertices_of_paths(*this, enough);
  }

  /// `envelope` is this geometry's, and has no NaN.
  [[nodiscard, gnu::always_inline]] Rectangle as_rectangle(const Box& envelope) const {
    if (!is_polygon() || hole_count() != 0) return Rectangle::no;
    const Coordinates ring = coordinates();
    return ring.size() == 5 ? classify_quadrilateral(ring, envelope) : Rectangle::no;
  }

  /// Another thread may be writing it.
  [[nodiscard]] void* user_data() const {
    if (layout() == nullptr) return call_->geos.Geom_getUserData(call_->context, geometry_);
    const auto* at = reinterpret_cast<const std::byte*>(geometry_) + layout()->user_data;
    return __atomic_load_n(reinterpret_cast<void* const*>(at), __ATOMIC_RELAXED);
  }

  /// Whether what GEOS makes from this geometry is what we make through the C API: its factory has
  /// a floating precision model and no SRID. Members may have factories of their own.
  [[nodiscard]] bool has_default_factory() const {
    return (layout() != nullptr &&
            field<const void*>(layout()->factory) == first_word(call_->context)) ||
           factory_acts_as_default();
  }

  /// Calls `visit(path)` for each point, line and ring in storage order, until it returns false.
  /// Also stops at a curve, whose paths cannot be read. Returns whether it got to the end.
  template <class Visit>
  bool each_path(Visit&& visit) const {
    if (type_ == GeometryType::other) return false;
    if (is_multi()) {
      for (std::size_t i = 0, parts = part_count(); i < parts; ++i) {
        if (!part(i).each_path(visit)) return false;
      }
      return true;
    }
    if (!is_polygon()) return visit(*this);
    if (!visit(shell())) return false;
    for (std::size_t i = 0, holes = hole_count(); i < holes; ++i) {
      if (!visit(hole(i))) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] const Layout* layout() const { return call_->layout; }
  [[nodiscard]] View ring(Geom geometry) const { return {*call_, geometry, GeometryType::ring}; }

  template <class Field>
  [[nodiscard]] Field field(std::size_t offset) const {
    return TrustedMemory().load<Field>(geometry_, offset);
  }
  [[nodiscard]] std::size_t member_count(Layout::Offset array) const {
    return field<const Geom*>(array + sizeof(void*)) - field<const Geom*>(array);
  }
  [[nodiscard]] Geom member(Layout::Offset array, std::size_t i) const {
    return field<const Geom*>(array)[i];
  }
  template <class Result, class... Rest>
  Result ask(Result (*function)(Context, Geom, Rest...), Rest... rest) const {
    return Call::checked(function(call_->context, geometry_, rest...));
  }

  // These take no `this`, so that a view can stay in registers.
  static std::size_t count_vertices_of_paths(View geometry, std::size_t enough);
  static Rectangle classify_quadrilateral(Coordinates ring, Box envelope);

  [[nodiscard]] bool factory_acts_as_default() const;

  const Call* call_;
  Geom geometry_;
  GeometryType type_;
};

}  // namespace geos_turbo::compat
