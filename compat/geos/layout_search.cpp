#include "compat/geos/layout_search.h"

#include <algorithm>
#include <vector>

#include "compat/geos/checked_memory.h"
#include "compat/geos/float_flags.h"

namespace geos_turbo::compat {
namespace {

using Offset = Layout::Offset;
constexpr std::size_t kWord = sizeof(void*);

/// Makes geometries in which no two numbers are alike, and keeps them until the search is over.
class Specimens {
 public:
  struct Form {
    bool z = false;
    bool m = false;
    /// Whether the sequence is created at its size and then filled in, as GEOS's readers do.
    bool filled_in = false;
  };

  explicit Specimens(const Call& call) : call_(call), geos_(call.geos), context_(call.context) {}

  GeosGeometry* make(GeometryType type, unsigned count, Form form) {
    return keep(create(type, count, form));
  }

 private:
  GeosGeometry* keep(OwnedGeometry geometry) {
    kept_.push_back(std::move(geometry));
    return kept_.back().get();
  }
  [[nodiscard]] OwnedGeometry own(GeosGeometry* geometry) const {
    return {Call::checked(geometry), {&call_}};
  }

  GeosSequence* sequence(unsigned count, bool closed, Form form) {
    const std::size_t stride = 2 + (form.z ? 1 : 0) + (form.m ? 1 : 0);
    std::vector<double> ordinates(std::max(count, 1U) * stride);
    for (double& ordinate : ordinates) ordinate = next_ += 1.25;
    if (closed) std::copy_n(ordinates.begin(), stride, ordinates.end() - stride);
    if (!form.filled_in) {
      return Call::checked(
          geos_.CoordSeq_copyFromBuffer(context_, ordinates.data(), count, form.z, form.m));
    }
    GeosSequence* made = Call::checked(geos_.CoordSeq_create(context_, count, form.z ? 3 : 2));
    for (unsigned i = 0; i < count; ++i) {
      const double* vertex = &ordinates[i * stride];
      geos_.CoordSeq_setXY(context_, made, i, vertex[0], vertex[1]);
      if (form.z) geos_.CoordSeq_setZ(context_, made, i, vertex[2]);
    }
    return made;
  }

  /// `count` is of vertices, rings or parts, as the type has it. 0 makes an empty geometry.
  OwnedGeometry create(GeometryType type, unsigned count, Form form) {
    using enum GeometryType;
    if (type == point) return own(geos_.Geom_createPoint(context_, sequence(count, false, form)));
    if (type == line)
      return own(geos_.Geom_createLineString(context_, sequence(count, false, form)));
    if (type == ring)
      return own(geos_.Geom_createLinearRing(context_, sequence(count, true, form)));
    if (type == polygon && count == 0) return own(geos_.Geom_createEmptyPolygon(context_));
    std::vector<OwnedGeometry> members;
    std::vector<GeosGeometry*> given(count);
    members.reserve(count);
    for (unsigned i = 0; i < count; ++i) {
      members.push_back(type == multi_point     ? create(point, 1, form)
                        : type == multi_line    ? create(line, 2 + i, form)
                        : type == multi_polygon ? create(polygon, 1 + i, form)
                                                : create(ring, 4 + i, form));
    }
    for (unsigned i = 0; i < count; ++i) given[i] = members[i].release();
    return own(
        type == polygon
            ? geos_.Geom_createPolygon(context_, given[0], given.data() + 1, count - 1)
            : geos_.Geom_createCollection(context_, static_cast<int>(type), given.data(), count));
  }

  const Call& call_;
  const Geos& geos_;
  Context context_;
  std::vector<OwnedGeometry> kept_;
  double next_ = 1000;
};

class LayoutSearch {
 public:
  explicit LayoutSearch(const Call& call)
      : geos_(call.geos), context_(call.context), specimens_(call) {}

  std::optional<Layout> run() {
    find_in_geometries();
    find_in_sequences();
    return found_all_ && holds_for_other_specimens() ? std::optional(layout_) : std::nullopt;
  }

 private:
  using enum GeometryType;

  /// The least offset at which `is_there` holds. Going upwards keeps the reads inside the object
  /// whenever the field is there.
  template <class IsThere>
  Offset find(IsThere is_there, std::size_t first = kWord, std::size_t step = kWord) {
    constexpr std::size_t kLongestObject = 160;
    for (std::size_t at = first; at < kLongestObject; at += step) {
      if (is_there(at)) return static_cast<Offset>(at);
    }
    found_all_ = false;
    return Layout::kNone;
  }
  template <class Value>
  Offset find_value(const void* object, Value value) {
    return find([&](std::size_t at) { return holds(object, at, value); });
  }
  /// By its bits, since other words compared as doubles could raise a flag.
  template <class Value>
  bool holds(const void* object, std::size_t at, Value value) {
    return memory_.load<std::uint64_t>(object, at) == std::bit_cast<std::uint64_t>(value);
  }
  /// Whether two pointers at `at` enclose `count` words, the first of which is `first`.
  template <class Value>
  bool holds_array(const void* object, std::size_t at, std::size_t count, Value first) {
    const auto begin = memory_.load<std::uintptr_t>(object, at);
    return memory_.load<std::uintptr_t>(object, at + kWord) - begin == count * kWord &&
           (count == 0 || holds(reinterpret_cast<const void*>(begin), 0, first));
  }

