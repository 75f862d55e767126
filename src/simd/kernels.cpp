// Compiled once for each CPU variant, with GEOS_TURBO_VARIANT and GEOS_TURBO_VECTOR_BYTES set.
//
// Call no inline function of another header but simd.h: the linker could pick this file's copy,
// with its instructions, for the whole program. Points stay interleaved: even lanes are x, odd y.
#include "src/simd/kernels.h"

#include <utility>

#include "src/simd/simd.h"

namespace geos_turbo {
namespace {

using simd::bits;
using simd::load;
using simd::store;

constexpr int kBytes = GEOS_TURBO_VECTOR_BYTES;
using Doubles = simd::Vector<double, kBytes>;
using Floats = simd::Vector<float, kBytes>;
using Integers = simd::Vector<std::int64_t, kBytes>;
using Words = simd::Vector<std::uint32_t, kBytes>;
using SignedWords = simd::Vector<std::int32_t, kBytes>;
using HalfFloats = simd::Vector<float, kBytes / 2>;
using TwiceDoubles = simd::Vector<double, kBytes * 2>;
using XY = simd::Vector<double, 16>;
using IntegerXY = simd::Vector<std::int64_t, 16>;
using FloatXY = simd::Vector<float, 8>;

constexpr std::uint32_t kLanes = kBytes / sizeof(double);
constexpr std::uint32_t kPoints = kLanes / 2;  // in Doubles; Floats hold kLanes points
constexpr std::uint32_t kFloatVectors = kFanout / kLanes;
constexpr auto kEachLane = std::make_index_sequence<kLanes>();
constexpr auto kEachHalf = std::make_index_sequence<2 * kLanes>();

template <std::size_t... I>
GEOS_TURBO_INLINE Doubles repeat(double x, double y, std::index_sequence<I...> /*lanes*/) {
  return Doubles{(I % 2 == 0 ? x : y)...};
}
GEOS_TURBO_INLINE Doubles repeat(double x, double y) { return repeat(x, y, kEachLane); }

/// Lanes I of `a` followed by `b`. `Indices` is a vector of integers as wide as the lanes.
template <class Indices, std::size_t... I, class V>
GEOS_TURBO_INLINE V shuffle(V a, V b) {
#if defined(__clang__)
  return __builtin_shufflevector(a, b, I...);
#else
  return __builtin_shuffle(a, b, Indices{I...});
#endif
}

/// Lanes First, First + 2 and so on.
template <int First, std::size_t... I>
GEOS_TURBO_INLINE Doubles every_other(Doubles a, Doubles b, std::index_sequence<I...> /*lanes*/) {
  return shuffle<Integers, (2 * I + First)...>(a, b);
}

/// The upper halves of two vectors' lanes, with each x still beside its y. No lane leaves its 16
/// bytes, so this is one instruction.
template <class V, std::size_t... I>
GEOS_TURBO_INLINE Words upper_halves(V a, V b, std::index_sequence<I...> /*halves*/) {
  constexpr std::size_t kUpper = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 1 : 0;
  return (Words)shuffle<SignedWords, (I / 4 * 4 + I % 2 * 2 + kUpper + I % 4 / 2 * 2 * kLanes)...>(
      (Floats)a, (Floats)b);
}

/// Sign bits set for the coordinates that are out of range.
template <class V>
GEOS_TURBO_INLINE V out_of_range(V coordinates) {
  const V magnitude = coordinates & INT64_MAX;
  return (std::int64_t{kGreatestMagnitude} - magnitude) |
         ((magnitude - std::int64_t{kLeastMagnitude}) & -magnitude);
}

struct LeafSurvey {
  XY low, high;
  bool in_range;
  std::uint32_t repeats;
};

template <class V>
GEOS_TURBO_INLINE LeafSurvey leaf_within(V low, V high, std::uint32_t repeats) {
  LeafSurvey leaf{{low[0], low[1]}, {high[0], high[1]}, true, repeats};
  for (std::uint32_t i = 1; i < sizeof(V) / sizeof(Point); ++i) {
    leaf.low = simd::min(leaf.low, XY{low[2 * i], low[2 * i + 1]});
    leaf.high = simd::max(leaf.high, XY{high[2 * i], high[2 * i + 1]});
  }
  return leaf;
}

/// Surveys whole vectors of segments. The last vector overlaps the one before if it has to.
template <class V, class I>
GEOS_TURBO_INLINE LeafSurvey survey_leaf(const Point* points, std::uint32_t segments) {
  constexpr std::uint32_t kStep = sizeof(V) / sizeof(Point);
  const std::uint32_t last = segments - kStep;
  I outside = out_of_range(load<I>(points + last + 1));
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < last; i += kStep) outside |= out_of_range(load<I>(points + i + 1));
  if (bits(outside) != 0) return LeafSurvey{XY{}, XY{}, false, 0};

