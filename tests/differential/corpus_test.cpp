// Real data, the corpora beside the repository when they are there, and verify mode's mismatches.
#include <bit>
#include <fstream>
#include <sstream>

#include "src/base/box.h"
#include "tests/differential/harness.h"
#include "tests/support/corpus.h"

namespace geos_turbo::test {
namespace {

namespace fs = std::filesystem;

class Corpus : public Differential {
 protected:
  void compare_cases(const std::vector<Case>& cases) {
    std::uint64_t seed = first_seed();
    for (const Case& each : cases) {
      begin_case(seed++, each.name);
      for (const auto& [a, b] : {std::pair(each.a, each.b), std::pair(each.b, each.a)}) {
        Session::Owned first = a.empty() ? session_.own(nullptr) : session_.read(a);
        if (!first) continue;
        use(std::move(first));
        compare(kProperties | kRepairs);
        const Session::Owned second = b.empty() ? session_.own(nullptr) : session_.read(b);
        for (int round = 0; second && round < 2; ++round)
          compare(kEverything & ~kRepairs, second.get());
      }
    }
  }

  struct Feature {
    Session::Owned geometry;
    Box box;
    int vertices;
  };

  /// The valid features of a file. The invalid ones are compared on the way.
  std::vector<Feature> load(const fs::path& file) {
    engine_should_answer({});
    std::vector<Feature> features;
    for (const std::string& line : read_lines(file)) {
      Feature feature{session_.read(line), {}, 0};
      const GEOSGeometry* g = feature.geometry.get();
      Box& box = feature.box;
      STOCK(GEOSGeom_getExtent_r)
      (session_.context, g, &box.min_x, &box.min_y, &box.max_x, &box.max_y);
      feature.vertices = STOCK(GEOSGetNumCoordinates_r)(session_.context, g);
      if (STOCK(GEOSisValid_r)(session_.context, g) == 1) {
        features.push_back(std::move(feature));
      } else {
        begin_case(0, "an invalid feature of " + file.filename().string());
        use(std::move(feature.geometry));
        compare(function_named("GEOSisValidReason"), {});
      }
    }
    return features;
  }

  Random& use_feature(const std::vector<Feature>& features, std::size_t i) {
    Random& random = begin_case(first_seed() + i, "valid feature " + std::to_string(i));
    use(session_.own(STOCK(GEOSGeom_clone_r)(session_.context, features[i].geometry.get())));
    return random;
  }

  /// Properties, points and parcels, for about `count` of a file's features.
  void probe(const fs::path& file, std::size_t count) {
    const std::vector<Feature> features = load(file);
    const std::size_t step = std::max<std::size_t>(features.size() / scaled(count), 1);
    for (std::size_t i = 0; i < features.size(); i += step) {
      Random& random = use_feature(features, i);
      const Figure figure = *session_.figure(a_.get());
      // Stock takes up to seconds for each call that reads a whole giant.
      const bool giant = features[i].vertices > 100'000;
      engine_should_answer({"isValid", "GEOSIntersection", "GEOSUnion$", "Difference",
                            "GEOSDistance$", "PreparedDistance$"});
      if (features[i].vertices <= 64) {  // GEOS measures these faster
        engine_should_answer({"isValid", "GEOSIntersection", "GEOSUnion$", "Difference"});
      }
      compare(function_named("GEOSisValid"), {});
      if (!giant) compare(kProperties, nullptr, features.size() > 1 ? 1 : 2);
      const Box& box = features[i].box;
      for (int k = 0; k < 40 + features[i].vertices / 8; ++k) {
        const Point at = k % 8 == 0 ? random_vertex(figure, random)
                                    : Point{random.uniform(box.min_x, box.max_x),
                                            random.uniform(box.min_y, box.max_y)};
        const Session::Owned point = session_.make(at);
        compare(function_named("GEOSPreparedIntersects"), {.b = point.get()});
        if (k < 2 && !giant) compare(kPreparedRelations, point.get(), 2);
        if (k >= 2 || (giant && k > 0)) continue;
        const Session::Owned small = session_.make({2, {{parcel(at, box.width() / 200, 16)}}});
        for (const char* name : {"GEOSIntersection", "GEOSDistance", "GEOSPreparedDistance"}) {
          compare(function_named(name), {.b = small.get()});
        }
        if (!giant) compare(kOverlays, small.get());
      }
    }
  }

  /// About `count` features of one file against all of another whose boxes they meet.
  void join(const fs::path& left_file, const fs::path& right_file, std::size_t count) {
    const std::vector<Feature> left = load(left_file);
    const std::vector<Feature> right = load(right_file);
    const std::size_t step = std::max<std::size_t>(left.size() / scaled(count), 1);
    for (std::size_t i = 0; i < left.size(); i += step) {
      use_feature(left, i);
      for (const Feature& other : right) {
        if (left[i].box.meets(other.box))
          compare(kRelations | kDistances | kOverlays, other.geometry.get(), 12);
      }
    }
    for (const char* name : {"Touches", "Covers", "Intersects", "Overlaps"}) {
      // A first call on a country of many parts is GEOS's, if an early vertex settles it.
      EXPECT_GE(share("engine", name) + share("faster", name), 0.99) << name;
      EXPECT_GE(share("engine", name), 0.95) << name;
    }
    EXPECT_GE(share("engine", "GEOSRelate$"), 0.99);
    // Where borders all but coincide, GEOS snaps.
    EXPECT_GE(share("engine", "GEOSUnion$"), 0.9);
  }