  std::optional<Box> extent_of(Geom geometry) const {
    Box box{};
    const int found =
        geos_.Geom_getExtent(context_, geometry, &box.min_x, &box.min_y, &box.max_x, &box.max_y);
    return found != 0 ? std::optional(box) : std::nullopt;
  }
  const GeosSequence* sequence_of(Geom path) const {
    return Call::checked(geos_.Geom_getCoordSeq(context_, path));
  }
  double first_x(Geom path) const { return extent_of(path).value_or(Box{}).min_x; }

  /// In the geometry, or behind one of its pointers: either at the start, or in a ring.
  Layout::EnvelopePlace find_envelope(Geom geometry) {
    const Box box = extent_of(geometry).value_or(Box{});
    const auto is_at = [&](const void* object, std::size_t at) {
      return holds(object, at, box.min_x) && holds(object, at + kWord, box.max_x) &&
             holds(object, at + 2 * kWord, box.min_y) && holds(object, at + 3 * kWord, box.max_y);
    };
    Layout::EnvelopePlace place{};
    find([&](std::size_t at) {
      place = {Layout::kNone, static_cast<Offset>(at)};
      if (is_at(geometry, at)) return true;
      place = {static_cast<Offset>(at), layout_.envelopes[static_cast<std::size_t>(ring)].offset};
      return is_at(memory_.load<const void*>(geometry, at), place.offset);
    });
    return place;
  }

  template <class Use>
  auto with_prepared(Geom base, Use use) {
    const Handle handle = Call::checked(geos_.Prepare(context_, base));
    const auto result = use(handle);
    geos_.PreparedGeom_destroy(context_, handle);
    return result;
  }

  void find_in_geometries() {
    GeosGeometry* a_point = specimens_.make(point, 1, {});
    const Box at = extent_of(a_point).value_or(Box{});
    layout_.point_x = find_value(a_point, at.min_x);
    layout_.point_y = find_value(a_point, at.min_y);
    layout_.factory = find_value(a_point, first_word(context_));
    geos_.Geom_setUserData(context_, a_point, this);
    layout_.user_data = find_value(a_point, this);
    layout_.base = with_prepared(a_point, [&](Handle made) { return find_value(made, a_point); });

    constexpr unsigned kMembers = 4;
    std::array<Geom, static_cast<std::size_t>(other)> of_type{};
    for (const GeometryType type :
         {line, ring, polygon, multi_point, multi_line, multi_polygon, collection}) {
      const auto i = static_cast<std::size_t>(type);
      of_type[i] = specimens_.make(type, kMembers, {});
      layout_.envelopes[i] = find_envelope(of_type[i]);
    }
    const Geom a_line = of_type[static_cast<std::size_t>(line)];
    const Geom a_polygon = of_type[static_cast<std::size_t>(polygon)];
    const Geom a_multi = of_type[static_cast<std::size_t>(multi_line)];
    layout_.sequence = find_value(a_line, sequence_of(a_line));
    layout_.shell = find_value(a_polygon, geos_.GetExteriorRing(context_, a_polygon));
    layout_.holes = find([&](std::size_t offset) {
      return holds_array(a_polygon, offset, kMembers - 1,
                         geos_.GetInteriorRingN(context_, a_polygon, 0));
    });
    layout_.parts = find([&](std::size_t offset) {
      return holds_array(a_multi, offset, kMembers, geos_.GetGeometryN(context_, a_multi, 0));
    });
  }

  void find_in_sequences() {
    constexpr unsigned kVertices = 9;
    const Geom with_z = specimens_.make(line, kVertices, {.z = true});
    const GeosSequence* xyz = sequence_of(with_z);
    layout_.ordinates = find(
        [&](std::size_t at) { return holds_array(xyz, at, 3 * kVertices, first_x(with_z)); }, 0);
    if (geos_.HasM != nullptr) {
      const GeosSequence* xyzm = sequence_of(specimens_.make(line, kVertices, {true, true}));
      const auto is_stride = [&](std::size_t at) {
        return memory_.load<std::uint8_t>(xyz, at) == 3 &&
               memory_.load<std::uint8_t>(xyzm, at) == 4;
      };
      // The pointers' own bytes could pass for it. There is a third, to the end of the storage.
      layout_.stride = find(is_stride, layout_.ordinates + 3 * kWord, 1);
    }
    if (layout_.ordinates == 0) return;
    layout_.growable_class = memory_.load<const void*>(xyz, 0);
    for (unsigned size = 2; size <= Layout::kMostInlineVertices; ++size) {
      const Geom path = specimens_.make(line, size, {.filled_in = true});
      const auto* vtable = memory_.load<const void*>(sequence_of(path), 0);
      if (vtable == layout_.growable_class) continue;
      layout_.inline_classes[size] = vtable;
      layout_.inline_ordinates = find_value(sequence_of(path), first_x(path));
    }
  }

