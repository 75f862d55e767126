// Common jobs, on the embedded data or the user's.
#include <algorithm>
#include <stdexcept>

#include "bench/input/data.h"
#include "bench/suites/suites.h"
#include "bench/suites/workloads.h"

namespace geos_turbo::bench {
namespace {

constexpr Effort kEffort{.sample = 0.12, .timing = 0.5};
constexpr std::size_t kMostShapes = 10'000;
// Only prepared polygons are sure to have an index in stock GEOS. Others may cost a scan per probe.
constexpr std::size_t kMostScannedVertices = 10'000'000;

class Everyday {
 public:
  Everyday(Geos& geos, Report& report) : geos_(geos), report_(report) {}

  // One geometry against many small ones.
  void add_probes(const std::string& data, Shape shape) {
    const bool polygonal = is_polygonal(geos_, shape);
    const std::size_t affordable =
        std::max<std::size_t>(kMostScannedVertices / geos_.vertices(shape), 10);
    for (Workload workload : {kHotPoints, kPreparedLines, kPreparedParcels, kPlainPoints,
                              kPlainParcels, kParcelDistance, kPointDistance, kParcelClip}) {
      if (!polygonal && &workload.operation == &kPreparedContains) continue;
      if (!polygonal) workload.probes = std::min(workload.probes, affordable);
      add(workload, data, {shape});
    }
    if (!polygonal) return;
    add({kUnion, ", parcels", Probe::parcel, 300}, data, {shape});
    add({kDifference, ", less a parcel", Probe::parcel, 300}, data, {shape});
    add("difference, from a parcel", data, kDifference,
        [&] { return swapped(kParcelClip.work(geos_, {shape})); });
  }

  // Each geometry on its own.
  void add_singles(const std::string& data, const Shapes& shapes) {
    add(kColdPoints, data, shapes);
    Shapes polygons;
    Shapes others;
    for (const Shape shape : shapes)
      (is_polygonal(geos_, shape) ? polygons : others).push_back(shape);
    add(kValidity, data, shapes);
    if (!others.empty()) add({kIsSimple}, data, others);
    if (polygons.empty()) return;
    add(kBoundarySimplicity.name(), data, kIsSimple, [&] {
      for (Shape& shape : polygons) shape = boundary_of(geos_, shape);
      return each(polygons);
    });
  }

  void add_joins(const std::string& data, const Work& pairs,
                 std::initializer_list<const Operation*> operations) {
    if (pairs.empty()) return;
    for (const Operation* operation : operations) {
      add(join_name(*operation), data, *operation, [&] { return pairs; });
    }
  }

  void add_self_joins(const std::string& data, const Shapes& shapes) {
    add_joins(data, join(geos_, shapes, shapes),
              {&kPreparedIntersects, &kPreparedCovers, &kPreparedTouches, &kRelate, &kIntersects,
               &kDistance});
  }

 private:
  void add(const std::string& name, const std::string& data, const Operation& operation,
           const std::function<Work()>& make_work, Per per = Per::call) {
    static const Table table = comparison_table("everyday", false);
    report_.add(table, name, data,
                [&] { return compare(geos_, operation, make_work(), kEffort, per); });
  }

  void add(const Workload& workload, const std::string& data, const Shapes& shapes) {
    add(
        workload.name(), data, workload.operation, [&] { return workload.work(geos_, shapes); },
        workload.per);
  }

  Geos& geos_;
  Report& report_;
};

}  // namespace

void run_embedded(Geos& geos, Report& report) {
  const Shapes countries = read_embedded(geos, "countries");
  const Shapes provinces = read_embedded(geos, "provinces");
  Everyday everyday(geos, report);
  for (const auto& [name, index] :
       {std::pair{"united-states", kUnitedStates}, {"brazil", kBrazil}}) {
    everyday.add_probes(name, countries[index]);
    everyday.add_singles(name, {countries[index]});
  }
  everyday.add_singles("provinces", provinces);
  everyday.add_self_joins("provinces", provinces);
  everyday.add_joins("countries, provinces", join(geos, countries, provinces), {&kPreparedCovers});
}

void run_file(Geos& geos, Report& report, const std::string& path) {
  Shapes shapes = read_shapes(geos, path);
  std::erase_if(shapes, [&](Shape shape) { return !box_of(geos, shape); });
  if (shapes.empty()) throw std::runtime_error(path + ": every geometry is empty or not finite");
  const Shape largest = *std::max_element(shapes.begin(), shapes.end(), [&](Shape a, Shape b) {
    return geos.vertices(a) < geos.vertices(b);
  });
  Everyday everyday(geos, report);
  const std::string size = std::to_string(geos.vertices(largest));
  const std::string one = shapes.size() == 1 ? size + " vertices" : "largest, " + size + " v";
  everyday.add_probes(one, largest);
  everyday.add_singles(one, {largest});
  if (shapes.size() == 1) return;
  const std::string all = std::to_string(shapes.size()) + " geometries";
  std::vector<std::size_t> sample = shuffled(shapes.size());
  sample.resize(std::min(sample.size(), kMostShapes));
  everyday.add_singles(all, pick(shapes, sample));
  everyday.add_self_joins(all, shapes);
}

}  // namespace geos_turbo::bench