  V low = load<V>(points + last + 1);
  V high = low;
  std::uint32_t repeats = 0;
  const auto add = [&](std::uint32_t i) {
    const V start = load<V>(points + i);
    low = simd::min(low, start);
    high = simd::max(high, start);
    const std::uint32_t same = bits(start == load<V>(points + i + 1));
    repeats |= same & same >> 1;
  };
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < last; i += kStep) add(i);
  add(last);
  return leaf_within(low, high, repeats & kAllSegments);
}

/// Whether the exponents alone show that a full leaf's points after the first are in range. They do
/// not show it of a 0.
GEOS_TURBO_INLINE bool clearly_in_range(const Point* points) {
  constexpr auto kLeast = static_cast<std::uint32_t>(kLeastMagnitude >> 31);
  constexpr auto kSpan = static_cast<std::uint32_t>(kGreatestMagnitude >> 31) - kLeast;
  constexpr std::uint32_t kSign = 1U << 31;  // makes the unsigned comparison a signed one
  SignedWords outside{};
#pragma GCC unroll 16
  for (std::uint32_t i = 1; i < kFanout; i += 2 * kPoints) {
    const Words upper =
        upper_halves(load<Integers>(points + i), load<Integers>(points + i + kPoints), kEachHalf);
    outside |= (SignedWords)(upper + upper + (kSign - kLeast)) >
               static_cast<std::int32_t>(kSign + kSpan - 1);
  }
  return bits(outside) == 0;
}

/// For a full leaf that is in range. Two vectors at a time halve the work of finding repeats.
GEOS_TURBO_INLINE LeafSurvey survey_full_leaf(const Point* points) {
  auto low = load<Doubles>(points + kLeafReach - kPoints);
  Doubles high = low;
  Integers repeats{};
#pragma GCC unroll 16
  for (const Point* p = points; p != points + kFanout; p += 2 * kPoints) {
    const auto a = load<Doubles>(p);
    const auto b = load<Doubles>(p + kPoints);
    low = simd::min(low, simd::min(a, b));
    high = simd::max(high, simd::max(a, b));
    const auto same = (Integers)upper_halves(a == load<Doubles>(p + 1),
                                             b == load<Doubles>(p + kPoints + 1), kEachHalf);
    repeats |= same & (Integers)((simd::Vector<std::uint64_t, kBytes>)same << 32);
  }
  return leaf_within(low, high, bits(repeats));
}

/// `left` is the number of segments from here to the end of the path.
GEOS_TURBO_INLINE LeafSurvey survey_leaf_of(const Point* points, std::uint32_t left) {
  if (left >= kFanout) {
    return clearly_in_range(points) ? survey_full_leaf(points)
                                    : survey_leaf<Doubles, Integers>(points, kFanout);
  }
  if (left >= kPoints) return survey_leaf<Doubles, Integers>(points, left);
  return survey_leaf<XY, IntegerXY>(points, left);
}

PathSurvey survey(const Point* points, std::uint32_t count, float* leaf_boxes) {
  if (bits(out_of_range(load<IntegerXY>(points))) != 0) return {};
  XY low = load<XY>(points);
  XY high = low;
  std::uint32_t repeats = 0;
  const std::uint32_t leaves = (count - 1 + kFanout - 1) / kFanout;
  for (std::uint32_t i = 0; i < leaves; ++i, points += kFanout) {
    const std::uint32_t left = count - 1 - i * kFanout;
    const LeafSurvey leaf = survey_leaf_of(points, left);
    if (!leaf.in_range) return {};
    low = simd::min(low, leaf.low);
    high = simd::max(high, leaf.high);
    repeats |= leaf.repeats;
    if (leaf_boxes == nullptr) continue;
    const std::uint32_t first = i & ~(kFanout - 1);
    const std::uint32_t stride = leaves - first < kFanout ? leaves - first : kFanout;
    float* box = leaf_boxes + 4 * first + (i - first);
    const auto float_low = __builtin_convertvector(leaf.low, FloatXY);
    const auto float_high = __builtin_convertvector(leaf.high, FloatXY);
    box[0] = float_low[0];
    box[stride] = float_low[1];
    box[2 * stride] = float_high[0];
    box[3 * stride] = float_high[1];
  }
  return {{low[0], low[1], high[0], high[1]}, true, repeats != 0};
}

