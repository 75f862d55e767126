#include "src/overlay/replay.h"

#include "src/graph/noder.h"
#include "src/overlay/area_check.h"
#include "src/overlay/clipping.h"
#include "src/overlay/labels.h"

namespace geos_turbo {
namespace {

class Replay {
 public:
  Replay(OverlayOp op, const IndexedShape& a, const IndexedShape& b, const OverlayOptions& options,
         OverlayResult& result, Work& work)
      : op_(op), a_(a), b_(b), options_(options), result_(result), work_(work) {}

  OverlayStatus run(const std::optional<Box>& window) {
    if (!clip_paths(a_.shape, b_.shape, window, options_, paths_, work_)) return kInDoubt;
    result_.method = OverlayMethod::plain;
    if (paths_.sources.empty()) return OverlayStatus::done;
    const double tolerance = a_.shape.bounds().joined(b_.shape.bounds()).magnitude() / 1e12;
    Noder noder(paths_.shape, tolerance, options_.crossing, work_);
    if (!noder.cut_plain()) return kInDoubt;
    if (noder.is_fully_noded()) {
      if (const std::optional<OverlayStatus> status = finish_attempt(noder)) return *status;
    }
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
    const OverlayStatus status = write_result(kept, options_, result_, work_);
    if (status == kInDoubt) return status;
    const std::optional<bool> plausible = passes_area_check(op_, a_, b_, result_, work_);
    if (!plausible) return kInDoubt;
    return *plausible ? std::optional(status) : std::nullopt;
  }

  const OverlayOp op_;
  const IndexedShape& a_;
  const IndexedShape& b_;
  const OverlayOptions& options_;
  OverlayResult& result_;
  Work& work_;
  ClippedPaths paths_;
};

}  // namespace

OverlayStatus replay_overlay(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                             const std::optional<Box>& window, const OverlayOptions& options,
                             OverlayResult& result, Work& work) {
  result.clear();
  result.dimension = result_dimension(op, a.shape.dimension(), b.shape.dimension());
  result.may_have_negative_zero =
      a.profile(work).has_negative_zero || b.profile(work).has_negative_zero;
  const OverlayStatus status = Replay(op, a, b, options, result, work).run(window);
  return work.rounding_sensitive ? OverlayStatus::rounding : status;
}

}  // namespace geos_turbo
