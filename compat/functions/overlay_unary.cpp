// The unary union of anything: of its lines, of its polygons, of those two, and last of its points.
#include <numeric>
#include <vector>

#include "compat/functions/overlay.h"
#include "compat/geos/member_reader.h"
#include "compat/geos/reader.h"
#include "compat/geos/writer.h"
#include "compat/rules/overlay.h"
#include "src/overlay/library_order.h"
#include "src/overlay/points.h"
#include "src/overlay/unary_union.h"

namespace geos_turbo::compat {
namespace {

class GeosPolygons final : public CascadeSource {
 public:
  GeosPolygons(const Call& call, Work& work) : call_(call), work_(work) {}

  void add(Geom polygon, const Box& envelope) {
    polygons_.push_back(polygon);
    envelopes_.push_back(envelope);
  }
  [[nodiscard]] std::size_t size() const { return polygons_.size(); }

  bool sort(const OverlayOptions& options) {
    std::optional<std::vector<std::uint32_t>> order = str_order(envelopes_, options, work_);
    if (order) order_ = std::move(*order);
    return order.has_value();
  }

  /// A polygon that the engine cannot take is left to GEOS, in the one step that it enters.
  bool load(std::size_t polygon, IndexedShape& operand) override {
    const View view(call_, polygons_[order_[polygon]], GeometryType::polygon);
    operand.original = view.geometry();
    if (!read_shape(view, operand.shape, work_, {.skips_empty_parts = true}) ||
        !read_ordinates(view, Dimension::area, operand, work_)) {
      operand.shape = {};
    }
    return true;
  }

 private:
  const Call& call_;
  Work& work_;
  std::vector<Geom> polygons_;
  std::vector<Box> envelopes_;
  std::vector<std::uint32_t> order_;
};

class UnionOfMembers {
 public:
  UnionOfMembers(const View& whole, bool only_valid_polygons)
      : whole_(whole),
        call_(whole.call()),
        geos_(call_.geos.behaviour),
        only_valid_polygons_(only_valid_polygons),
        options_(overlay_options(call_)),
        polygons_(call_, work_) {
    options_.invalid_falls_back = !only_valid_polygons;
  }

  Answer<GeosGeometry*> run() {
    using Step = Status (UnionOfMembers::*)();
    for (const Step step :
         {&UnionOfMembers::list_members, &UnionOfMembers::read_points, &UnionOfMembers::node_lines,
          &UnionOfMembers::unite_polygons, &UnionOfMembers::unite_lines_and_polygons,
          &UnionOfMembers::select_points}) {
      if (const Status status = (this->*step)(); !status) return status.reason();
    }
    Writer writer(call_);
    writer.add(lone_points_);
    writer.add(noded_);
    writer.add(united_);
    if (is_copied()) writer.add_copy({call_, static_cast<Geom>(area_.original)});
    return writer.finish(call_.geos.GetSRID(call_.context, whole_.geometry())).release();
  }

 private:
  struct Count {
    std::size_t filled = 0;
    std::size_t empty = 0;
  };

  /// Whether the result has a lone polygon just as it came.
  [[nodiscard]] bool is_copied() const { return area_.original != nullptr && !was_overlaid_; }

  Status list_members() {
    const Status listed = each_member(whole_, [&](const View& member) -> Status {
      work_.spend(16);
      const Answer<Box> envelope = member.usable_envelope();
      if (!envelope && (envelope.reason() != Reason::empty || only_valid_polygons_)) {
        return envelope.reason();
      }
      if (!member.has_default_factory()) return Reason::precision;
      if (member.is_polygon()) {
        if (envelope) polygons_.add(member.geometry(), *envelope);
        return Done{};
      }
      Count& count = member.is_point() ? point_count_ : line_count_;
      ++(envelope ? count.filled : count.empty);
      return only_valid_polygons_ ? Status(Reason::collection) : Done{};
    });
    if (!listed) return listed;
    if (line_count_.filled == 0) {
      if (polygons_.size() + point_count_.filled < 2) return Reason::faster;
      // The empty line that GEOS makes of empty ones would be in the result.
      if (line_count_.empty > 0 && (polygons_.size() == 0 || geos_.empty_operand_counts_as_apart))
        return Reason::empty;
    }
    if (point_count_.empty > 0 && geos_.unary_union_fails_on_empty_points) return Reason::empty;
    // GEOS polls for interrupts only while it nodes.
    if (line_count_.filled + polygons_.size() > 0) call_.allow_interrupts(work_);
    return Done{};
  }

  Status read_points() {
    if (point_count_.filled == 0) return Done{};
    const Status read = read_result(whole_, Dimension::point, points_, work_);
    if (!read) return read;
    const Ordinates& ordinates = points_.ordinates;
    const auto lacks_a_value = [&](Zm value) {
      return ((ordinates.present & kZ) != 0 && std::isnan(value.z)) ||
             ((ordinates.present & kM) != 0 && std::isnan(value.m));
    };
    if (std::ranges::any_of(ordinates.values, lacks_a_value)) return Reason::z_or_m;
    return std::ranges::any_of(points_.vertices, has_negative_zero) ? Reason::rounding : read;
  }

