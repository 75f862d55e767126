// The DE-9IM matrix, and the questions that are asked of it.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "src/shape/shape.h"

namespace geos_turbo {

/// Three bits a cell, for "at least a point", "a line" and "an area", so evidence adds up by OR.
class Matrix {
 public:
  static constexpr std::uint32_t at_least(int cell, int dimension) {
    return ((2U << dimension) - 1) << 3 * cell;
  }

  constexpr void add(Location a, Location b, int dimension) {
    bits_ |= at_least(3 * static_cast<int>(a) + static_cast<int>(b), dimension);
  }
  constexpr void add(Matrix other) { bits_ |= other.bits_; }

  /// The matrix with the operands swapped.
  [[nodiscard]] constexpr Matrix transposed() const {
    Matrix swapped;
    for (int i = 0; i < 9; ++i) swapped.bits_ |= (bits_ >> 3 * i & 7U) << 3 * (i % 3 * 3 + i / 3);
    return swapped;
  }

  /// The matrix with only the rows of the first operand's interior and boundary.
  [[nodiscard]] constexpr Matrix without_exterior_of_first() const {
    Matrix rows;
    rows.bits_ |= bits_ % at_least(6, 0);
    return rows;
  }

  [[nodiscard]] constexpr std::uint32_t bits() const { return bits_; }

  /// Nine characters and a NUL.
  [[nodiscard]] constexpr std::array<char, 10> text() const {
    std::array<char, 10> text{};
    for (int i = 0; i < 9; ++i) text[i] = "F012"[std::bit_width(bits_ >> 3 * i & 7U)];
    return text;
  }

 private:
  std::uint32_t bits_ = at_least(8, 2);  // two exteriors always share an area
};

enum class Relation : std::uint8_t {
  intersects,
  disjoint,
  contains,
  contains_properly,
  covers,
  within,
  covered_by,
  touches,
  crosses,
  overlaps,
  equals,
};

/// A condition on a matrix. The default one is never met or settled: it asks for the whole matrix.
class Question {
 public:
  constexpr Question() = default;

  /// Nine of T, F, *, 0, 1 and 2.
  static constexpr std::optional<Question> parse(std::string_view pattern) {
    if (pattern.size() != 9 || pattern.find_first_not_of("TF*012") != std::string_view::npos) {
      return std::nullopt;
    }
    return Question(pattern);
  }

  static consteval Question matching(std::string_view pattern) { return Question(pattern); }
  /// The pattern holds, and the two share a point.
  static consteval Question meeting(std::string_view pattern) {
    Question question(pattern);
    question.any_ = Question("TT*TT****").all_;
    return question;
  }

  [[nodiscard]] constexpr bool holds(Matrix m) const {
    return (m.bits() & forbidden_) == 0 && (m.bits() & all_) == all_ && (m.bits() & any_) != 0;
  }
  /// Whether it asks only where the two meet, and so nothing about either exterior.
  [[nodiscard]] constexpr bool ignores_exteriors() const {
    const std::uint32_t exteriors = Question("**F**FFFF").forbidden_;
    return any_ != 0 && ((forbidden_ | all_) & exteriors) == 0;
  }
  /// Whether more evidence can no longer change holds().
  [[nodiscard]] constexpr bool settled(Matrix m) const {
    return (m.bits() & forbidden_) != 0 || (forbidden_ == 0 && holds(m));
  }

 private:
  constexpr explicit Question(std::string_view pattern) : any_(~0U) {
    for (int i = 0; i < 9; ++i) {
      const char c = pattern[i];
      if (c == '*') continue;
      const std::uint32_t wanted = c == 'F' ? 0 : Matrix::at_least(i, c == 'T' ? 0 : c - '0');
      all_ |= wanted;
      if (c != 'T') forbidden_ |= Matrix::at_least(i, 2) & ~wanted;
    }
  }

  std::uint32_t forbidden_ = 0;
  std::uint32_t all_ = 0;
  std::uint32_t any_ = 0;
};

constexpr Question question_of(Relation relation, Dimension a, Dimension b) {
  constexpr Question kNever = Question::matching("********F");
  switch (relation) {
    case Relation::intersects:
      return Question::meeting("*********");
    case Relation::disjoint:
      return Question::matching("FF*FF****");
    case Relation::contains:
      return a < b ? kNever : Question::matching("T*****FF*");
    case Relation::contains_properly:
      return a < b ? kNever : Question::matching("T**FF*FF*");
    case Relation::covers:
      return a < b ? kNever : Question::meeting("******FF*");
    case Relation::within:
      return a > b ? kNever : Question::matching("T*F**F***");
    case Relation::covered_by:
      return a > b ? kNever : Question::meeting("**F**F***");
    case Relation::touches:
      return a == Dimension::point && a == b ? kNever : Question::meeting("F********");
    case Relation::crosses:
      if (a < b) return Question::matching("T*T******");
      if (a > b) return Question::matching("T*****T**");
      return a == Dimension::line ? Question::matching("0********") : kNever;
    case Relation::overlaps:
      if (a != b) return kNever;
      return a == Dimension::line ? Question::matching("1*T***T**")
                                  : Question::matching("T*T***T**");
    case Relation::equals:
      return a != b ? kNever : Question::matching("T*F**FFF*");
  }
  return kNever;
}

}  // namespace geos_turbo
