// A seeded slice of what tests/fuzz/stored_fuzzer.cpp does, starting from well-formed values.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "tests/postgres/stored_checks.h"

namespace geos_turbo::test {
namespace {

using compat::Reason;
using Role = postgres::StoredWriter::Role;

/// Points, lines or polygons with a hole, from one to three of them.
ByteString well_formed_geometry(std::mt19937& random) {
  const auto dimension = static_cast<Dimension>(random() % 3);
  std::vector<std::vector<Point>> paths;
  postgres::StoredWriter writer(4326, dimension);
  const auto add = [&](Role role, std::vector<Point> path) {
    writer.add(role, paths.emplace_back(std::move(path)));
  };
  for (unsigned parts = 1 + random() % 3; parts > 0; --parts) {
    const double x = 10.0 * parts + static_cast<double>(random() % 100) / 70;
    if (dimension == Dimension::point) add(Role::point, {{x, 1}});
    if (dimension == Dimension::line) add(Role::line, {{x, 1}, {x + 1, 2}, {x, 3}});
    if (dimension != Dimension::area) continue;
    add(Role::shell, {{x, 0}, {x + 8, 0}, {x + 8, 8}, {x, 8}, {x, 0}});
    if (random() % 2 == 0) add(Role::hole, {{x + 1, 1}, {x + 1, 2}, {x + 2, 1}, {x + 1, 1}});
  }
  ByteString bytes(writer.size());
  writer.write(bytes.data());
  return bytes;
}

/// Returns the length of what it decompresses to.
std::size_t well_formed_pglz(std::mt19937& random, ByteString& compressed) {
  const auto put = [&](std::size_t byte) { compressed.push_back(static_cast<std::byte>(byte)); };
  std::size_t size = 0;
  std::size_t flags_at = 0;
  for (unsigned item = 0, items = 1 + random() % 150; item < items; ++item) {
    if (item % 8 == 0) {
      flags_at = compressed.size();
      put(0);
    }
    if (size == 0 || random() % 3 != 0) {
      put(random());
      ++size;
      continue;
    }
    compressed[flags_at] |= static_cast<std::byte>(1 << item % 8);
    const std::size_t back = 1 + random() % std::min<std::size_t>(size, 4095);
    const std::size_t length = 3 + random() % (random() % 16 == 0 ? 271 : 15);
    put(back / 256 * 16 + std::min<std::size_t>(length - 3, 15));
    put(back);
    if (length >= 18) put(length - 18);
    size += length;
  }
  return size;
}

/// In a block of its exact size, so that a sanitizer sees a read past either end.
ByteString damaged(ByteString bytes, std::mt19937& random) {
  const std::size_t at = random() % bytes.size();
  switch (random() % 4) {
    case 0:
      bytes.resize(random() % 2 == 0 ? at : bytes.size() + 1 + random() % 16);
      break;
    case 1:
      bytes[at] ^= static_cast<std::byte>(1 << random() % 8);
      break;
    case 2:
      bytes[at / 4 * 4] = static_cast<std::byte>(random() % 9);
      break;
    default:
      std::fill_n(&bytes[at / 4 * 4], std::min<std::size_t>(4, bytes.size() - at), std::byte{255});
  }
  return {bytes.begin(), bytes.end()};
}

TEST(StoredGeometry, IsReadAtAnyAlignmentAndNeverWhenCutShort) {
  std::mt19937 random(1);
  for (int i = 0; i < 200; ++i) {
    const ByteString whole = well_formed_geometry(random);
    ByteString shifted(1 + i % 7);
    shifted.insert(shifted.end(), whole.begin(), whole.end());
    const StoredVerdict verdict = check_stored(std::span(shifted).last(whole.size()));
    ASSERT_FALSE(verdict.refusal);
    ASSERT_TRUE(verdict.consistent);
    for (auto end = whole.begin(); end != whole.end(); ++end) {
      ASSERT_EQ(check_stored(ByteString(whole.begin(), end)).refusal, Reason::storage);
    }
  }
}

TEST(StoredGeometry, IsRefusedOrConsistentWhenDamaged) {
  std::mt19937 random(2);
  std::map<std::optional<Reason>, int> reasons;
  for (int i = 0; i < 50000; ++i) {
    const StoredVerdict verdict = check_stored(damaged(well_formed_geometry(random), random));
    ASSERT_TRUE(verdict.consistent) << "case " << i;
    ++reasons[verdict.refusal];
  }
  EXPECT_GT(reasons[std::nullopt], 0);
  for (const Reason reason : {Reason::storage, Reason::empty, Reason::extreme, Reason::collection,
                              Reason::collapsed, Reason::invalid}) {
    EXPECT_GT(reasons[reason], 0) << compat::kReasonNames[static_cast<int>(reason)];
  }
}

TEST(Pglz, DecompressesAsTheSlowWayDoes) {
  std::mt19937 random(3);
  for (int i = 0; i < 5000; ++i) {
    ByteString compressed;
    const std::size_t size = well_formed_pglz(random, compressed);
    ASSERT_TRUE(decompress_slowly(compressed, size)) << "case " << i;
    ASSERT_TRUE(decompresses_alike(ByteString(compressed), size)) << "case " << i;
    ASSERT_TRUE(decompresses_alike(damaged(compressed, random), size)) << "case " << i;
    ASSERT_TRUE(decompresses_alike(compressed, random() % (2 * size))) << "case " << i;
  }
}

}  // namespace
}  // namespace geos_turbo::test
