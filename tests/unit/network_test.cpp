#include <gtest/gtest.h>

#include "src/network/line_merge.h"
#include "src/network/polygonize.h"
#include "tests/support/network_scenes.h"

namespace geos_turbo::test {
namespace {

Path vertices_of(const PathList& lines, const VertexSelection& result, std::size_t path) {
  Path vertices;
  for (const std::uint32_t number : result.numbers(result.paths[path])) {
    vertices.push_back(lines.vertices[number]);
  }
  return vertices;
}

TEST(LineMerge, AChainRunsAsMostOfItsLinesDo) {
  PathList lines;
  for (const Path& line : {Path{{0, 0}, {1, 0}}, Path{{2, 0}, {1, 0}}, Path{{3, 0}, {2, 0}}}) {
    lines.add(PathList::Role::line, line);
  }
  Work work;
  VertexSelection merged;
  ASSERT_TRUE(line_merge(lines, false, merged, work));
  ASSERT_EQ(merged.paths.size(), 1U);
  EXPECT_EQ(vertices_of(lines, merged, 0), (Path{{3, 0}, {2, 0}, {1, 0}, {0, 0}}));
  VertexSelection directed;
  ASSERT_TRUE(line_merge(lines, true, directed, work));
  ASSERT_EQ(directed.paths.size(), 2U);
  EXPECT_EQ(vertices_of(lines, directed, 1), (Path{{3, 0}, {2, 0}, {1, 0}}));
}

// Each line that closes a cycle adds one face.
TEST(Polygonize, NodedLinesHaveAsManyFacesAsEulerSays) {
  for (std::uint64_t seed = 0; seed < scaled(100); ++seed) {
    Random random(first_seed() + seed);
    PathList lines;
    std::vector<std::pair<Point, int>> components;
    int cycles = 0;
    const auto component_of = [&](Point end) {
      for (const auto& [node, component] : components) {
        if (node == end) return component;
      }
      return components.emplace_back(end, static_cast<int>(components.size())).second;
    };
    for (const auto& part : streets(random, random.between(1, 8)).parts) {
      lines.add(PathList::Role::line, part[0]);
      const int from = component_of(part[0].front());
      const int to = component_of(part[0].back());
      cycles += from == to ? 1 : 0;
      for (auto& each : components) each.second = each.second == from ? to : each.second;
    }
    Faces faces;
    Work work;
    ASSERT_TRUE(polygonize(lines, false, faces, work));
    const auto is_shell = [](const PathList::Path& ring) {
      return ring.role == PathList::Role::shell;
    };
    EXPECT_EQ(std::count_if(faces.paths.begin(), faces.paths.end(), is_shell), cycles);
  }
}

}  // namespace
}  // namespace geos_turbo::test
