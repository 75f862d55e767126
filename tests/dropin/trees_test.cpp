// An STR-tree's queries make the callbacks that stock's do, in the same order.
#include <functional>
#include <stdexcept>
#include <thread>

#include "tests/dropin/fixture.h"

namespace geos_turbo::test {
namespace {

using Items = std::vector<std::uintptr_t>;
using Visit = std::function<void(std::uintptr_t)>;

void* as_item(std::uintptr_t number) { return reinterpret_cast<void*>(number); }

/// Two trees of the same items, one made through us and one past us.
class Trees : public DropIn {
 protected:
  ~Trees() override { destroy(); }

  void destroy() {
    for (GEOSSTRtree* tree : {stock_, ours_}) {
      if (tree != nullptr) STOCK(GEOSSTRtree_destroy_r)(session_.context, tree);
    }
  }

  /// On a lattice that floats cannot hold, so that boxes often touch or just miss.
  Session::Owned random_shape(const Session& session, Random& random) const {
    const auto coordinate = [&] { return 1e6 + 0.01 * random.between(0, spread_); };
    const Point at{coordinate(), coordinate()};
    if (random.one_in(50)) return session.read("POLYGON EMPTY");
    if (random.one_in(2)) return session.make(at);
    return session.make(
        {1, {{{at, {at.x + 0.01 * random.below(9), at.y + 0.01 * random.below(9)}}}}});
  }

  void fill(std::size_t count, std::size_t capacity = 10) {
    destroy();
    shapes_.clear();
    stock_ = STOCK(GEOSSTRtree_create_r)(session_.context, capacity);
    ours_ = OURS(GEOSSTRtree_create_r)(session_.context, capacity);
    while (shapes_.size() < count) insert(random_shape(session_, random_), shapes_.size());
  }

  void insert(Session::Owned shape, std::uintptr_t item) {
    STOCK(GEOSSTRtree_insert_r)(session_.context, stock_, shape.get(), as_item(item));
    OURS(GEOSSTRtree_insert_r)(session_.context, ours_, shape.get(), as_item(item));
    shapes_.push_back(std::move(shape));
  }

  Items query(Side side, const Session& session, const GEOSGeometry* shape,
              const Visit& also = {}) const {
    Items found;
    Visit visit = [&](std::uintptr_t item) {
      found.push_back(item);
      if (also) also(item);
    };
    (side == Side::ours ? OURS(GEOSSTRtree_query_r) : STOCK(GEOSSTRtree_query_r))(
        session.context, side == Side::ours ? ours_ : stock_, shape,
        [](void* item, void* data) {
          (*static_cast<Visit*>(data))(reinterpret_cast<std::uintptr_t>(item));
        },
        &visit);
    return found;
  }

  /// Returns the route of the last query, which finds every item.
  std::string compare_queries(const Session& session, Random& random, int count) const {
    for (int i = 0; i < count; ++i) {
      const Session::Owned shape = random_shape(session, random);
      EXPECT_EQ(query(Side::ours, session, shape.get()), query(Side::stock, session, shape.get()));
    }
    const Session::Owned all = session.read("LINESTRING (0 0, 1e7 1e7)");
    const Items expected = query(Side::stock, session, all.get());
    EXPECT_EQ(query(Side::ours, session, all.get()), expected);
    return last_route();
  }
  std::string compare_queries(int count) { return compare_queries(session_, random_, count); }

  int spread_ = 60;
  std::vector<Session::Owned> shapes_;
  GEOSSTRtree* stock_ = nullptr;
  GEOSSTRtree* ours_ = nullptr;
};

TEST_F(Trees, OfAnySizeAndCapacityGiveStocksOrder) {
  for (std::uint64_t round = 0; round < scaled(30); ++round) {
    spread_ = 4 << random_.below(8);
    const int count = 50 + random_.below(50 << random_.below(7));
    fill(count, random_.between(2, 20));
    EXPECT_EQ(compare_queries(0), "faster");
    EXPECT_EQ(compare_queries(100 + count / 2), "engine");
  }
  fill(9);
  EXPECT_EQ(compare_queries(100), "faster");
}

TEST_F(Trees, OutliveTheirGeometries) {
  fill(200);
  shapes_.clear();
  EXPECT_EQ(compare_queries(200), "engine");
}

TEST_F(Trees, WithOddItemsAreLeftToGeos) {
  fill(200);
  insert(session_.make(Point{1e6, 1e6}), 7);
  insert(session_.make(Point{1e6, 1e6 + 1}), 7);
  EXPECT_EQ(compare_queries(200), "argument");

  fill(200);
  insert(session_.read("LINESTRING (0 0, Inf 1e7)"), 200);
  EXPECT_EQ(compare_queries(200), "extreme");

  fill(200);
  const Session::Owned unseen = session_.make(Point{1e6 + 0.3, 1e6 + 0.3});
  for (GEOSSTRtree* tree : {stock_, ours_})
    STOCK(GEOSSTRtree_insert_r)(session_.context, tree, unseen.get(), as_item(200));
  EXPECT_EQ(compare_queries(200), "argument");
}

TEST_F(Trees, ThatWereMadePastUsAreLeftToGeos) {
  fill(200);
  std::swap(stock_, ours_);
  EXPECT_EQ(compare_queries(200), "foreign");
}

TEST_F(Trees, SkipWhatACallbackRemoves) {
  fill(200);
  ASSERT_EQ(compare_queries(200), "engine");
  const Session::Owned all = session_.read("LINESTRING (0 0, 1e7 1e7)");
  const auto query_and_remove = [&](Side side) {
    return query(side, session_, all.get(), [&](std::uintptr_t item) {
      const std::uintptr_t other = (item + 1) % 200;
      (side == Side::ours ? OURS(GEOSSTRtree_remove_r) : STOCK(GEOSSTRtree_remove_r))(
          session_.context, side == Side::ours ? ours_ : stock_, shapes_[other].get(),
          as_item(other));
    });
  };
  const Items expected = query_and_remove(Side::stock);
  EXPECT_LT(expected.size(), 170U);
  EXPECT_EQ(query_and_remove(Side::ours), expected);
  EXPECT_EQ(last_route(), "engine");
  EXPECT_EQ(compare_queries(20), "edited");
}

TEST_F(Trees, TurnACallbacksExceptionIntoAnError) {
  fill(200);
  ASSERT_EQ(compare_queries(200), "engine");
  const Session::Owned all = session_.read("LINESTRING (0 0, 1e7 1e7)");
  const Visit fail = [](std::uintptr_t /*item*/) { throw std::runtime_error("enough"); };
  for (const Side side : {Side::stock, Side::ours}) {
    session_.messages.clear();
    EXPECT_EQ(query(side, session_, all.get(), fail).size(), 1U);
    EXPECT_EQ(session_.messages, "E: enough\n");
  }
  EXPECT_EQ(last_route(), "engine");
}

TEST_F(Trees, AreSharedByThreadsWhileTheyArePacked) {
  for (std::uint64_t round = 0; round < scaled(10); ++round) {
    fill(400);
    compare_queries(0);  // GEOS builds its own tree
    std::vector<std::thread> threads;
    threads.reserve(4);
    for (int t = 0; t < 4; ++t) {
      threads.emplace_back([&, t] {
        const Session own;
        Random random(4 * round + t + 1);
        compare_queries(own, random, 200);
      });
    }
    for (std::thread& thread : threads) thread.join();
    EXPECT_EQ(compare_queries(200), "engine");
  }
}

}  // namespace
}  // namespace geos_turbo::test