Outcodes outcodes(const Point* leaf, const Box& box) {
  const Doubles low = repeat(box.min_x, box.min_y);
  const Doubles high = repeat(box.max_x, box.max_y);
  const XY last = load<XY>(leaf + kFanout);
  Outcodes codes{std::uint64_t{bits(last > XY{box.max_x, box.max_y})} << 2 * kFanout,
                 std::uint64_t{bits(last < XY{box.min_x, box.min_y})} << 2 * kFanout};
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kPoints) {
    const auto points = load<Doubles>(leaf + i);
    codes.above |= std::uint64_t{bits(points > high)} << 2 * i;
    codes.below |= std::uint64_t{bits(points < low)} << 2 * i;
  }
  return codes;
}

template <std::size_t... I>
GEOS_TURBO_INLINE Doubles swap_xy(Doubles v, std::index_sequence<I...> /*lanes*/) {
  return shuffle<Integers, (I ^ 1)...>(v, v);
}

RayCount count_crossings(const Point* leaf, std::uint32_t segments, double x, double y) {
  const Doubles origin = repeat(x, y);
  std::uint32_t crossed = 0;
  std::uint32_t sure = 0;
  const auto add = [&](std::uint32_t i) {
    const Doubles start = load<Doubles>(leaf + i) - origin;
    const Doubles end = load<Doubles>(leaf + i + 1) - origin;
    const Doubles products = start * swap_xy(end, kEachLane);
    const Doubles turn = products - swap_xy(products, kEachLane);  // in y lanes, > 0 to the right
    const auto sizes = (Doubles)((Integers)products & INT64_MAX);
    const Doubles bound = (sizes + swap_xy(sizes, kEachLane)) * kOrientationError;
    const auto start_above = start > 0;
    crossed |= bits((start_above ^ (end > 0)) & ~(start_above ^ (turn > 0))) << 2 * i;
    sure |= bits(turn > bound) << 2 * i;
  };
  // Two lengths only, so that the branch is easy to predict. The runs of a grid's cells are short.
  constexpr std::uint32_t kShort = 4;
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kShort; i += kPoints) add(i);
  if (segments > kShort) {
#pragma GCC unroll 16
    for (std::uint32_t i = kShort; i < kFanout; i += kPoints) add(i);
  }
  const SegmentSet present = kAllSegments >> 2 * (kFanout - segments);
  return {__builtin_parity(crossed >> 1 & present) != 0, (present & ~(sure | sure >> 1)) != 0};
}

template <std::size_t... I>
GEOS_TURBO_INLINE Floats to_floats(Doubles a, Doubles b, std::index_sequence<I...> /*all*/) {
  return __builtin_convertvector((TwiceDoubles{a[I]..., b[I]...}), Floats);
}

/// The boxes of a leaf's segments as floats, measured from a nearby origin to keep their precision.
class SegmentBoxes {
 public:
  GEOS_TURBO_INLINE SegmentBoxes(const Point* leaf, Point origin) {
    const Doubles shift = repeat(origin.x, origin.y);
#pragma GCC unroll 16
    for (std::uint32_t v = 0; v < kFloatVectors; ++v) {
      const Floats start = narrow(leaf + v * kLanes, shift);
      const Floats end = narrow(leaf + v * kLanes + 1, shift);
      low_[v] = simd::min(start, end);
      high_[v] = simd::max(start, end);
    }
  }

  /// The segments, from vector `from` on, whose boxes meet that of `other`'s segment i.
  [[nodiscard]] GEOS_TURBO_INLINE SegmentSet meeting(const SegmentBoxes& other, std::uint32_t i,
                                                     std::uint32_t from = 0) const {
    return meeting(repeat_corner(other.low_, i), repeat_corner(other.high_, i), from);
  }

  [[nodiscard]] GEOS_TURBO_INLINE SegmentSet meeting(const FloatBox& box, Point origin) const {
    // The box was rounded before the shift, by at most 2^-24 of each side's value.
    const auto corner = [&](float x, float y, double outward) {
      const XY side{x, y};
      const XY shifted = side + simd::max(side, -side) * outward - XY{origin.x, origin.y};
      return (Floats)(Integers{} + (std::int64_t) __builtin_convertvector(shifted, FloatXY));
    };
    return meeting(corner(box.min_x, box.min_y, -0x1p-23), corner(box.max_x, box.max_y, 0x1p-23),
                   0);
  }

