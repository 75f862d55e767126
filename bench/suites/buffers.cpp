#include "bench/suites/buffers.h"

#include <malloc.h>
#include <sys/resource.h>

#include <cmath>
#include <utility>

#include "bench/harness/comparison.h"
#include "bench/input/data.h"

namespace geos_turbo::bench {
namespace {

constexpr Effort kBufferEffort{.sample = 0.3, .timing = 1.5};
constexpr Point kTown{500'000, 4'000'000};  // in metres, as UTM has them

const Table kBuffersTable{
    "buffers",
    "Round buffers with 16 segments to a quarter, as GeoPandas draws them. A percentage is of the\n"
    "root of the polygon's area. peak: resident memory for the row's largest input, for stock (s)\n"
    "and ours (o). The kernel counts it in batches, so peaks under 1 MiB are mostly noise.",
    {{"stock", "stock_ns", Format::time},
     {"ours", "ours_ns", Format::time},
     {"ratio", "ratio", Format::ratio},
     {"calls", "calls", Format::count},
     {"engine", "engine_share", Format::share},
     {"peak s", "stock_peak_bytes", Format::bytes},
     {"peak o", "ours_peak_bytes", Format::bytes},
     {"target", "target", Format::ratio}}};

/// An Operation is a plain function, so it finds its row here. Each row has a process of its own.
struct BufferRow {
  decltype(GEOSBuffer_r)*stock = nullptr, *ours = nullptr;
  decltype(GEOSGetSRID_r)* srid = nullptr;
  /// By SRID, since each timed round takes new copies of the shapes.
  std::vector<double> distances{1};
} buffer_row;

void buffer_each(const Caller& caller, std::span<const Batch> work) {
  Geos& geos = caller.geos;
  auto* const function = &caller.api == &geos.stock ? buffer_row.stock : buffer_row.ours;
  for (const Batch& batch : work) {
    const double distance = buffer_row.distances.at(buffer_row.srid(geos.context, batch.base));
    GEOSGeometry* result = function(geos.context, batch.base, distance, 16);
    if (caller.answers != nullptr) {
      caller.answers->push_back({result != nullptr ? geos.bytes(result) : "",
                                 std::exchange(geos.message, {}), result != nullptr});
    }
    if (result != nullptr) geos.call(&Api::GEOSGeom_destroy_r, result);
  }
}

constexpr Operation kBuffer{"buffer", buffer_each, nullptr};

double peak_of_buffer(Geos& geos, const Api& api, Shape shape) {
  const auto peak = [] {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return 1024 * static_cast<double>(usage.ru_maxrss);
  };
  malloc_trim(0);
  return in_child([&] {
           const double before = peak();
           buffer_each({geos, api}, each({shape}));
           return Figures{{"bytes", peak() - before}};
         })
      .at("bytes");
}

class BufferRows {
 public:
  BufferRows(Geos& geos, Report& report) : geos_(geos), report_(report) {
    geos.find("GEOSBuffer_r", buffer_row.stock, buffer_row.ours);
    geos.find("GEOSGetSRID_r", buffer_row.srid, buffer_row.srid);
    geos.find("GEOSSetSRID_r", set_srid_, set_srid_);
    geos.find("GEOSArea_r", area_of_, area_of_);
  }

  void add_generated(const std::string& data, int count, double metres, double target,
                     Shape (BufferRows::*make)()) {
    report_.add(kBuffersTable, "buffer, " + std::to_string(std::lround(metres)) + " m", data, [&] {
      Shapes shapes(count);
      for (Shape& shape : shapes) set_distance(shape = (this->*make)(), metres);
      return measure(shapes, target);
    });
  }

  void add_real(const std::string& folder, const std::string& data, const std::string& percent,
                double target) {
    report_.add(kBuffersTable, "buffer, " + percent + "%", data, [&] {
      Shapes shapes = read_shapes(geos_, data_path(folder, data));
      // At large distances stock takes many seconds, and a gigabyte, for a layer's few giants.
      if (shapes.size() > 1)
        std::erase_if(shapes, [&](Shape s) { return geos_.vertices(s) > 3000; });
      for (const Shape shape : shapes) {
        double area = 0;
        area_of_(geos_.context, shape, &area);
        set_distance(shape, std::sqrt(area) * std::stod(percent) / 100);
      }
      return measure(shapes, target);
    });
  }

  Shape point() { return make_point(geos_, somewhere(10'000)); }

  /// A rectangle or an L, at any angle.
  Shape building() {
    const double w = uniform(6, 30);
    const double h = uniform(6, 30);
    Path ring{{0, 0}, {w, 0}, {w, h}, {0, h}, {0, 0}};
    if (uniform(0, 1) < 0.3) {
      ring = {{0, 0}, {w, 0}, {w, h * 0.6}, {w * 0.4, h * 0.6}, {w * 0.4, h}, {0, h}, {0, 0}};
    }
    const Point at = somewhere(10'000);
    const double angle = uniform(0, 7);
    for (Point& p : ring) {
      p = {at.x + p.x * std::cos(angle) - p.y * std::sin(angle),
           at.y + p.x * std::sin(angle) + p.y * std::cos(angle)};
    }
    return make_polygons(geos_, {{ring}});
  }

  Shape road() {
    Path line{somewhere(10'000)};
    for (double bearing = uniform(0, 7); line.size() < 20; bearing += uniform(-0.5, 0.5)) {
      const double length = uniform(5, 60);
      line.push_back(
          {line.back().x + length * std::cos(bearing), line.back().y + length * std::sin(bearing)});
    }
    return make_line(geos_, line);
  }

  /// One point to a hectare.
  template <int kCount>
  Shape points() {
    std::vector<GEOSGeometry*> members(kCount);
    for (GEOSGeometry*& member : members) {
      const Point at = somewhere(100 * std::sqrt(kCount));
      member = geos_.call(&Api::GEOSGeom_createPointFromXY_r, at.x, at.y);
    }
    return geos_.keep(
        geos_.call(&Api::GEOSGeom_createCollection_r, GEOS_MULTIPOINT, members.data(), kCount));
  }

 private:
  void set_distance(Shape shape, double distance) {
    set_srid_(geos_.context, const_cast<GEOSGeometry*>(shape),
              static_cast<int>(buffer_row.distances.size()));
    buffer_row.distances.push_back(distance);
  }

  double uniform(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }
  Point somewhere(double side) { return {kTown.x + uniform(0, side), kTown.y + uniform(0, side)}; }

  Figures measure(const Shapes& shapes, double target) {
    const Shape largest = *std::max_element(shapes.begin(), shapes.end(), [&](Shape a, Shape b) {
      return geos_.vertices(a) < geos_.vertices(b);
    });
    buffer_each({geos_, geos_.ours}, each({point()}));  // the library sets itself up
    const Figures peaks{{"stock_peak_bytes", peak_of_buffer(geos_, geos_.stock, largest)},
                        {"ours_peak_bytes", peak_of_buffer(geos_, geos_.ours, largest)}};
    Figures figures = with_target(compare(geos_, kBuffer, each(shapes), kBufferEffort), target);
    figures.insert(peaks.begin(), peaks.end());
    return figures;
  }

  Geos& geos_;
  Report& report_;
  decltype(GEOSSetSRID_r)* set_srid_ = nullptr;
  decltype(GEOSArea_r)* area_of_ = nullptr;
  std::mt19937_64 random_{kSeed};
};

}  // namespace

void run_buffers(Geos& geos, Report& report, const std::string& folder) {
  BufferRows rows(geos, report);
  rows.add_generated("points", 10'000, 50, 25, &BufferRows::point);
  rows.add_generated("buildings", 10'000, 3, 8, &BufferRows::building);
  rows.add_generated("roads", 4000, 10, 6, &BufferRows::road);
  rows.add_generated("multipoints of 100", 30, 60, 12, &BufferRows::points<100>);
  rows.add_generated("multipoint of 3000", 1, 60, 25, &BufferRows::points<3000>);
  rows.add_real(folder, "watersheds", "0", 10);
  for (const char* percent : {"0.1", "1", "-1"}) rows.add_real(folder, "watersheds", percent, 6);
  for (const char* data : {"watersheds", "provinces"}) {
    for (const char* percent : {"10", "-10"}) rows.add_real(folder, data, percent, 20);
  }
  for (const char* data : {"texas", "brazil"}) {
    rows.add_real(folder, data, "0.1", 20);
    for (const char* percent : {"1", "-1"}) rows.add_real(folder, data, percent, 40);
  }
}

}  // namespace geos_turbo::bench
