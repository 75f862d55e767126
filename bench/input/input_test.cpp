#include "bench/input/input.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <stdexcept>

#include "bench/input/data.h"

namespace geos_turbo::bench {
namespace {

using Texts = std::vector<std::string>;

const Texts kSample{"POINT (1 2)", "LINESTRING (0 0, 0.1 1e3)"};
const std::string kLines = kSample[0] + "\n" + kSample[1] + "\n";
const std::string kPoint = R"({"type": "Point", "coordinates": [1, 2]})";
const std::string kLine = R"({"type": "LineString", "coordinates": [[0, 0], [0.1, 1e3]]})";

std::string feature(const std::string& geometry) {
  return "{\"type\": \"Feature\", \"properties\": {\"name\": \"S\xe3o\"}, \"geometry\": " +
         geometry + "}";
}

std::string collection(const std::string& features) {
  return R"({"type": "FeatureCollection", "features": [)" + features + "]}";
}

std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char character : text) {
    const std::string padding(width - 1, '\0');
    bytes += big_endian ? padding + character : character + padding;
  }
  return bytes;
}

class Input : public testing::Test {
 protected:
  ~Input() override { std::remove(path_.c_str()); }

  Shapes read(const std::string& contents) {
    std::ofstream(path_, std::ios::binary) << contents;
    return read_shapes(geos_, path_);
  }

  void expect_read(const std::string& contents, const Texts& expected) {
    SCOPED_TRACE(contents);
    const Shapes shapes = read(contents);
    ASSERT_EQ(shapes.size(), expected.size());
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      EXPECT_EQ(geos_.bytes(shapes[i]), geos_.bytes(geos_.parse(expected[i]))) << expected[i];
    }
  }

  void expect_refused(const std::string& contents, const std::string& reason) {
    try {
      read(contents);
      ADD_FAILURE() << "read " << contents;
    } catch (const std::runtime_error& error) {
      EXPECT_TRUE(std::string(error.what()).starts_with(path_ + ": " + reason)) << error.what();
    }
  }

  Geos geos_{"libgeos_c.so.1", "libgeos_c.so.1"};
  std::string path_ = testing::TempDir() + "bench_input_" + std::to_string(getpid());
};

TEST_F(Input, IgnoresLineEndsBlankLinesAndLetterCase) {
  expect_read(kLines, kSample);
  expect_read("\r\npoint (1 2)\r\n \t\r\nLineString(0 0,0.1 1E3)", kSample);
  expect_read("POINT (1 2)\r\"LINESTRING (0 0, 0.1 1000)\"\r", kSample);
}

TEST_F(Input, DecodesUnicode) {
  expect_read("\xef\xbb\xbf" + kLines, kSample);
  expect_read("\xff\xfe" + widened(kLines, 2, false), kSample);
  expect_read("\xfe\xff" + widened(kPoint + kLine, 2, true), kSample);
  expect_read(widened(kLines, 2, false), kSample);
  expect_read(widened(kLines, 4, true), kSample);
}

TEST_F(Input, ReadsHexAndPostgisForms) {
  const std::string hex = "0101000000000000000000F03f0000000000000040";
  expect_read(hex + "\n\\x" + hex + "\nSRID=4326;POINT(1 2)", Texts(3, kSample[0]));
}

TEST_F(Input, ReadsGeoJson) {
  expect_read(kPoint + "\n" + feature(kLine), kSample);
  expect_read(collection(feature(kPoint) + "," + feature("null") + "," + feature(kLine)), kSample);
  expect_read(R"({"TYPE": "POINT", "COORDINATES": [1, 2, 3]})", {"POINT Z (1 2 3)"});
  expect_read(R"({"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]})",
              {"MULTIPOINT (1 2, 3 4)"});
  expect_read(R"({"type": "MultiPolygon", "coordinates": [[[[0, 0], [1, 0], [0, 1], [0, 0]]]]})",
              {"MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)))"});
  expect_read(R"({"type": "Polygon", "coordinates": []})", {"POLYGON EMPTY"});
  expect_read(R"({"type": "GeometryCollection", "geometries": [)" + kPoint + "]}",
              {"GEOMETRYCOLLECTION (POINT (1 2))"});
}

TEST_F(Input, ReadsXz) {
  const Shapes countries = read_embedded(geos_, "countries");
  ASSERT_EQ(countries.size(), 12U);
  EXPECT_EQ(geos_.vertices(countries[kUnitedStates]), 18'512U);
  EXPECT_EQ(geos_.vertices(countries[kBrazil]), 5'030U);
  expect_refused("\3757zXZ", "the xz data is damaged");
}

TEST_F(Input, NamesWhatIsUnreadable) {
  expect_refused("POINT (1 2)\r\n\r\nPOINT (1)\r\n", "line 3: not WKT or hex WKB");
  expect_refused("01010000", "line 1: not WKT or hex WKB");
  expect_refused("POINT (1 2) POINT (3 4)", "line 1: text follows");
  expect_refused("POINT EMPTY POINT (3 4)", "line 1: text follows");
  expect_refused(kPoint + "\n\n{\"type\": nope\n}", "line 3: not valid JSON");
  expect_refused("\n" + collection(feature(kPoint) + "," + feature("{}")),
                 "line 2: feature 2: expected");
  expect_refused(R"({"type": "Point", "coordinates": ["1", "2"]})", "line 1: expected a position");
  expect_refused(R"({"type": "Topology"})", "line 1: \"topology\" is not a GeoJSON");
  expect_refused("\n \n", "there is no geometry");
}

}  // namespace
}  // namespace geos_turbo::bench