 private:
  [[nodiscard]] GEOS_TURBO_INLINE SegmentSet meeting(Floats low, Floats high,
                                                     std::uint32_t from) const {
    std::uint32_t meets = 0;
#pragma GCC unroll 16
    for (std::uint32_t v = from; v < kFloatVectors; ++v) {
      meets |= bits((low_[v] <= high) & (high_[v] >= low)) << 2 * kLanes * v;
    }
    return meets & meets >> 1;
  }
  GEOS_TURBO_INLINE static Floats narrow(const Point* points, Doubles shift) {
    return to_floats(load<Doubles>(points) - shift, load<Doubles>(points + kPoints) - shift,
                     kEachLane);
  }
  GEOS_TURBO_INLINE static Floats repeat_corner(const Floats* corners, std::uint32_t i) {
    return (Floats)(Integers{} + load<std::int64_t>(reinterpret_cast<const FloatXY*>(corners) + i));
  }

  Floats low_[kFloatVectors];
  Floats high_[kFloatVectors];
};

SegmentSet pairs(const Point* a, SegmentSet of_a, const Point* b, SegmentSet of_b,
                 const FloatBox& b_box, SegmentSet* partners) {
  const SegmentBoxes a_boxes(a, a[0]);
  of_a &= a_boxes.meeting(b_box, a[0]);
  if (of_a == 0) return 0;
  const SegmentBoxes b_boxes(b, a[0]);
  SegmentSet paired = 0;
  for (; of_a != 0; of_a &= of_a - 1) {
    const std::uint32_t i = __builtin_ctz(of_a) / 2;
    partners[i] = b_boxes.meeting(a_boxes, i) & of_b;
    paired |= (partners[i] != 0 ? 1U : 0U) << 2 * i;
  }
  return paired;
}

SegmentSet pairs_within(const Point* leaf, SegmentSet of_leaf, SegmentSet* partners) {
  const SegmentBoxes boxes(leaf, leaf[0]);
  SegmentSet paired = 0;
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i + 2 < kFanout; ++i) {
    partners[i] = boxes.meeting(boxes, i, (i + 2) / kLanes) & of_leaf & ~0U << 2 * (i + 2);
    paired |= (partners[i] != 0 ? 1U : 0U) << 2 * i;
  }
  return paired;
}

GEOS_TURBO_INLINE Floats magnitudes(Floats v) { return (Floats)((Words)v & INT32_MAX); }

/// A leaf's segments with their ends rounded to whole numbers of up to 2^21, so that floats hold
/// their sums and differences exactly. Each has twice its middle, and its step.
class GridSegments {
 public:
  static constexpr std::uint32_t kPerVector = 2 * kLanes;
  static constexpr std::uint32_t kVectors = kFanout / kPerVector;

  /// Points past the leaf's last may be anywhere, and are clamped.
  GEOS_TURBO_INLINE GridSegments(const Point* leaf, Point origin, double scale) {
    // Adding this leaves a float no bits for a fraction.
    constexpr float kShift = 0x1.8p23F;
    const auto placed = [&](Doubles points) {
      const Doubles scaled = (points - repeat(origin.x, origin.y)) * scale;
      return simd::min(simd::max(scaled, Doubles{} - 0x1p21), Doubles{} + 0x1p21) + kShift;
    };
    const auto read = [&](const Point* points) {
      return to_floats(placed(load<Doubles>(points)), placed(load<Doubles>(points + kPoints)),
                       kEachLane) -
             kShift;
    };
    const Doubles last = placed(repeat(leaf[kFanout].x, leaf[kFanout].y));
    Floats after_x = Floats{} + (static_cast<float>(last[0]) - kShift);
    Floats after_y = Floats{} + (static_cast<float>(last[1]) - kShift);
#pragma GCC unroll 16
    for (std::uint32_t v = kVectors; v-- > 0;) {
      const Floats low = read(leaf + v * kPerVector);
      const Floats high = read(leaf + v * kPerVector + kLanes);
      const Floats x = lanes<0, 2>(low, high, kEachHalf);
      const Floats y = lanes<1, 2>(low, high, kEachHalf);
      const Floats end_x = lanes<1, 1>(x, after_x, kEachHalf);
      const Floats end_y = lanes<1, 1>(y, after_y, kEachHalf);
      fields_[kMiddleX][v] = x + end_x;
      fields_[kMiddleY][v] = y + end_y;
      fields_[kStepX][v] = end_x - x;
      fields_[kStepY][v] = end_y - y;
      fields_[kWidth][v] = magnitudes(end_x - x);
      fields_[kHeight][v] = magnitudes(end_y - y);
      // Where two boxes meet, rounding the ends and the products moves either side of the test
      // below by under 6 times the sum of the segments' widths and heights, plus 6.
      fields_[kError][v] = (fields_[kWidth][v] + fields_[kHeight][v] + 1) * 8;
      after_x = x;
      after_y = y;
    }
  }

