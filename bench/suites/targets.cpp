// The least ratios that the project sets itself, on its reference data.
#include <cstring>
#include <filesystem>
#include <stdexcept>

#include "bench/harness/timing.h"
#include "bench/input/data.h"
#include "bench/suites/suites.h"
#include "bench/suites/workloads.h"

namespace geos_turbo::bench {
namespace {

// Enough for every row to run whole on a current machine: a few pairs dominate some of the joins.
constexpr Effort kTargetEffort{.sample = 6, .timing = 1};

// GEOS 3.13 rewrote its predicates, so the targets over it are lower.
struct Target {
  double before_3_13;
  double from_3_13;
};

/// A copy of a layer of polygons, moved by a third of the median width, and a fifth of it upwards.
Shapes moved_by_a_third(Geos& geos, const Shapes& layer) {
  std::vector<double> widths;
  for (const Shape shape : layer) {
    if (const auto box = box_of(geos, shape)) widths.push_back(box->high.x - box->low.x);
  }
  const double width = median(widths);
  Shapes moved;
  for (const Shape shape : layer) {
    std::vector<Polygon> polygons = polygons_of(geos, shape);
    for (Polygon& polygon : polygons) {
      for (Path& ring : polygon) {
        for (Point& vertex : ring) vertex = {vertex.x + width / 3, vertex.y + width / 5};
      }
    }
    moved.push_back(make_polygons(geos, polygons));
  }
  return moved;
}

Shape all_valid_polygons(Geos& geos, const Shapes& layer) {
  std::vector<Polygon> all;
  for (const Shape shape : layer) {
    if (geos.call(&Api::GEOSisValid_r, shape) != 1) continue;
    for (Polygon& polygon : polygons_of(geos, shape)) all.push_back(std::move(polygon));
  }
  return make_polygons(geos, all);
}

class Targets {
 public:
  Targets(Geos& geos, Report& report, const std::string& folder)
      : geos_(geos), report_(report), folder_(folder) {}

  Shapes read(const std::string& data) { return read_shapes(geos_, data_path(folder_, data)); }

  void add(const std::string& name, const std::string& data, const Operation& operation,
           Target target, const std::function<Work()>& make_work, Per per = Per::call,
           Effort effort = kTargetEffort) {
    static const Table table = comparison_table("targets", true);
    const bool older = strverscmp(geos_.stock.GEOSversion(), "3.13") < 0;
    report_.add(table, name, data, [&] {
      return with_target(compare(geos_, operation, make_work(), effort, per),
                         older ? target.before_3_13 : target.from_3_13);
    });
  }

  void add(const Workload& workload, const std::string& data, Target target) {
    add(
        workload.name(), data, workload.operation, target,
        [&] { return workload.work(geos_, read(data)); }, workload.per);
  }

  /// For a few plain calls on one big polygon: with the cost of indexing it, and then without.
  void add_cold_and_warm(const Workload& workload, const std::string& data, double target) {
    add(workload, data, {target, target});
    add(workload.name() + ", resident", data, workload.operation, {target, target},
        [&] { return workload.work(geos_, read(data)); }, workload.per,
        {kTargetEffort.sample, kTargetEffort.timing, true});
  }

  void add_self_join(const Operation& operation, const std::string& data, Target target) {
    add(join_name(operation), data, operation, target, [&] {
      const Shapes shapes = read(data);
      return join(geos_, shapes, shapes);
    });
  }

 private:
  Geos& geos_;
  Report& report_;
  const std::string& folder_;
};

}  // namespace

void run_targets(Geos& geos, Report& report, const std::string& folder) {
  if (!std::filesystem::exists(data_path(folder, "brazil"))) {
    throw std::runtime_error("--targets: there is no " + data_path(folder, "brazil"));
  }
  Targets rows(geos, report, folder);
  rows.add(kHotPoints, "brazil", {6, 5});
  rows.add(kHotPoints, "texas", {5, 5});
  rows.add(kHotPoints, "rhode-island", {3, 2});
  rows.add(kHotPoints, "canada", {20, 20});
  rows.add({kHotPoints.operation, kHotPoints.detail, Probe::point, 20'000}, "star", {15, 15});
  rows.add(kColdPoints, "provinces", {5, 5});
  rows.add(kColdPoints, "brazil", {10, 10});
  rows.add(kColdPoints, "canada", {10, 10});
  rows.add(kValidity, "brazil", {8, 6});
  rows.add(kValidity, "provinces", {6, 5});
  rows.add(kValidity, "canada", {20, 15});
  rows.add(kBoundarySimplicity.name(), "watersheds", kIsSimple, {5, 4}, [&] {
    Shapes shapes = rows.read("watersheds");
    for (Shape& shape : shapes) shape = boundary_of(geos, shape);
    return each(shapes);
  });

  rows.add(kPreparedLines, "brazil", {4, 3});
  rows.add(kPreparedParcels, "brazil", {4, 4});
  rows.add(join_name(kPreparedIntersects), "4,000 parcels", kPreparedIntersects, {4, 4}, [&] {
    const Shapes parcels = probed(geos, rows.read("brazil"), Probe::parcel, 4000).at(0).others;
    return join(geos, parcels, parcels);
  });
  rows.add_self_join(kPreparedIntersects, "watersheds", {4, 4});
  rows.add(join_name(kPreparedCovers), "countries, provinces", kPreparedCovers, {20, 4}, [&] {
    const Shapes countries = rows.read("countries");
    return join(geos, countries, rows.read("provinces"));
  });
  rows.add_self_join(kPreparedTouches, "watersheds", {15, 4});
  rows.add_self_join(kRelate, "watersheds", {10, 3});
  rows.add_self_join(kIntersects, "watersheds", {40, 4});
  rows.add_cold_and_warm(kPlainPoints, "brazil", 500);
  rows.add_cold_and_warm(kPlainParcels, "brazil", 300);

  rows.add_self_join(kDistance, "watersheds", {20, 12});
  rows.add_cold_and_warm(kParcelDistance, "brazil", 300);
  rows.add(kPointDistance, "brazil", {7, 7});

  rows.add_cold_and_warm(kParcelClip, "brazil", 150);
  rows.add_cold_and_warm(kParcelClip, "islands", 150);
  rows.add_self_join(kUnion, "watersheds", {15, 15});
  rows.add_self_join(kUnion, "provinces", {6, 6});
  for (const auto& [data, target] : {std::pair("watersheds", 10.0), std::pair("provinces", 6.0)}) {
    rows.add(join_name(kIntersection) + ", moved", data, kIntersection, {target, target},
             [&, name = data] {
               const Shapes layer = rows.read(name);
               return join(geos, layer, moved_by_a_third(geos, layer));
             });
    rows.add(kUnaryUnion.name, data, kUnaryUnion, {10, 10},
             [&, name = data] { return each({all_valid_polygons(geos, rows.read(name))}); });
  }

  rows.add(kValidity, "star", {20, 15});
  rows.add({kIsValidReason, ", fails early"}, "canada-raw", {0.8, 0.8});
}

}  // namespace geos_turbo::bench
