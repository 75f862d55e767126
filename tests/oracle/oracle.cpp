// A slice scan in rationals. Horizontal lines ("levels") through every vertex and crossing cut the
// plane into strips in which no edges cross. A level then falls into nodes and the gaps between
// them, and a strip into pieces of edge and the trapezoids between them. Each such cell has one
// location in each figure, so the matrix is the greatest cell dimension for each pair of locations.
#include "tests/oracle/oracle.h"

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

namespace geos_turbo::test {
namespace {

using Rational = mpq_class;

/// An edge that is not horizontal, on the line x = intercept + slope * y.
struct Edge {
  int figure;
  Point low;
  Point high;
  Rational slope;
  Rational intercept;
  Rational x;  ///< where it meets the current level
};

/// What a sweep from left to right meets of one figure, at one place or in total.
struct Tally {
  int crossings = 0;    ///< edges that go on above the level
  int horizontals = 0;  ///< horizontal edges begun, less those ended
  int line_ends = 0;
  bool met = false;

  void add(const Tally& other) {
    crossings += other.crossings;
    horizontals += other.horizontals;
    line_ends += other.line_ends;
    met = met || other.met;
  }
};

using Tallies = std::array<Tally, 2>;

struct Vertex {
  int figure;
  Rational x;
  double y;
  Tally tally;
};

/// A vertex on the current level, or an edge that goes up from or through it.
struct Mark {
  int figure;
  const Rational* x;
  const Rational* slope;  ///< null for a vertex
  Tally tally;
};

bool is_boundary(int line_ends, BoundaryRule rule) {
  switch (rule) {
    case BoundaryRule::mod2:
      return line_ends % 2 == 1;
    case BoundaryRule::endpoint:
      return line_ends > 0;
    case BoundaryRule::multivalent:
      return line_ends > 1;
    case BoundaryRule::monovalent:
      return line_ends == 1;
  }
  throw std::invalid_argument("exact_relate: unknown boundary rule");
}

/// +1 if a horizontal edge runs right from `p` to its neighbour, -1 if left, else 0.
int horizontal_step(Point p, Point neighbour) {
  if (p.y != neighbour.y || p.x == neighbour.x) return 0;
  return p.x < neighbour.x ? 1 : -1;
}

class SliceScan {
 public:
  SliceScan(const Figure& a, const Figure& b, BoundaryRule rule)
      : dimensions_{a.dimension, b.dimension}, rule_(rule) {
    add_figure(0, a);
    add_figure(1, b);
    std::sort(vertices_.begin(), vertices_.end(),
              [](const Vertex& p, const Vertex& q) { return p.y < q.y; });
    std::sort(edges_.begin(), edges_.end(),
              [](const Edge& e, const Edge& f) { return e.low.y < f.low.y; });
  }

  std::string run() && {
    for (const Rational& y : levels()) {
      advance_to(y);
      read_level();
      read_strip_above();
    }
    return std::move(matrix_);
  }

 private:
  void add_figure(int figure, const Figure& source) {
    for (const std::vector<Path>& part : source.parts) {
      for (const Path& path : part) add_path(figure, path);
    }
  }

  void add_path(int figure, const Path& path) {
    for (std::size_t i = 0; i < path.size(); ++i) {
      const Point p = path[i];
      if (!std::isfinite(p.x) || !std::isfinite(p.y)) {
        throw std::invalid_argument("exact_relate: a coordinate is not finite");
      }
      const bool first = i == 0;
      const bool last = i + 1 == path.size();
      Tally tally{.line_ends = int{first} + int{last}, .met = true};
      if (!first) tally.horizontals += horizontal_step(p, path[i - 1]);
      if (!last) tally.horizontals += horizontal_step(p, path[i + 1]);
      vertices_.push_back({figure, p.x, p.y, tally});
      if (!first && path[i - 1].y != p.y) add_edge(figure, path[i - 1], p);
    }
    if (dimensions_[figure] == 2 && !path.empty() && path.front() != path.back()) {
      throw std::invalid_argument("exact_relate: a ring is open");
    }
  }

  void add_edge(int figure, Point low, Point high) {
    if (low.y > high.y) std::swap(low, high);
    Rational slope = (Rational(high.x) - low.x) / (Rational(high.y) - low.y);
    Rational intercept = low.x - slope * low.y;
    edges_.push_back({figure, low, high, std::move(slope), std::move(intercept), {}});
  }