  void expect_points_and_properties_answered() {
    for (const char* name :
         {"isSimple", "isRing", "Detail", "PreparedInter", "PreparedCo", "PreparedTouches"}) {
      EXPECT_GE(share("engine", name), 0.999) << name;
    }
  }

  static fs::path embedded(const std::string& name) {
    return fs::path(GEOS_TURBO_SOURCE) / "bench/data" / (name + ".hex.xz");
  }
};

/// Skips without the shared folder.
class SharedCorpus : public Corpus {
 protected:
  void SetUp() override {
    if (!shared_folder()) GTEST_SKIP() << "no shared folder";
  }
  static fs::path data(const std::string& name) {
    return *shared_folder() / "data" / (name + ".hex.xz");
  }
};

TEST_F(Corpus, EmbeddedFeatures) {
  probe(embedded("countries"), 10);
  probe(embedded("provinces"), 60);
  expect_points_and_properties_answered();
}

TEST_F(Corpus, EmbeddedProvinceJoin) { join(embedded("provinces"), embedded("provinces"), 100); }

TEST_F(SharedCorpus, AwkwardCases) {
  caps_ = {.excused = 0.01, .stock_crashes = 0.01};  // several are reports of GEOS failing
  compare_cases(read_case_table(*shared_folder() / "cases.tsv"));
  EXPECT_GT(share("engine"), 0.3);
}

TEST_F(SharedCorpus, XmlCases) {
  caps_.stock_crashes = 0.001;  // on some empty geometries
  compare_cases(read_xml_cases(*shared_folder() / "geos-xml"));
  EXPECT_GT(share("engine"), 0.45);  // many are empties, collections, rectangles or tiny distances
}

TEST_F(SharedCorpus, Features) {
  for (const auto& file : fs::directory_iterator(*shared_folder() / "data")) probe(file, 40);
  expect_points_and_properties_answered();
}

TEST_F(SharedCorpus, WatershedJoin) { join(data("watersheds"), data("watersheds"), 200); }
TEST_F(SharedCorpus, ProvinceJoin) { join(data("provinces"), data("provinces"), 400); }
TEST_F(SharedCorpus, CountryJoin) { join(data("countries"), data("countries"), 60); }
TEST_F(SharedCorpus, CountryAndProvinceJoin) { join(data("provinces"), data("countries"), 300); }

/// Runs the calls in $GEOS_TURBO_TEST_REPLAY, a file that verify mode wrote.
TEST_F(Corpus, Replay) {
  const char* path = std::getenv("GEOS_TURBO_TEST_REPLAY");
  if (path == nullptr) GTEST_SKIP() << "nothing to replay";
  for (const std::string& line : read_lines(path)) {
    std::istringstream fields(line);
    std::string name, notes, a, b;
    for (std::string* field : {&name, &notes, &a, &b}) std::getline(fields, *field, '\t');
    if (name == "GEOSSTRtree_query") continue;  // the line does not hold the tree
    Arguments arguments;
    std::vector<double> numbers;
    std::istringstream words(notes);
    for (std::string word; words >> word;) {
      const std::string value = word.substr(word.find('=') + 1);
      if (word.starts_with("pattern=")) arguments.pattern = value;
      if (word.starts_with("bits="))
        numbers.push_back(std::bit_cast<double>(std::stoull(value, nullptr, 16)));
    }
    if (name.starts_with("GEOSBuffer")) {
      const auto whole = [&](std::size_t i) { return static_cast<int>(numbers.at(i)); };
      arguments.limit = numbers.at(0);
      arguments.style.quad_segs = whole(1);
      if (numbers.size() == 5) arguments.style = {whole(1), whole(2), whole(3), numbers[4]};
    }
    if (numbers.size() == 2) arguments.xy = {numbers[0], numbers[1]};
    if (numbers.size() == 1) arguments.limit = numbers[0];
    if (numbers.size() == 1 && !name.ends_with("Within")) {
      arguments.rule = arguments.flags = static_cast<int>(numbers[0]);
    }
    begin_case(0, name);
    use(session_.read(a));
    const Session::Owned second = b == "-" ? session_.own(nullptr) : session_.read(b);
    arguments.b = second.get();
    // The second call finds a warm or resident index. Either may be handed on by now, so the routes
    // are only printed.
    for (int call = 0; call < 2; ++call) compare(function_named(name), arguments);
  }
}

}  // namespace
}  // namespace geos_turbo::test
