// The calls on which there is least to gain: none may be noticeably slower than stock.
#include <algorithm>

#include "bench/harness/comparison.h"
#include "bench/input/synthetic.h"
#include "bench/suites/suites.h"

namespace geos_turbo::bench {
namespace {

constexpr Effort kFloorEffort{.sample = 0.01, .timing = 0.17};
constexpr double kAllowedFactor = 1.25;
constexpr double kAllowedNanoseconds = 20;

const Table kFloorTable{
    "floor",
    "Median time per call. The limit is stock's time plus 25% or 20 ns, whichever is more.\n"
    "once: prepare, one call and destroy.",
    {{"stock", "stock_ns", Format::time},
     {"ours", "ours_ns", Format::time},
     {"ratio", "ratio", Format::ratio},
     {"engine", "engine_share", Format::share},
     {"limit", "limit_ns", Format::time}}};

struct Case {
  const char* name;
  Shape first;
  Shape second = nullptr;
};

void add(Geos& geos, Report& report, const std::string& workload, const Case& input,
         const Operation& operation, const Work& work) {
  report.add(kFloorTable, workload, input.name, [&] {
    Figures figures = compare(geos, operation, work, kFloorEffort,
                              work[0].others.empty() ? Per::batch : Per::call);
    const double stock = figures["stock_ns"];
    const double limit = std::max(stock * kAllowedFactor, stock + kAllowedNanoseconds);
    figures["limit_ns"] = limit;
    return with_target(figures, stock / limit);
  });
}

// Enough calls to hide the cost of the loop around them.
std::size_t repeats(const Geos& geos, const Case& input) {
  const std::size_t vertices =
      geos.vertices(input.first) + (input.second != nullptr ? geos.vertices(input.second) : 0);
  return std::clamp<std::size_t>(100'000 / (vertices + 1), 10, 1000);
}

void add_single(Geos& geos, Report& report, const Case& input) {
  const std::size_t count = repeats(geos, input);
  add(geos, report, "prepare and destroy", input, kPreparedIntersects,
      Work(count, {input.first, {}}));
  for (const Operation* operation : {&kIsValid, &kIsValidReason, &kIsSimple}) {
    add(geos, report, operation->name, input, *operation, each(Shapes(count, input.first)));
  }
}

void add_pair(Geos& geos, Report& report, const Case& input) {
  const Work work{{input.first, Shapes(repeats(geos, input), input.second)}};
  for (const Operation* operation :
       {&kPreparedIntersects, &kPreparedContains, &kPreparedTouches, &kPreparedDistance}) {
    add(geos, report, operation->name, input, *operation, work);
    add(geos, report, operation->name + std::string(", once"), input, *operation,
        single_calls(work));
  }
  for (const Operation* operation :
       {&kIntersects, &kContains, &kEquals, &kRelate, &kDistance, &kWithinOneUnit, &kNearestPoints,
        &kIntersection, &kDifference, &kUnion}) {
    add(geos, report, operation->name, input, *operation, work);
  }
}

}  // namespace

void run_floor(Geos& geos, Report& report) {
  const Shape point = geos.parse("POINT (2 1)");
  const Shape segment = geos.parse("LINESTRING (0 1, 5 2)");
  const Shape triangle = geos.parse("POLYGON ((0 0, 4 0, 2 3, 0 0))");
  const Shape far_triangle = geos.parse("POLYGON ((500 500, 504 500, 502 503, 500 500))");
  const Shape rectangle = geos.parse("POLYGON ((1 0.5, 3 0.5, 3 2, 1 2, 1 0.5))");
  const Shape bow_tie = geos.parse("POLYGON ((0 0, 4 3, 4 0, 0 3, 0 0))");
  const Shape empty = geos.parse("POLYGON EMPTY");
  const Shape collection = geos.parse(
      "GEOMETRYCOLLECTION (POINT (9 9), LINESTRING (5 5, 6 7), POLYGON ((1 1, 5 1, 3 4, 1 1)))");
  std::vector<Polygon> rings = coast(20'000, false);
  const Shape huge = make_polygons(geos, rings);
  const Shape long_line = make_line(geos, rings[0][0]);
  std::swap(rings[0][0][10], rings[0][0][12]);
  const Shape huge_invalid = make_polygons(geos, rings);
  const Shape many_parts = make_polygons(geos, islands(2000, false));
  const Shape disc = make_polygons(geos, {{regular_ring({0, 0}, 10, 1000)}});

  for (const Case& input :
       std::initializer_list<Case>{{"point", point},
                                   {"multipoint", geos.parse("MULTIPOINT (0 0, 1 1, 2 0)")},
                                   {"segment", segment},
                                   {"long line", long_line},
                                   {"triangle", triangle},
                                   {"rectangle", rectangle},
                                   {"many parts", many_parts},
                                   {"empty", empty},
                                   {"collection", collection},
                                   {"invalid", bow_tie},
                                   {"huge invalid", huge_invalid}}) {
    add_single(geos, report, input);
  }
  for (const Case& input : std::initializer_list<Case>{
           {"point, point", point, geos.parse("POINT (2 1)")},
           {"segment, segment", segment, geos.parse("LINESTRING (1 0, 2 4)")},
           {"triangle, point", triangle, point},
           {"triangle, triangle", triangle, geos.parse("POLYGON ((1 1, 5 1, 3 4, 1 1))")},
           {"disjoint, tiny", triangle, far_triangle},
           {"disjoint, huge", huge, far_triangle},
           {"rectangle, point", rectangle, point},
           {"rectangle, triangle", rectangle, triangle},
           {"rectangle, huge",
            geos.parse("POLYGON ((-200 -200, 200 -200, 200 200, -200 200, -200 -200))"), huge},
           {"many parts, point", many_parts, geos.parse("POINT (0.5 0.5)")},
           {"triangle, huge", triangle, huge},
           {"point, huge", point, huge},
           {"collection, triangle", collection, triangle},
           {"triangle, collection", triangle, collection},
           {"triangle, empty", triangle, empty},
           {"invalid, triangle", bow_tie, triangle},
           {"huge invalid, point", huge_invalid, point},
           {"similar sizes", disc, make_polygons(geos, {{regular_ring({5, 1}, 10, 1000)}})}}) {
    add_pair(geos, report, input);
  }
}

}  // namespace geos_turbo::bench