  struct Meeting {
    std::uint32_t boxes, segments;
  };
  /// A bit for each segment, from vector `from` on, that may meet `other`'s segment i. Two segments
  /// meet unless they are apart along an axis, or across one of themselves.
  [[nodiscard]] GEOS_TURBO_INLINE Meeting meeting(const GridSegments& other, std::uint32_t i,
                                                  std::uint32_t from = 0) const {
    const auto its = [&](Field field) {
      return load<float>(reinterpret_cast<const float*>(other.fields_[field]) + i);
    };
    Meeting meets{};
#pragma GCC unroll 16
    for (std::uint32_t v = from; v < kVectors; ++v) {
      const Floats x = fields_[kMiddleX][v] - its(kMiddleX);
      const Floats y = fields_[kMiddleY][v] - its(kMiddleY);
      const Floats step_x = fields_[kStepX][v];
      const Floats step_y = fields_[kStepY][v];
      const Floats across = simd::max(magnitudes(x * step_y - y * step_x),
                                      magnitudes(x * its(kStepY) - y * its(kStepX)));
      const Floats reach = magnitudes(step_x * its(kStepY) - step_y * its(kStepX)) +
                           (fields_[kError][v] + its(kError));
      const auto boxes = (magnitudes(x) <= fields_[kWidth][v] + its(kWidth)) &
                         (magnitudes(y) <= fields_[kHeight][v] + its(kHeight));
      meets.boxes |= bits(boxes) << kPerVector * v;
      meets.segments |= bits(boxes & (across <= reach)) << kPerVector * v;
    }
    return meets;
  }

 private:
  enum Field { kMiddleX, kMiddleY, kStepX, kStepY, kWidth, kHeight, kError, kFields };

  /// Lanes First, First + Step and so on, of `a` followed by `b`.
  template <int First, int Step, std::size_t... I>
  GEOS_TURBO_INLINE static Floats lanes(Floats a, Floats b, std::index_sequence<I...> /*all*/) {
    return shuffle<SignedWords, (First + Step * I)...>(a, b);
  }

  Floats fields_[kFields][kVectors];
};

/// Whether a leaf's segments all advance one way along some axis, so that they cannot meet.
GEOS_TURBO_INLINE bool is_monotone(const BoxedLeaf& leaf) {
  std::uint32_t up = 0;
  std::uint32_t down = 0;
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kPoints) {
    const auto start = load<Doubles>(leaf.points + i);
    const auto end = load<Doubles>(leaf.points + i + 1);
    up |= bits(end > start) << 2 * i;
    down |= bits(end < start) << 2 * i;
  }
  const SegmentSet all = kAllSegments >> 2 * (kFanout - leaf.segments);
  return ((all & ~up) == 0) | ((all & ~down) == 0) | ((all & ~up >> 1) == 0) |
         ((all & ~down >> 1) == 0);
}

GEOS_TURBO_INLINE SegmentSet segments_meeting(const BoxedLeaf& leaf, XY low, XY high) {
  const Outcodes codes = outcodes(leaf.points, {low[0], low[1], high[0], high[1]});
  const std::uint64_t apart = (codes.above & codes.above >> 2) | (codes.below & codes.below >> 2);
  return static_cast<SegmentSet>(~(apart | apart >> 1)) &
         kAllSegments >> 2 * (kFanout - leaf.segments);
}

