#include "tests/support/figure.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <system_error>

namespace geos_turbo::test {
namespace {

constexpr std::array<std::string_view, 3> kTypeNames = {"POINT", "LINESTRING", "POLYGON"};
constexpr std::string_view kMulti = "MULTI";

std::string number_text(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value < 0 ? "-Inf" : "Inf";
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

template <typename Item, typename ItemText>
std::string list_text(const std::vector<Item>& items, ItemText item_text) {
  if (items.empty()) return "EMPTY";
  std::string text;
  for (const Item& item : items) {
    text += text.empty() ? "(" : ", ";
    text += item_text(item);
  }
  return text + ')';
}

std::string path_text(const Path& path) {
  return list_text(path, [](Point p) { return number_text(p.x) + ' ' + number_text(p.y); });
}

bool is_ring(const Path& path) { return path.size() >= 3 && path.front() == path.back(); }

/// Recursive descent. Each `read_` function returns false if the text is not what it names.
class WktParser {
 public:
  explicit WktParser(std::string_view wkt) : text_(wkt) {
    for (char& c : text_) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  }

  bool read_figure(Figure& figure) {
    const bool multi = accept(kMulti);
    const bool ring = !multi && accept("LINEARRING");
    figure.dimension = ring ? 1 : accept_type();
    if (figure.dimension < 0) return false;
    accept("Z");
    accept("M");

    const auto next_part = [&] {
      return read_part(figure.dimension, multi, figure.parts.emplace_back());
    };
    if (!(multi ? read_list(next_part) : next_part())) return false;
    if (ring && !is_ring(figure.parts[0][0])) return false;
    return rest().empty();
  }

 private:
  /// The unread text, from its first character that is not white space.
  std::string_view rest() {
    position_ = std::min(text_.find_first_not_of(" \t\r\n", position_), text_.size());
    return std::string_view(text_).substr(position_);
  }

  bool accept(std::string_view token) {
    if (!rest().starts_with(token)) return false;
    position_ += token.size();
    return true;
  }

  /// The dimension of the type named next, or -1.
  int accept_type() {
    for (int dimension = 0; dimension < 3; ++dimension) {
      if (accept(kTypeNames[dimension])) return dimension;
    }
    return -1;
  }

  template <typename ReadItem>
  bool read_list(ReadItem read_item) {
    if (!accept("(")) return false;
    do {
      if (!read_item()) return false;
    } while (accept(","));
    return accept(")");
  }

  bool read_number(double& value) {
    std::string_view token = rest();
    token = token.substr(0, token.find_first_of(" \t\r\n,()"));
    const char* last = token.data() + token.size();
    const auto [end, error] = std::from_chars(token.data() + token.starts_with('+'), last, value);
    if (error != std::errc() || end != last) return false;
    position_ += token.size();
    return true;
  }

  bool read_point(Point& point) {
    if (!read_number(point.x) || !read_number(point.y)) return false;
    double dropped = 0;
    if (read_number(dropped)) read_number(dropped);
    return true;
  }

  bool read_path(Path& path) {
    return read_list([&] { return read_point(path.emplace_back()); });
  }

  bool read_part(int dimension, bool multi, std::vector<Path>& part) {
    if (dimension == 2) {
      return read_list([&] { return read_path(part.emplace_back()) && is_ring(part.back()); });
    }
    Path& path = part.emplace_back();
    if (dimension == 1) return read_path(path) && path.size() >= 2;
    // The members of a multipoint may go without brackets.
    if (multi && !rest().starts_with('(')) return read_point(path.emplace_back());
    return read_path(path) && path.size() == 1;
  }

  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace

std::string to_wkt(const Figure& figure) {
  const auto part_text = [&](const std::vector<Path>& part) {
    return figure.dimension == 2 || part.empty() ? list_text(part, path_text) : path_text(part[0]);
  };
  const std::string type = std::string(kTypeNames.at(figure.dimension)) + ' ';
  if (figure.parts.size() == 1) return type + part_text(figure.parts[0]);
  return std::string(kMulti) + type + list_text(figure.parts, part_text);
}

std::optional<Figure> parse_figure(std::string_view wkt) {
  Figure figure{};
  if (!WktParser(wkt).read_figure(figure)) return std::nullopt;
  return figure;
}

}  // namespace geos_turbo::test
