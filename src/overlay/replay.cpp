#include "src/overlay/replay.h"

#include "src/graph/noder.h"
#include "src/overlay/area_check.h"
#include "src/overlay/clipping.h"
#include "src/overlay/labels.h"
#include "src/overlay/library_order.h"

namespace geos_turbo {
namespace {

class Replay {
 public:
  Replay(OverlayOp op, const IndexedShape& a, const IndexedShape* b, const OverlayOptions& options,
         OverlayResult& result, Work& work)
      : op_(op),
        a_(a),
        b_(b != nullptr ? *b : a),
        is_alone_(b == nullptr),
        options_(options),
        result_(result),
        work_(work) {}

  OverlayStatus run(const std::optional<Box>& window) {
    if (!clip_paths(a_.shape, is_alone_ ? nullptr : &b_.shape, window, options_, paths_, work_)) {
      return kInDoubt;
    }
    result_.method = OverlayMethod::plain;
    if (paths_.sources.empty()) return OverlayStatus::done;
    const double tolerance = a_.shape.bounds().joined(b_.shape.bounds()).magnitude() / 1e12;
    Noder noder(paths_.shape, tolerance, options_.crossing, work_);
    if (!noder.cut_plain()) return kInDoubt;
    if (noder.is_fully_noded()) {
      if (const std::optional<OverlayStatus> status = finish_attempt(noder)) return *status;
    }
    // Snapping passes Z and M from point to point, in an order that is not followed here.
    if (result_.records_origins) return OverlayStatus::ordinates;
    result_.clear();
    result_.method = OverlayMethod::snapped;
    if (!noder.cut_snapped() || (noder.moved_vertices() && paths_.pieces_in_doubt) ||
        !noder.is_fully_noded()) {
      return kInDoubt;
    }
    return finish_attempt(noder).value_or(kInDoubt);
  }

 private:
  static constexpr OverlayStatus kInDoubt = OverlayStatus::rounding;

  /// Gives nothing if the attempt is sure to fail.
  std::optional<OverlayStatus> finish_attempt(const Noder& noder) {
    NodedEdges noded;
    noder.write_edges(noded);
    PlanarGraph graph;
    if (!graph.build(noded.edges, work_)) return kInDoubt;

    OverlayLabels labels(graph, a_, b_, work_);
    for (std::uint32_t edge = 0; edge < noded.paths.size(); ++edge) {
      const ClippedPaths::Source source = paths_.sources[noded.paths[edge]];
      labels.add_source(edge, source.operand, source.path);
    }
    const OverlayLabels::Outcome outcome = labels.locate_edges();
    if (outcome == OverlayLabels::Outcome::side_conflict) return std::nullopt;
    if (outcome == OverlayLabels::Outcome::order_matters) return kInDoubt;

    ResultEdges kept;
    labels.select(op_, kept);
    kept.points_are_in_order = kept.points.size() > 1 && !paths_.pieces_in_doubt &&
                               options_.has_library_order() &&
                               sort_as_hash_table(graph, kept.points, work_);
    const OverlayStatus status = write_result(kept, options_, result_, work_);
    if (status == kInDoubt) return status;
    const std::optional<bool> plausible = passes_area_check(op_, a_, b_, result_, work_);
    if (!plausible || (is_alone_ && !*plausible)) return kInDoubt;
    if (!*plausible) return std::nullopt;
    return unclip_origins(paths_, a_.shape, b_.shape, result_.origins, work_)
               ? status
               : OverlayStatus::ordinates;
  }

  const OverlayOp op_;
  const IndexedShape& a_;
  const IndexedShape& b_;  // `a_` again if that is alone, and then it has no edges
  const bool is_alone_;
  const OverlayOptions& options_;
  OverlayResult& result_;
  Work& work_;
  ClippedPaths paths_;
};

}  // namespace

OverlayStatus replay_overlay(OverlayOp op, const IndexedShape& a, const IndexedShape* b,
                             const std::optional<Box>& window, const OverlayOptions& options,
                             OverlayResult& result, Work& work) {
  result.clear();
  result.may_have_negative_zero =
      a.profile(work).has_negative_zero || (b != nullptr && b->profile(work).has_negative_zero);
  return Replay(op, a, b, options, result, work).run(window);
}

}  // namespace geos_turbo