[[gnu::flatten]] MeetingSegments meeting_segments(const BoxedLeaf& a, const BoxedLeaf& b,
                                                  std::uint8_t* pairs) {
  // A box was rounded by at most 2^-24 of each side's value.
  const auto corner = [](const float& x, double outward) {
    const auto side = __builtin_convertvector(load<FloatXY>(&x), XY);
    return side + simd::max(side, -side) * outward;
  };
  const auto low = [&](const BoxedLeaf& leaf) { return corner(leaf.box.min_x, -0x1p-23); };
  const auto high = [&](const BoxedLeaf& leaf) { return corner(leaf.box.max_x, 0x1p-23); };
  const auto scale_for = [](XY size) { return 0x1p21 / (size[0] > size[1] ? size[0] : size[1]); };
  const std::uint64_t of_b = (1U << b.segments) - 1;

  // Each word holds the partners of four segments of `a`.
  std::uint64_t partners[kFanout / 4] = {};
  MeetingSegments found{};
  if (a.points == b.points) {
    if (is_monotone(a)) return {};
    const GridSegments own(a.points, a.points[0], scale_for(high(a) - low(a)));
#pragma GCC unroll 16
    for (std::uint32_t i = 0; i + 2 < kFanout; ++i) {
      const std::uint32_t met = own.meeting(own, i, (i + 2) / GridSegments::kPerVector).segments;
      partners[i / 4] |= (met & of_b & ~0U << (i + 2)) << i % 4 * kFanout;
    }
  } else {
    SegmentSet near = segments_meeting(a, low(b), high(b));
    const bool follows = a.points + kFanout == b.points;
    if (follows && near == 1U << 2 * (kFanout - 1)) {
      // Most leaves come near the next only with the segment that joins them.
      const auto start = load<XY>(b.points - 1);
      const auto end = load<XY>(b.points);
      if (segments_meeting(b, simd::min(start, end), simd::max(start, end)) == 1) return {};
    }
    if (near == 0) return {};
    const double scale = scale_for(simd::max(high(a), high(b)) - simd::min(low(a), low(b)));
    const GridSegments first(a.points, a.points[0], scale);
    const GridSegments second(b.points, a.points[0], scale);
    for (; near != 0; near &= near - 1) {
      const std::uint32_t i = __builtin_ctz(near) / 2;
      const GridSegments::Meeting met = second.meeting(first, i);
      found.near += (met.boxes & of_b) != 0 ? 1 : 0;
      partners[i / 4] |= (met.segments & of_b) << i % 4 * kFanout;
    }
    if (follows) partners[kFanout / 4 - 1] &= ~(std::uint64_t{1} << 3 * kFanout);
  }

  for (std::uint32_t word = 0; word < kFanout / 4; ++word) {
    for (std::uint64_t set = partners[word]; set != 0; set &= set - 1) {
      pairs[found.pairs++] = 64 * word + __builtin_ctzll(set);
    }
  }
  return found;
}

GEOS_TURBO_INLINE Doubles squared_gap(Doubles low, Doubles high, Doubles box_low,
                                      Doubles box_high) {
  const Doubles gap = simd::max(simd::max(low - box_high, box_low - high), Doubles{});
  return gap * gap;
}

void segment_gaps(const Point* leaf, const Box& box, double* gaps) {
  const Doubles low = repeat(box.min_x, box.min_y);
  const Doubles high = repeat(box.max_x, box.max_y);
  const auto by_axis = [&](const Point* points) {
    const auto start = load<Doubles>(points);
    const auto end = load<Doubles>(points + 1);
    return squared_gap(simd::min(start, end), simd::max(start, end), low, high);
  };
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kLanes) {
    const Doubles a = by_axis(leaf + i);
    const Doubles b = by_axis(leaf + i + kPoints);
    store(gaps + i, every_other<0>(a, b, kEachLane) + every_other<1>(a, b, kEachLane));
  }
}

void box_gaps(const float* group, std::uint32_t size, const Box& box, double* gaps) {
  const Doubles min_x = repeat(box.min_x, box.min_x);
  const Doubles min_y = repeat(box.min_y, box.min_y);
  const Doubles max_x = repeat(box.max_x, box.max_x);
  const Doubles max_y = repeat(box.max_y, box.max_y);
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kLanes) {
    const auto side = [&](std::uint32_t plane) {
      return __builtin_convertvector(load<HalfFloats>(group + plane * size + i), Doubles);
    };
    store(gaps + i, squared_gap(side(0), side(2), min_x, max_x) +
                        squared_gap(side(1), side(3), min_y, max_y));
  }
}

