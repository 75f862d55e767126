// Overlays in which rounding matters, byte for byte: segments that all but meet, and results that
// are overlaid in their turn.
#include <cmath>
#include <iostream>

#include "compat/rules/overlay.h"
#include "tests/differential/seeded.h"
#include "tests/support/overlay_scenes.h"

namespace geos_turbo::test {
namespace {

constexpr std::pair<OverlayOp, const char*> kOperations[] = {
    {OverlayOp::intersection, "GEOSIntersection"},
    {OverlayOp::union_, "GEOSUnion"},
    {OverlayOp::difference, "GEOSDifference"},
    {OverlayOp::symmetric_difference, "GEOSSymDifference"}};

Point stock_crossing(const void* session, const Point* a, const Point* b) {
  Point at{NAN, NAN};
  STOCK(GEOSSegmentIntersection_r)
  (static_cast<const Session*>(session)->context, a[0].x, a[0].y, a[1].x, a[1].y, b[0].x, b[0].y,
   b[1].x, b[1].y, &at.x, &at.y);
  return at;
}

class RoundedOverlays : public Seeded {
 protected:
  /// Compares all four overlays, and counts by which method the engine gave those that it did.
  void compare_all(const Figure& a, const Figure& b) {
    use(a);
    const Session::Owned other = session_.make(b);
    for (const auto& [op, name] : kOperations) {
      if (compare(function_named(name), {.b = other.get()}) == "engine")
        ++methods_[method(op, a, b)];
    }
  }

  /// Of the calls that the engine answered or left for the sake of rounding.
  [[nodiscard]] double answered() const {
    return share("engine") / (share("engine") + share("rounding"));
  }

  void expect_methods(double plain, double snapped) {
    const double proven = methods_[OverlayMethod::proven];
    const double all = proven + methods_[OverlayMethod::plain] + methods_[OverlayMethod::snapped];
    std::cout << "proven=" << proven << " plain=" << methods_[OverlayMethod::plain]
              << " snapped=" << methods_[OverlayMethod::snapped] << '\n';
    EXPECT_GT(methods_[OverlayMethod::plain] / all, plain);
    EXPECT_GT(methods_[OverlayMethod::snapped] / all, snapped);
  }

  /// The polygons of one of GEOS's overlays, or else its lines.
  std::optional<Figure> some_result(const Figure& a, const Figure& b, Random& random) {
    const std::array overlays{STOCK(GEOSIntersection_r), STOCK(GEOSIntersection_r),
                              STOCK(GEOSDifference_r), STOCK(GEOSUnion_r),
                              STOCK(GEOSSymDifference_r)};
    const Session::Owned made = session_.own(
        random.pick(overlays)(session_.context, session_.make(a).get(), session_.make(b).get()));
    std::optional<Figure> kept;
    for (int i = 0; made && i < STOCK(GEOSGetNumGeometries_r)(session_.context, made.get()); ++i) {
      const auto part = session_.figure(STOCK(GEOSGetGeometryN_r)(session_.context, made.get(), i));
      if (!part || part->dimension == 0) break;
      if (!kept) kept = Figure{part->dimension, {}};
      if (part->dimension == kept->dimension) kept->parts.push_back(part->parts[0]);
    }
    return kept;
  }

 private:
  OverlayMethod method(OverlayOp op, const Figure& first, const Figure& second) {
    IndexedShape a;
    IndexedShape b;
    a.shape = to_shape(first);
    b.shape = to_shape(second);
    const compat::Behaviour geos(compat::Version::parse(STOCK(GEOSversion)()));
    OverlayResult result;
    Work work;
    overlay(op, a, b, compat::overlay_options(geos, stock_crossing, &session_), result, work);
    return result.method;
  }

  std::map<OverlayMethod, int> methods_;
};

TEST_F(RoundedOverlays, OfSegmentsThatAllButMeet) {
  for_seeds(300, [&](Random& random) {
    const auto [a, b] = close_pair(random);
    random.one_in(2) ? compare_all(a, b) : compare_all(b, a);
  });
  EXPECT_GT(answered(), 0.85);
  expect_methods(0.2, 0.05);
}

// Snapping shrinks such a line to nothing, though no other segment is near it.
TEST_F(RoundedOverlays, WithALineShorterThanTheTolerance) {
  // So few of these snap that a shortened run needs all the seeds too.
  for_seeds(std::max<std::uint64_t>(60, 6000 / scaled(100)), [&](Random& random) {
    auto [a, b] = close_pair(random);
    if (a.dimension == 2) a = boundary_of(a);
    const Point from = random_vertex(a, random);
    const Point to = random_vertex(a, random);
    const Point between{0.6 * from.x + 0.4 * to.x, 0.3 * from.y + 0.7 * to.y};
    a.parts.push_back({{between, {between.x + 1e-13 * (1 + std::abs(between.x)), between.y}}});
    compare_all(a, b);
  });
  expect_methods(0.1, 0.02);
}

TEST_F(RoundedOverlays, InChains) {
  for_seeds(100, [&](Random& random) {
    const auto [a, b] = random.one_in(3)   ? close_pair(random)
                        : random.one_in(3) ? lattice_pair(random)
                                           : ordinary_pair(random);
    std::vector<Figure> known{a, b};
    for (std::size_t partner = 0; known.size() < 6;) {
      const std::optional<Figure> made = some_result(known.back(), known[partner], random);
      if (!made) return;
      partner = random.below(known.size());
      random.one_in(2) ? compare_all(*made, known[partner]) : compare_all(known[partner], *made);
      known.push_back(*made);
    }
  });
  EXPECT_GT(answered(), 0.9);
  expect_methods(0.2, 0.03);
}

// A small operand clips a big one, whose vertices are then counted from where the window cuts it.
TEST_F(RoundedOverlays, OfPiecesWithTheMaskThatCutThem) {
  for_seeds(30, [&](Random& random) {
    Figure mask = country(random, random.between(100, 1500), random.below(4), random.below(4));
    const Figure cell{2, {{parcel(random_vertex(mask, random), random.uniform(3, 60), 7)}}};
    const Session::Owned cut = session_.own(STOCK(GEOSIntersection_r)(
        session_.context, session_.make(cell).get(), session_.make(mask).get()));
    Figure piece = session_.figure(cut.get()).value();
    if (random.one_in(2)) piece = shaken(subdivided(piece, random.between(1, 3)), random, 1e-10);
    if (random.one_in(4)) mask = boundary_of(mask);
    compare_all(piece, mask);
  });
  EXPECT_GT(answered(), 0.85);
  expect_methods(0.2, 0.02);
}

TEST_F(RoundedOverlays, InAUnaryUnionWithTJunctions) {
  engine_should_answer({"UnaryUnion", "UnionCascaded"});
  for_seeds(40, [&](Random& random) {
    use(cells_with_t_junctions(random));
    compare(kUnaryUnions);
  });
}

}  // namespace
}  // namespace geos_turbo::test
