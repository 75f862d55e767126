#include "bench/suites/steps.h"

#include <cmath>
#include <ctime>
#include <utility>

#include "bench/harness/comparison.h"
#include "bench/input/data.h"
#include "bench/input/synthetic.h"

namespace geos_turbo::bench {
namespace {

constexpr Effort kStepEffort{.sample = 0.3, .timing = 1};
constexpr double kStepGrowth = 13;

const Table kStepsTable{"steps",
                        "Median time per call. A tolerance is a share of the geometry's width.",
                        {{"stock", "stock_ns", Format::time},
                         {"ours", "ours_ns", Format::time},
                         {"ratio", "ratio", Format::ratio},
                         {"calls", "calls", Format::count},
                         {"engine", "engine_share", Format::share},
                         {"target", "target", Format::ratio}}};

const Table kStepGrowthTable{"growth of steps",
                             "Ours alone. Ten times the input may cost 13 times the time.",
                             {{"small", "small_ns", Format::time},
                              {"large", "ours_ns", Format::time},
                              {"growth", "time_growth", Format::ratio}}};

enum class Step { preserving, plain, merge, polygonize, linework, structure };

/// An Operation is a plain function, so it finds its row here. Each row has a process of its own.
struct StepRow {
  Step step = Step::preserving;
  double tolerance = 0;
} step_row;

/// Looks a function up once, and gives the side that `caller` is for.
#define STEP_FUNCTION(name)                                     \
  [&] {                                                         \
    static decltype(name)*stock = nullptr, *ours = nullptr;     \
    if (stock == nullptr) caller.geos.find(#name, stock, ours); \
    return &caller.api == &caller.geos.stock ? stock : ours;    \
  }()

GEOSGeometry* take_step(const Caller& caller, Shape shape) {
  const Geos& geos = caller.geos;
  if (step_row.step == Step::merge) return STEP_FUNCTION(GEOSLineMerge_r)(geos.context, shape);
  if (step_row.step == Step::linework) return STEP_FUNCTION(GEOSMakeValid_r)(geos.context, shape);
  if (step_row.step == Step::polygonize) {
    return STEP_FUNCTION(GEOSPolygonize_r)(geos.context, &shape, 1);
  }
  if (step_row.step == Step::structure) {
    static GEOSMakeValidParams* const params = geos.call(&Api::GEOSMakeValidParams_create_r);
    geos.call(&Api::GEOSMakeValidParams_setMethod_r, params, GEOS_MAKE_VALID_STRUCTURE);
    return STEP_FUNCTION(GEOSMakeValidWithParams_r)(geos.context, shape, params);
  }
  const Box box = box_of(geos, shape).value_or(Box{});
  const auto simplify = step_row.step == Step::plain
                            ? STEP_FUNCTION(GEOSSimplify_r)
                            : STEP_FUNCTION(GEOSTopologyPreserveSimplify_r);
  return simplify(geos.context, shape, step_row.tolerance * (box.high.x - box.low.x));
}

#undef STEP_FUNCTION

void step_each(const Caller& caller, std::span<const Batch> work) {
  Geos& geos = caller.geos;
  for (const Batch& batch : work) {
    GEOSGeometry* result = take_step(caller, batch.base);
    if (caller.answers != nullptr) {
      caller.answers->push_back({result != nullptr ? geos.bytes(result) : "",
                                 std::exchange(geos.message, {}), result != nullptr});
    }
    if (result != nullptr) geos.call(&Api::GEOSGeom_destroy_r, result);
  }
}

constexpr Operation kStep{"step", step_each, nullptr};

class StepInputs {
 public:
  explicit StepInputs(Geos& geos) : geos_(geos) {}

  /// Outlines of eight corners, each a little out of square.
  Shapes buildings() {
    Shapes shapes(5000);
    for (Shape& shape : shapes) {
      Path ring{{0, 0}, {9, 0}, {18, 0}, {18, 7}, {8, 7}, {8, 15}, {0, 15}, {0, 8}};
      const Point at{uniform(1, 1e4), uniform(1, 1e4)};
      for (Point& p : ring) p = {at.x + p.x + uniform(0, 0.3), at.y + p.y + uniform(0, 0.3)};
      ring.push_back(ring[0]);
      shape = make_polygons(geos_, {{ring}});
    }
    return shapes;
  }

  Shapes roads() {
    Shapes shapes(3000);
    for (Shape& shape : shapes) {
      Path line{{uniform(1, 1e4), uniform(1, 1e4)}};
      for (double bearing = uniform(0, 7); line.size() < 20; bearing += uniform(-0.5, 0.5)) {
        line.push_back(
            {line.back().x + 30 * std::cos(bearing), line.back().y + 30 * std::sin(bearing)});
      }
      shape = make_line(geos_, line);
    }
    return shapes;
  }

  /// The stepped outlines of wavy patches of a raster.
  Shapes pixel_outlines() {
    Shapes shapes(300);
    for (Shape& shape : shapes) {
      const double radius = uniform(5, 60);
      const double phase = uniform(0, 7);
      Path ring;
      for (int i = 0; i <= 2000; ++i) {
        const double angle = 2 * M_PI * (i % 2000) / 2000;
        const double reach = radius * (1 + 0.2 * std::sin(5 * angle + phase));
        const Point cell{std::round(100 + reach * std::cos(angle)),
                         std::round(100 + reach * std::sin(angle))};
        if (!ring.empty() && ring.back().x != cell.x && ring.back().y != cell.y) {
          ring.push_back({cell.x, ring.back().y});
        }
        if (ring.empty() || ring.back() != cell) ring.push_back(cell);
      }
      shape = make_polygons(geos_, {{ring}});
    }
    return shapes;
  }

  /// About `count` bent streets of a square grid, from which a fifth are missing.
  Shape streets(std::size_t count) {
    std::vector<GEOSGeometry*> lines;
    const auto side = static_cast<int>(std::sqrt(static_cast<double>(count) / 1.6));
    for (int column = 0; column < side; ++column) {
      for (int row = 0; row < side; ++row) {
        const Point at{100.0 * column, 100.0 * row};
        for (const Point step : {Point{100, 0}, Point{0, 100}}) {
          if (uniform(0, 1) < 0.2) continue;
          const Point bend{at.x + step.x / 2 + uniform(-9, 9), at.y + step.y / 2 + uniform(-9, 9)};
          const Shape line = make_line(geos_, {at, bend, {at.x + step.x, at.y + step.y}});
          lines.push_back(geos_.call(&Api::GEOSGeom_clone_r, line));
        }
      }
    }
    return geos_.keep(geos_.call(&Api::GEOSGeom_createCollection_r, GEOS_MULTILINESTRING,
                                 lines.data(), static_cast<unsigned>(lines.size())));
  }

  /// Swaps two neighbouring vertices of the longest shell, which makes it cross itself.
  Shape flawed(std::vector<Polygon> polygons) {
    Path& shell = (*std::max_element(
        polygons.begin(), polygons.end(),
        [](const Polygon& a, const Polygon& b) { return a[0].size() < b[0].size(); }))[0];
    std::swap(shell[1], shell[2]);
    return make_polygons(geos_, polygons);
  }

  /// Rounds every vertex to a grid, as a careless export does.
  Shapes on_a_grid(Shapes shapes, double cells_across) {
    for (Shape& shape : shapes) {
      const Box box = box_of(geos_, shape).value_or(Box{{0, 0}, {1, 1}});
      const double step = (box.high.x - box.low.x) / cells_across;
      std::vector<Polygon> polygons = polygons_of(geos_, shape);
      for (Polygon& polygon : polygons) {
        for (Path& ring : polygon) {
          for (Point& p : ring) p = {std::round(p.x / step) * step, std::round(p.y / step) * step};
        }
      }
      shape = make_polygons(geos_, polygons);
    }
    return shapes;
  }

 private:
  double uniform(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }

  Geos& geos_;
  std::mt19937_64 random_{kSeed};
};

/// The least processor time of a few calls, in nanoseconds.
double time_of_step(Geos& geos, Shape shape) {
  double least = INFINITY;
  for (int round = 0; round < 5; ++round) {
    const std::clock_t start = std::clock();
    step_each({geos, geos.ours}, each({shape}));
    least = std::min(least, 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

}  // namespace

void run_steps(Geos& geos, Report& report, const std::string& folder) {
  StepInputs inputs(geos);
  const auto add = [&](const std::string& name, const std::string& data, StepRow row, double target,
                       const std::function<Shapes()>& make) {
    report.add(kStepsTable, name, data, [&] {
      step_row = row;
      return with_target(compare(geos, kStep, each(make()), kStepEffort), target);
    });
  };
  const auto read = [&](const char* data) { return read_shapes(geos, data_path(folder, data)); };
  const auto add_real = [&](const char* name, const char* data, StepRow row, double target) {
    add(name, data, row, target, [&] { return read(data); });
  };

  add_real("preserving simplify, 1%", "watersheds", {Step::preserving, 0.01}, 15);
  add_real("preserving simplify, 1%", "countries", {Step::preserving, 0.01}, 15);
  add_real("preserving simplify, 0.1%", "texas", {Step::preserving, 0.001}, 30);
  add_real("preserving simplify, 0.01%", "islands", {Step::preserving, 0.0001}, 60);
  const StepRow coarse{Step::preserving, 0.03};
  add("preserving simplify, 3%", "buildings", coarse, 5, [&] { return inputs.buildings(); });
  add("preserving simplify, 3%", "roads", coarse, 6, [&] { return inputs.roads(); });
  add("preserving simplify, 3%", "pixels", coarse, 12, [&] { return inputs.pixel_outlines(); });
  add_real("plain simplify, 1%", "watersheds", {Step::plain, 0.01}, 3);
  add_real("plain simplify, 0.1%", "texas", {Step::plain, 0.001}, 3);
  add("plain simplify, 3%", "roads", {Step::plain, 0.03}, 3, [&] { return inputs.roads(); });

  const auto streets = [&] { return Shapes{inputs.streets(30'000)}; };
  add("line merge", "streets", {Step::merge}, 6, streets);
  add("polygonize", "streets", {Step::polygonize}, 10, streets);

  add_real("structure repair", "watersheds", {Step::structure}, 6);
  for (const Step method : {Step::linework, Step::structure}) {
    const std::string name = method == Step::linework ? "linework repair" : "structure repair";
    add(name + ", one flaw", "british-columbia", {method}, method == Step::linework ? 20 : 6,
        [&] { return Shapes{inputs.flawed(polygons_of(geos, read("british-columbia")[0]))}; });
    add(name + ", one flaw", "islands", {method}, method == Step::linework ? 20 : 6,
        [&] { return Shapes{inputs.flawed(polygons_of(geos, read("islands")[0]))}; });
    add(name + ", on a grid", "watersheds", {method}, 6,
        [&] { return inputs.on_a_grid(read("watersheds"), 60); });
  }

  const auto add_growth = [&](const char* name, const char* data, StepRow row,
                              const std::function<Shape(std::size_t)>& make) {
    report.add(kStepGrowthTable, std::string("growth, ") + name, data, [&] {
      step_row = row;
      const double small = time_of_step(geos, make(20'000));
      const double large = time_of_step(geos, make(200'000));
      return Figures{{"small_ns", small},
                     {"ours_ns", large},
                     {"time_growth", large / small},
                     {"met", large <= kStepGrowth * small ? 1 : 0}};
    });
  };
  const auto shore = [&](std::size_t size) { return make_polygons(geos, coast(size, false)); };
  const auto archipelago = [&](std::size_t size) {
    return inputs.flawed(islands(size / 9, false));
  };
  const auto network = [&](std::size_t size) { return inputs.streets(size / 3); };
  add_growth("preserving simplify", "coast", {Step::preserving, 0.001}, shore);
  add_growth("preserving simplify", "islands", {Step::preserving, 0.01}, archipelago);
  add_growth("plain simplify", "coast", {Step::plain, 0.001}, shore);
  add_growth("line merge", "streets", {Step::merge}, network);
  add_growth("polygonize", "streets", {Step::polygonize}, network);
  add_growth("linework repair", "islands", {Step::linework}, archipelago);
  add_growth("structure repair", "islands", {Step::structure}, archipelago);
}

}  // namespace geos_turbo::bench
