// Every difference between GEOS releases that the library has to follow.
#pragma once

#include <cstdio>

namespace geos_turbo::compat {

struct Version {
  int major = 0;
  int minor = 0;
  int patch = 0;

  /// From text such as "3.12.2-CAPI-1.18.2". What cannot be read is 0.
  static Version parse(const char* text) {
    Version version;
    std::sscanf(text, "%3d.%3d.%3d", &version.major, &version.minor, &version.patch);
    return version;
  }
  [[nodiscard]] constexpr int number() const { return (major * 1000 + minor) * 1000 + patch; }
};

class Behaviour {
  static constexpr int kNewestTestedPatch[] = {5, 3, 1, 1, 0};  // of 3.11, 3.12 and so on
  Version version_;

 public:
  constexpr explicit Behaviour(Version version = {}) : version_(version) {}

  [[nodiscard]] constexpr bool since(int minor, int patch = 0) const {
    return version_.number() >= Version{3, minor, patch}.number();
  }

  /// Any other series of GEOS is passed through.
  bool supported = since(11) && !since(16);
  /// Whether it is no newer than the newest tested release of its series. Patch releases have
  /// changed the bytes of constructions before, so a newer one must first match on specimens.
  bool tested = supported && version_.patch <= kNewestTestedPatch[version_.minor - 11];

  /// Envelopes are worked out on first need, and a NaN then raises the "invalid" flag.
  bool lazy_envelopes = !since(12);

  /// Relations use RelateNG. Earlier, they build a graph of both operands whole.
  bool uses_relate_ng = since(13);
  /// Plain Intersects and Disjoint prepare their first argument.
  bool plain_intersects_prepares = since(12) && !since(13);
  /// A prepared polygon locates its first query's points ring by ring, and only later ones by the
  /// even-odd rule. The two differ where invalid parts overlap.
  bool first_query_unindexed = since(12);
  /// Prepared Contains and Covers stop at the first point of a multipoint that is outside. Earlier,
  /// they go on through the rest, and fail at a NaN.
  bool multipoint_test_stops_early = since(12);
  bool has_xy_predicates = since(12);
  bool has_prepared_relate = since(13);

  /// A prepared line overlooks the points of a collection that has other members too.
  bool prepared_line_overlooks_points = !since(12, 1) && !(since(11, 3) && !since(12));
  /// A prepared polygon takes a multipoint in a collection for one point.
  bool prepared_polygon_shortens_multipoints = !since(12, 2) && !(since(11, 4) && !since(12));

  /// The plain distance to an empty geometry is infinite, as the prepared one is. Earlier, it is 0.
  bool distance_to_empty_is_infinite = since(15);
  /// Prepared DistanceWithin searches a tree of segments. Earlier, it calls the plain function.
  bool prepared_within_is_indexed = since(12);
  /// That search first measures from the base to the outline of the argument's envelope, whatever
  /// the base. Later, only for a base of one part that is not inside that envelope.
  bool within_always_measures_envelope = since(12) && !since(12, 2);
  /// NearestPoints gives a sequence whose dimension is left open, and not fixed at 2.
  bool nearest_points_leave_dimension_open = since(12);

  /// An overlay of any GeometryCollection takes the older algorithm, even if it is not mixed.
  bool overlays_every_collection_by_graph = !since(11, 1);
  /// Intersection does its clipping even when the envelopes are a little apart.
  bool intersection_clips_when_apart = !since(11, 2);
  /// That clipping keeps every line of up to 20 vertices, however far it is from the window.
  bool clipping_keeps_short_lines = !since(11, 2);
  /// Crossing points are worked out in double-double. Earlier, in doubles about a nearby origin.
  bool crossings_in_double_double = since(12, 2) || (since(11, 4) && !since(12));
  /// A ring of an overlay starts at the first vertex of its first edge. Earlier, at the second.
  bool overlay_rings_start_at_node = since(15);
  /// An overlay joins its lines where they do not branch. Earlier, each edge is a line.
  bool overlay_merges_lines = since(15);
  /// An empty point from operands with Z has Z, as empty lines and polygons always do.
  bool empty_overlay_point_has_z = since(12);
  /// An empty overlay has Z if both operands have Z or M, and M too if both have both.
  bool empty_overlay_keeps_ordinates = since(14);
  /// A sequence says whether it has Z and M. Earlier, that can depend on its first Z.
  bool sequences_declare_ordinates = since(12);
  /// An overlay drops M from the vertex that closes a ring and from the paths that it clips, and a
  /// unary union from its points.
  bool overlay_loses_m = !since(15);
  /// In an overlay, a path with no Z or M takes them from the contacts at its own vertices.
  bool overlay_nodes_lend_ordinates = since(15);

  /// An overlay with an empty operand gives a copy of the other, or an empty result.
  bool empty_operand_gives_copy = !since(12);
  /// A collection of mixed dimensions is overlaid one dimension at a time. Earlier, by an older
  /// algorithm.
  bool overlay_takes_mixed_collections = since(12);
  /// So is any collection with polygons. A collection of several members also takes no shortcut
  /// when the envelopes are apart, and its empty result has a dimension.
  bool overlay_dissolves_collections = since(13, 1) || (since(12, 3) && !since(13));
  /// A union with an empty operand copies the parts of both.
  bool empty_operand_counts_as_apart = since(12) && !overlay_dissolves_collections;
  /// An empty point can crash a unary union.
  bool unary_union_fails_on_empty_points = !since(11, 2);
};

}  // namespace geos_turbo::compat
