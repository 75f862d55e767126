// The guard: a sweep in y that keeps the active edges in order, for shapes whose boxes all overlap.
// It constructs no point, and takes O(log n) for each edge at each vertex that the edge touches.
#pragma once

#include <span>
#include <vector>

#include "src/shape/shape.h"

namespace geos_turbo {

class SliceScan {
 public:
  struct Edge {
    Point low, high;  ///< in the order of `precedes`
    std::uint32_t path;
    std::uint32_t segment;
    std::uint32_t slot;  ///< the scan's own
    std::uint8_t operand;
    bool rising;  ///< whether the path runs from `low` to `high`
    bool odd;  ///< whether it is an odd one from the left; holds for rings until an edge is dropped
  };

  /// What the scan finds at a vertex or probe. An edge that passes through is in both lists.
  struct Event {
    Point point;
    std::span<const Edge> below;  ///< the edges that reach the point, left to right
    std::span<const Edge> above;  ///< the edges that leave it, left to right
    const Edge* left;             ///< the nearest other edge to the left, if any
    std::span<const std::uint32_t> probes;
  };

  /// Each function returns false to stop the scan.
  class Visitor {
   public:
    virtual bool at(const Event& event) = 0;
    /// `edge` crosses another and is dropped from the scan: its later contacts go unreported.
    virtual bool dropped(const Edge& edge) = 0;

   protected:
    ~Visitor() = default;
  };

  void add(const Shape& shape, std::uint8_t operand = 0);
  void add(const PathView& path, std::uint32_t number, std::uint8_t operand = 0);
  /// Makes an event at a point that need not be a vertex.
  void add_probe(Point point, std::uint32_t number);

  bool run(Visitor& visitor, Work& work);

 private:
  struct Source {
    const Point* points;
    std::uint32_t segments;
    std::uint32_t number;
    std::uint32_t first_slot;
    std::uint8_t operand;
  };
  struct Stop {
    Point point;
    std::uint32_t source;  // or kProbe
    std::uint32_t vertex;  // or the probe's number
  };
  static constexpr std::uint32_t kProbe = ~0U;
  class Sweep;

  std::vector<Source> sources_;
  std::vector<Stop> stops_;
  std::uint32_t slots_ = 0;
};

}  // namespace geos_turbo