  Status node_lines() {
    if (line_count_.filled + line_count_.empty == 0) return Done{};
    IndexedShape lines;
    Status status = read_shape(whole_, lines.shape, work_, {.dimension = Dimension::line});
    if (status || line_count_.filled == 0) {
      status = read_ordinates(whole_, Dimension::line, lines, work_);
    }
    if (!status || lines.is_empty()) return status;
    OverlayOptions options = options_;
    // Where this is the only step, handing on the call costs less.
    if (polygons_.size() == 0) options.fall_back = nullptr;
    status = status_of(overlay_step(OverlayOp::union_, lines, nullptr, options, noded_, work_));
    return status && noded_.paths.empty() ? Reason::rounding : status;
  }

  Status unite_polygons() {
    if (polygons_.size() == 0) return Done{};
    if (!polygons_.sort(options_)) return Reason::quirk;
    if (polygons_.size() > 1) {
      return status_of(unary_union(polygons_.size(), polygons_, options_, united_, work_));
    }
    polygons_.load(0, area_);
    return area_.is_empty() ? Status(Reason::invalid) : Done{};
  }

  Status unite_lines_and_polygons() {
    const bool has_lines = !noded_.paths.empty();
    const bool rewrites_rings = line_count_.empty > 0 && !geos_.empty_operand_gives_copy;
    if (points_.paths.empty() && (polygons_.size() == 0 || !(has_lines || rewrites_rings))) {
      return Done{};
    }
    if (!build_operand(noded_, Dimension::line, lines_, work_) ||
        (area_.is_empty() && !build_operand(united_, Dimension::area, area_, work_))) {
      return Reason::rounding;
    }
    if (area_.is_empty() ||
        !(has_lines ? lines_.shape.bounds().meets(area_.shape.bounds()) : rewrites_rings)) {
      return Done{};
    }
    was_overlaid_ = true;
    noded_.reset();
    united_.reset();
    // This is GEOSUnion, which may not give up where a step of the cascade does.
    options_.invalid_falls_back = false;
    return status_of(overlay_step(OverlayOp::union_, has_lines ? lines_ : area_,
                                  has_lines ? &area_ : nullptr, options_, united_, work_));
  }

  /// Keeps the distinct points that touch nothing else.
  Status select_points() {
    if (points_.paths.empty()) return Done{};
    IndexedShape cut_lines;
    IndexedShape cut_area;
    if (was_overlaid_ && (!build_operand(united_, Dimension::line, cut_lines, work_) ||
                          !build_operand(united_, Dimension::area, cut_area, work_))) {
      return Reason::rounding;
    }
    const IndexedShape& lines = was_overlaid_ ? cut_lines : lines_;
    const IndexedShape& area = was_overlaid_ ? cut_area : area_;
    bool ambiguous = false;
    const auto touches = [&](const IndexedShape& paths, Point point) {
      return !paths.is_empty() &&
             Operand{paths.shape}.locate(point, work_, ambiguous) != Location::outside;
    };

    const Point* at = points_.vertices.data();
    const Ordinates& ordinates = points_.ordinates;
    std::vector<std::uint32_t> order(points_.vertices.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::uint32_t i, std::uint32_t j) {
      work_.spend(1);
      return is_left_of(at[i], at[j]);
    });
    for (std::size_t k = 0; k < order.size(); ++k) {
      const std::uint32_t i = order[k];
      if (k > 0 && at[i] == at[order[k - 1]]) {
        if (!has_same_bits(ordinates.at(i), ordinates.at(order[k - 1]))) return Reason::z_or_m;
      } else if (!touches(area, at[i]) && !touches(lines, at[i])) {
        append_point(at[i], lone_points_);
        if (ordinates.present != 0) lone_points_.ordinates.values.push_back(ordinates.at(i));
      }
    }
    const bool loses_m = geos_.overlay_loses_m && !(lines.is_empty() && area.is_empty());
    lone_points_.ordinates.present = ordinates.present & (loses_m ? kZ : kZ | kM);
    if (ambiguous) return Reason::invalid;
    return work_.rounding_sensitive ? Status(Reason::rounding) : Done{};
  }

  const View whole_;
  const Call& call_;
  const Behaviour& geos_;
  const bool only_valid_polygons_;
  OverlayOptions options_;
  Work work_;
  GeosPolygons polygons_;
  Count point_count_, line_count_;
  OverlayResult points_;
  IndexedShape lines_, area_;
  bool was_overlaid_ = false;
  OverlayResult lone_points_, noded_, united_;  // the result's parts, in that order
};

}  // namespace

Answer<GeosGeometry*> answer_unary_union(const View& geometry, bool only_valid_polygons) {
  if (geometry.is_polygon() || geometry.is_point()) return Reason::faster;
  if (geometry.type() == GeometryType::other) return Reason::collection;
  if (!geometry.has_default_factory()) return Reason::precision;
  return UnionOfMembers(geometry, only_valid_polygons).run();
}

}  // namespace geos_turbo::compat