  // The rest compares what the layout reads with what the C API says.

  bool holds_for_other_specimens() {
    constexpr Specimens::Form kForms[] = {{},           {.z = true},         {.m = true},
                                          {true, true}, {.filled_in = true}, {true, false, true}};
    constexpr std::pair<GeometryType, unsigned> kShapes[] = {
        {point, 0},      {point, 1},         {line, 0},          {line, 2},      {line, 3},
        {line, 11},      {polygon, 0},       {polygon, 1},       {polygon, 3},   {multi_point, 2},
        {multi_line, 1}, {multi_polygon, 0}, {multi_polygon, 2}, {collection, 3}};
    for (const Specimens::Form& form : kForms) {
      for (const auto& [type, count] : kShapes) {
        GeosGeometry* specimen = specimens_.make(type, count, form);
        const auto holds_base = [&](Handle made) { return holds(made, layout_.base, specimen); };
        if (!reads_alike(specimen) || !with_prepared(specimen, holds_base)) return false;
      }
    }
    return true;
  }

  bool reads_alike(Geom geometry) {
    const auto type = static_cast<GeometryType>(geos_.GeomTypeId(context_, geometry));
    if (type < point || type >= other || !holds(geometry, layout_.user_data, std::uintptr_t{0})) {
      return false;
    }
    geos_.Geom_setUserData(context_, const_cast<GeosGeometry*>(geometry), &memory_);
    if (!holds(geometry, layout_.user_data, &memory_) ||
        !holds(geometry, layout_.factory, first_word(context_)) ||
        !envelope_reads_alike(geometry, type)) {
      return false;
    }
    if (type == point) return true;
    if (type == line || type == ring) {
      return holds(geometry, layout_.sequence, sequence_of(geometry)) &&
             vertices_read_alike(sequence_of(geometry));
    }
    if (type != polygon) {
      return members_read_alike(geometry, layout_.parts, geos_.GetNumGeometries,
                                geos_.GetGeometryN);
    }
    const Geom shell = Call::checked(geos_.GetExteriorRing(context_, geometry));
    return holds(geometry, layout_.shell, shell) && reads_alike(shell) &&
           members_read_alike(geometry, layout_.holes, geos_.GetNumInteriorRings,
                              geos_.GetInteriorRingN);
  }

  /// Before GEOS has been asked for an envelope, the layout may fail to find it. It must never find
  /// a wrong one.
  bool envelope_reads_alike(Geom geometry, GeometryType type) {
    const auto read = [&] {
      Box box{};
      const bool found = layout_.read_envelope(geometry, type, box, memory_);
      return found ? std::optional(std::bit_cast<std::array<std::uint64_t, 4>>(box)) : std::nullopt;
    };
    const auto before = read();
    const std::optional<Box> expected = extent_of(geometry);
    if (!expected) return !before && !read();
    const auto bits = std::bit_cast<std::array<std::uint64_t, 4>>(*expected);
    return before.value_or(bits) == bits && read() == bits;
  }

  bool members_read_alike(Geom geometry, Offset at, int (*count_of)(Context, Geom),
                          Geom (*member_of)(Context, Geom, int)) {
    const int count = count_of(context_, geometry);
    const auto member = [&](int i) { return Call::checked(member_of(context_, geometry, i)); };
    if (!holds_array(geometry, at, count, count > 0 ? member(0) : nullptr)) return false;
    const auto* members = memory_.load<const void*>(geometry, at);
    for (int i = 0; i < count; ++i) {
      if (!holds(members, i * kWord, member(i)) || !reads_alike(member(i))) return false;
    }
    return true;
  }

  bool vertices_read_alike(const GeosSequence* sequence) {
    unsigned size = 0;
    Call::checked(geos_.CoordSeq_getSize(context_, sequence, &size));
    StridedPath found{};
    if (!layout_.read_vertices(sequence, found, memory_) || found.size != size) return false;
    std::vector<double> xyz(3 * size + 1);
    Call::checked(geos_.CoordSeq_copyToBuffer(context_, sequence, xyz.data(), 1, 0));
    for (std::size_t i = 0; i < 3 * std::size_t{size}; ++i) {
      const std::size_t at = (i / 3 * found.stride + i % 3) * sizeof(double);
      const bool alike = std::isnan(xyz[i]) ? std::isnan(memory_.load<double>(found.ordinates, at))
                                            : holds(found.ordinates, at, xyz[i]);
      if (!alike) return false;
    }
    return true;
  }

  const Geos& geos_;
  Context context_;
  Specimens specimens_;
  CheckedMemory memory_;
  Layout layout_;
  bool found_all_ = true;
};

}  // namespace

std::optional<Layout> search_for_layout(const Call& call) {
  const KeptFloatFlags flags;
  return LayoutSearch(call).run();
}

}  // namespace geos_turbo::compat
