// Repair, simplify, polygonize and line merge on real borders.
#include "tests/differential/varied.h"
#include "tests/support/corpus.h"

namespace geos_turbo::test {
namespace {

class RealBorders : public Varied {
 protected:
  /// Every function on one feature, as it is and on a coarse grid.
  void try_feature(const Figure& figure, Random& random) {
    Box box = box_of(figure.parts[0][0][0]);
    for (const Point vertex : figure.parts[0][0]) box = box.joined(box_of(vertex));
    const double size = box.width() + box.height();
    use(figure);
    for (const char* name : {"GEOSSimplify", "GEOSTopologyPreserveSimplify"}) {
      compare(function_named(name), {.limit = size * std::pow(10, random.uniform(-4, -1))});
    }
    repair();
    use(snapped_to_grid(figure, size / random.uniform(20, 400)));
    repair();
    use(shuffled_segments(figure, random));
    compare(kNetworks);
  }

  void repair() {
    for (const int method : {0, 1}) {
      compare(function_named("GEOSMakeValidWithParams"), {.flags = method});
    }
  }

  /// About `count` of the figures, and all that are invalid.
  void try_some(const std::vector<Figure>& figures, std::size_t count) {
    const std::size_t step = std::max<std::size_t>(figures.size() / scaled(count), 1);
    for (std::size_t i = 0; i < figures.size(); ++i) {
      Random& random = begin_case(first_seed() + i, "feature " + std::to_string(i));
      const Session::Owned feature = session_.make(figures[i]);
      if (i % step == 0 || STOCK(GEOSisValid_r)(session_.context, feature.get()) != 1) {
        try_feature(figures[i], random);
      }
    }
    for (const char* name : {"GEOSSimplify", "MakeValid", "Polygonize"}) {
      EXPECT_GT(share("engine", name), 0.9) << name;
    }
  }

  std::vector<Figure> read_figures(const std::filesystem::path& file) {
    std::vector<Figure> figures;
    for (const std::string& line : read_lines(file)) {
      if (auto figure = session_.figure(session_.read(line).get())) figures.push_back(*figure);
    }
    return figures;
  }
};

TEST_F(RealBorders, Provinces) {
  try_some(read_figures(GEOS_TURBO_SOURCE "/bench/data/provinces.hex.xz"), 60);
}

/// Skips without the shared folder.
class SharedBorders : public RealBorders {
 protected:
  void SetUp() override {
    if (!shared_folder()) GTEST_SKIP() << "no shared folder";
  }
  std::vector<Figure> read_data(const std::string& name) {
    return read_figures(*shared_folder() / "data" / (name + ".hex.xz"));
  }
};

TEST_F(SharedBorders, Watersheds) { try_some(read_data("watersheds"), 60); }

TEST_F(SharedBorders, PartsOfAnInvalidCoast) {
  constexpr std::size_t kTooSlowForStock = 20'000;
  const std::vector<Figure> whole = read_data("canada-raw");
  std::vector<Figure> parts;
  for (const auto& part : whole.at(0).parts) {
    if (part[0].size() < kTooSlowForStock) parts.push_back({2, {part}});
  }
  try_some(parts, 100);
}

}  // namespace
}  // namespace geos_turbo::test