template <std::size_t... I>
GEOS_TURBO_INLINE Doubles lane_numbers(std::index_sequence<I...> /*lanes*/) {
  return Doubles{static_cast<double>(I)...};
}

/// Puts infinity in the place of all but the first `count` of 16 values, and returns the least.
GEOS_TURBO_INLINE double least_of_first(double* values, std::uint32_t count) {
  const Doubles infinity = Doubles{} + __builtin_inf();
  Doubles least = infinity;
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kLanes) {
    const auto present =
        lane_numbers(kEachLane) + static_cast<double>(i) < static_cast<double>(count);
    const Doubles kept = present ? load<Doubles>(values + i) : infinity;
    store(values + i, kept);
    least = simd::min(least, kept);
  }
  const XY pair = leaf_within(least, least, 0).low;
  return pair[0] < pair[1] ? pair[0] : pair[1];
}

std::uint32_t at_most(const double* values, double limit) {
  std::uint32_t set = 0;
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kLanes)
    set |= bits(load<Doubles>(values + i) <= limit) << i;
  return set;
}

[[gnu::flatten]] std::uint32_t nearest_box(const float* group, std::uint32_t size, const Box& box,
                                           double* gaps) {
  box_gaps(group, size, box, gaps);
  return __builtin_ctz(at_most(gaps, least_of_first(gaps, size)));
}

double segment_distances(const Point* leaf, std::uint32_t segments, double x, double y,
                         double* squares) {
  const auto axis = [](const Point* points, auto pick) {
    return pick(load<Doubles>(points), load<Doubles>(points + kPoints));
  };
  const auto xs = [](Doubles a, Doubles b) { return every_other<0>(a, b, kEachLane); };
  const auto ys = [](Doubles a, Doubles b) { return every_other<1>(a, b, kEachLane); };
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kFanout; i += kLanes) {
    const Doubles start_x = axis(leaf + i, xs), start_y = axis(leaf + i, ys);
    const Doubles end_x = axis(leaf + i + 1, xs), end_y = axis(leaf + i + 1, ys);
    const Doubles ux = end_x - start_x, uy = end_y - start_y;
    const Doubles vx = x - start_x, vy = y - start_y;
    const Doubles wx = x - end_x, wy = y - end_y;
    // Past the path's end there may be segments of no length. No real one is this short.
    const Doubles length = simd::max(ux * ux + uy * uy, Doubles{} + 0x1p-300);
    const Doubles along = vx * ux + vy * uy;
    const Doubles across = vx * uy - vy * ux;
    const Doubles to_ends = simd::min(vx * vx + vy * vy, wx * wx + wy * wy);
    const Doubles to_line = across * across / length;
    store(squares + i, ((along > 0) & (along < length)) ? to_line : to_ends);
  }
  return least_of_first(squares, segments);
}

/// Points `first`, `first` + 1 and so on of a strided path, none past `last`.
template <std::size_t... I>
GEOS_TURBO_INLINE Doubles gather(const double* first, const double* last, std::size_t stride,
                                 std::index_sequence<I...> /*lanes*/) {
  XY points[kPoints];
#pragma GCC unroll 16
  for (std::uint32_t i = 0; i < kPoints; ++i) {
    const double* at = first + i * stride;
    points[i] = load<XY>(at < last ? at : last);
  }
  return Doubles{points[I / 2][I % 2]...};
}

/// Each lane's successor, which for the last is the first lane of `after`.
template <std::size_t... I>
GEOS_TURBO_INLINE Doubles successors(Doubles v, Doubles after,
                                     std::index_sequence<I...> /*lanes*/) {
  return shuffle<Integers, (I + 1)...>(v, after);
}

