#include "tests/support/corpus.h"

#include <gtest/gtest.h>
#include <lzma.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace geos_turbo::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

std::string compressed(const std::string& text) {
  std::vector<std::uint8_t> packed(lzma_stream_buffer_bound(text.size()));
  std::size_t size = 0;
  EXPECT_EQ(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, nullptr,
                                    reinterpret_cast<const std::uint8_t*>(text.data()), text.size(),
                                    packed.data(), &size, packed.size()),
            LZMA_OK);
  return {packed.data(), packed.data() + size};
}

class Corpus : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = (fs::temp_directory_path() / "corpus-XXXXXX").string();
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder_ = name;
  }
  void TearDown() override { fs::remove_all(folder_); }

  fs::path write(const std::string& name, const std::string& bytes) {
    fs::path path = folder_ / name;
    fs::create_directories(path.parent_path());
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
  }

  fs::path folder_;
};

TEST_F(Corpus, ReadsPlainAndCompressedLines) {
  const std::string long_line(200'000, 'x');
  const std::string text = "one\r\n\n" + long_line + "\nlast";
  const Lines expected = {"one", long_line, "last"};
  EXPECT_EQ(read_lines(write("plain.txt", text)), expected);
  EXPECT_EQ(read_lines(write("packed.xz", compressed(text))), expected);
}

TEST_F(Corpus, ReadsACaseTable) {
  const std::vector<Case> cases = read_case_table(
      write("cases.tsv", "pair\tsource\tPOINT (1 2)\tPOINT (3 4)\nlone\tsource\tPOINT (5 6)\t-\n"));
  ASSERT_EQ(cases.size(), 2U);
  EXPECT_EQ((Lines{cases[0].name, cases[0].a, cases[0].b}),
            (Lines{"pair", "POINT (1 2)", "POINT (3 4)"}));
  EXPECT_EQ(cases[1].b, "");
}

TEST_F(Corpus, ReadsXmlCasesAndOnlyTheMatricesTheyState) {
  write("notes.txt", "not a test file");
  write("deep/cases.xml", R"xml(<run>
    <case><desc>apart</desc><a> POINT (1
      2) </a><b>POINT (3 4)</b>
      <test><op name="relate" arg1="A" arg2="B" arg3="FF*FF****">true</op></test>
      <test><op name="relate" arg1="A" arg2="B" arg3="0FFFFFFF2">false</op></test>
      <test><op name="relate" arg1="A" arg2="B" arg3="FF0FFF0F2"> true </op></test></case>
    <case><a>POINT (5 6)</a></case></run>)xml");
  const std::vector<Case> cases = read_xml_cases(folder_);
  ASSERT_EQ(cases.size(), 2U);
  EXPECT_EQ((Lines{cases[0].name, cases[0].a, cases[0].b}),
            (Lines{"deep/cases.xml#1 apart", "POINT (1 2)", "POINT (3 4)"}));
  EXPECT_EQ(cases[0].matrix, "FF0FFF0F2");
  EXPECT_EQ(cases[1].b, "");
  EXPECT_FALSE(cases[1].matrix);
}

TEST_F(Corpus, ThrowsOnMissingOrMalformedFiles) {
  EXPECT_THROW(read_lines(folder_ / "absent"), std::runtime_error);
  EXPECT_THROW(read_lines(write("cut.xz", compressed("text").substr(0, 30))), std::runtime_error);
  EXPECT_THROW(read_case_table(write("short.tsv", "name\tsource\n")), std::runtime_error);
  write("broken.xml", "<run><case></run>");
  EXPECT_THROW(read_xml_cases(folder_), std::runtime_error);
}

TEST(SharedFolder, ReadsWhole) {
  const std::optional<fs::path> shared = shared_folder();
  if (!shared) GTEST_SKIP() << "no shared folder";
  EXPECT_GE(read_case_table(*shared / "cases.tsv").size(), 32U);
  EXPECT_EQ(read_lines(*shared / "data/countries.hex.xz").size(), 240U);
  const std::vector<Case> cases = read_xml_cases(*shared / "geos-xml");
  EXPECT_GE(cases.size(), 1656U);
  for (const Case& c : cases) EXPECT_NE(c.a, "") << c.name;
}

}  // namespace
}  // namespace geos_turbo::test