  /// The heights of all vertices and crossings, those within one figure too, in rising order.
  [[nodiscard]] std::vector<Rational> levels() const {
    std::vector<Rational> heights;
    heights.reserve(vertices_.size());
    for (const Vertex& vertex : vertices_) heights.emplace_back(vertex.y);
    Rational y;
    for (auto e = edges_.begin(); e != edges_.end(); ++e) {
      for (auto f = e + 1; f != edges_.end() && f->low.y < e->high.y; ++f) {
        const auto [e_left, e_right] = std::minmax(e->low.x, e->high.x);
        const auto [f_left, f_right] = std::minmax(f->low.x, f->high.x);
        if (e_right < f_left || f_right < e_left || e->slope == f->slope) continue;
        y = (f->intercept - e->intercept) / (e->slope - f->slope);
        if (y > f->low.y && y < std::min(e->high.y, f->high.y)) heights.push_back(y);
      }
    }
    std::sort(heights.begin(), heights.end());
    heights.erase(std::unique(heights.begin(), heights.end()), heights.end());
    return heights;
  }

  /// Fills marks_ for the next level, from left to right. An edge that ends on the level needs no
  /// mark: its vertex has one, and leaving it out makes the crossings count as just above the
  /// level.
  void advance_to(const Rational& y) {
    marks_.clear();
    for (; next_vertex_ < vertices_.size() && vertices_[next_vertex_].y == y; ++next_vertex_) {
      const Vertex& vertex = vertices_[next_vertex_];
      marks_.push_back({vertex.figure, &vertex.x, nullptr, vertex.tally});
    }
    if (!marks_.empty()) update_active_edges(vertices_[next_vertex_ - 1].y);
    for (Edge* edge : active_) {
      edge->x = edge->slope * y;
      edge->x += edge->intercept;
      marks_.push_back({edge->figure, &edge->x, &edge->slope, {.crossings = 1, .met = true}});
    }
    std::sort(marks_.begin(), marks_.end(), [](const Mark& m, const Mark& n) {
      if (*m.x != *n.x) return *m.x < *n.x;
      // Vertices first, then edges in the order in which they fan out above the node.
      return n.slope != nullptr && (m.slope == nullptr || *m.slope < *n.slope);
    });
  }

  void update_active_edges(double y) {
    std::erase_if(active_, [y](const Edge* edge) { return edge->high.y == y; });
    for (; next_edge_ < edges_.size() && edges_[next_edge_].low.y == y; ++next_edge_) {
      active_.push_back(&edges_[next_edge_]);
    }
  }

  /// Nodes, and the gaps between them.
  void read_level() {
    sweep(0, [](const Mark& m, const Mark& n) { return *m.x == *n.x; });
  }

  /// Pieces of edge, and the trapezoids between them.
  void read_strip_above() {
    std::erase_if(marks_, [](const Mark& mark) { return mark.slope == nullptr; });
    sweep(1, [](const Mark& m, const Mark& n) { return *m.x == *n.x && *m.slope == *n.slope; });
  }

  /// Records each run of coinciding marks as a cell, and the space to its right as another.
  template <typename Coincide>
  void sweep(int dimension, Coincide coincide) {
    Tallies passed{};
    for (std::size_t i = 0; i < marks_.size();) {
      const Mark& first = marks_[i];
      Tallies here{};
      do {
        here[marks_[i].figure].add(marks_[i].tally);
      } while (++i < marks_.size() && coincide(first, marks_[i]));
      record(dimension, passed, here);
      passed[0].add(here[0]);
      passed[1].add(here[1]);
      record(dimension + 1, passed, {});
    }
  }

  void record(int dimension, const Tallies& passed, const Tallies& here) {
    const int row = static_cast<int>(locate(dimensions_[0], passed[0], here[0]));
    const int column = static_cast<int>(locate(dimensions_[1], passed[1], here[1]));
    char& entry = matrix_[3 * row + column];
    const char digit = static_cast<char>('0' + dimension);
    if (entry == 'F' || entry < digit) entry = digit;
  }

  /// Where a cell lies in a figure, from what is to the cell's left and what is in it.
  [[nodiscard]] Location locate(int dimension, const Tally& passed, const Tally& here) const {
    const bool on_figure = here.met || passed.horizontals > 0;
    if (dimension == 2) {
      if (on_figure) return Location::boundary;
      return passed.crossings % 2 == 1 ? Location::inside : Location::outside;
    }
    if (!on_figure) return Location::outside;
    return dimension == 1 && is_boundary(here.line_ends, rule_) ? Location::boundary
                                                                : Location::inside;
  }

  std::array<int, 2> dimensions_;
  BoundaryRule rule_;
  std::vector<Vertex> vertices_;  ///< by height
  std::vector<Edge> edges_;       ///< by the height of the low end
  std::size_t next_vertex_ = 0;
  std::size_t next_edge_ = 0;
  std::vector<Edge*> active_;  ///< the edges that span the strip above the current level
  std::vector<Mark> marks_;
  std::string matrix_ = "FFFFFFFF2";  ///< bounded figures always share some exterior
};

}  // namespace

std::string exact_relate(const Figure& a, const Figure& b, BoundaryRule rule) {
  return SliceScan(a, b, rule).run();
}

}  // namespace geos_turbo::test