double least_distance(const double* ordinates, std::size_t count, std::size_t stride, Point point) {
  const double* last = ordinates + (count - 1) * stride;
  Doubles next_x, next_y;
  const auto read = [&](const double* from) {
    const Doubles a = gather(from, last, stride, kEachLane);
    const Doubles b = gather(from + kPoints * stride, last, stride, kEachLane);
    next_x = every_other<0>(a, b, kEachLane);
    next_y = every_other<1>(a, b, kEachLane);
    return bits(out_of_range((Integers)a) | out_of_range((Integers)b)) == 0;
  };
  if (!read(ordinates)) return -1;
  Doubles least = Doubles{} + __builtin_inf();
  for (const double* from = ordinates; from < last; from += kLanes * stride) {
    const Doubles start_x = next_x, start_y = next_y;
    if (!read(from + kLanes * stride)) return -1;
    const Doubles end_x = successors(start_x, next_x, kEachLane);
    const Doubles end_y = successors(start_y, next_y, kEachLane);
    const Doubles ux = end_x - start_x, uy = end_y - start_y;
    const Doubles vx = point.x - start_x, vy = point.y - start_y;
    const Doubles wx = point.x - end_x, wy = point.y - end_y;
    const Doubles length = ux * ux + uy * uy;
    // The rounded quotient along / length is between 0 and 1 exactly if the true one is.
    const Doubles along = vx * ux + vy * uy;
    const auto beside = (along > 0) & (along < length);
    const Doubles to_end = along > 0 ? wx * wx + wy * wy : vx * vx + vy * vy;
    // Lanes past the path's end repeat its last vertex, and must not count.
    const auto present =
        lane_numbers(kEachLane) * static_cast<double>(stride) < static_cast<double>(last - from);
    const Doubles share = (vx * uy - vy * ux) / (beside ? length : Doubles{} + 1);
    const Doubles factor = beside ? (Doubles)((Integers)share & INT64_MAX) : Doubles{} + 1;
    const Doubles distance = factor * simd::sqrt(beside ? length : to_end);
    least = present ? simd::min(least, distance) : least;
  }
  const XY pair = leaf_within(least, least, 0).low;
  return pair[0] < pair[1] ? pair[0] : pair[1];
}

FarthestEstimate farthest_vertex(const Point* inner, std::uint32_t count, double* estimates) {
  const Point a = inner[-1];
  const double dx = inner[count].x - a.x, uy = inner[count].y - a.y;
  const double square = dx * dx + uy * uy;
  // For a segment of no length, any unit vector gives the squared distance itself.
  const double ux = square > 0 ? dx : 1;
  const auto estimate = [&](std::uint32_t i) {
    const auto low = load<Doubles>(inner + i), high = load<Doubles>(inner + i + kPoints);
    const Doubles x = every_other<0>(low, high, kEachLane) - a.x;
    const Doubles y = every_other<1>(low, high, kEachLane) - a.y;
    const Doubles across = x * uy - y * ux, along = x * ux + y * uy;
    const Doubles beyond = along - simd::min(simd::max(along, Doubles{}), Doubles{} + square);
    return across * across + beyond * beyond;
  };
  const std::uint32_t last = (count - 1) & ~(kLanes - 1);
  Doubles most =
      lane_numbers(kEachLane) < static_cast<double>(count - last) ? estimate(last) : Doubles{} - 1;
  store(estimates + last, most);
  for (std::uint32_t i = 0; i < last; i += kLanes) {
    const Doubles some = estimate(i);
    store(estimates + i, some);
    most = simd::max(most, some);
  }
  const XY pair = leaf_within(most, most, 0).high;
  const double greatest = pair[0] > pair[1] ? pair[0] : pair[1];

  // The root r of an estimate, like the usual formula, is off by a few ulps of r + square. So the
  // estimate is off by a few ulps of 3 r^2 + square^2, and this is over a hundred.
  const double slack = 0x1p-46 * (3 * greatest + square * square);
  const double least = greatest > slack ? greatest - slack : 0;
  std::uint32_t i = 0;
  std::uint32_t close = 0;
  while ((close = bits(load<Doubles>(estimates + i) >= least)) == 0) i += kLanes;
  Doubles later = Doubles{} - 1;
  for (std::uint32_t k = i + kLanes; k <= last; k += kLanes) {
    later = simd::max(later, load<Doubles>(estimates + k));
  }
  return {greatest, slack, i + __builtin_ctz(close),
          ((close & (close - 1)) | bits(later >= least)) != 0};
}

}  // namespace

#define GEOS_TURBO_DEFINE_KERNELS(variant)                                                     \
  extern const Kernels variant##_kernels;                                                      \
  const Kernels variant##_kernels {                                                            \
#variant, &survey, &outcodes, &count_crossings, &pairs, &pairs_within, &meeting_segments,  \
        &segment_gaps, &box_gaps, &nearest_box, &segment_distances, &at_most, &least_distance, \
        &farthest_vertex                                                                       \
  }
#define GEOS_TURBO_EXPAND(macro, argument) macro(argument)
GEOS_TURBO_EXPAND(GEOS_TURBO_DEFINE_KERNELS, GEOS_TURBO_VARIANT);

}  // namespace geos_turbo
