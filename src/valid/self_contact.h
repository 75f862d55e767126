// Where a shape meets itself, found through its boxes. Shared by validity and simplicity.
#pragma once

#include <optional>
#include <vector>

#include "src/index/fan.h"

namespace geos_turbo {

/// The outcome of a check that may run out of budget; then the slice scan has to decide.
using Finding = std::optional<bool>;

/// Whether a path is simple on its own.
Finding path_is_simple(const PathView& path, Work& work, const Budget& budget);

/// Whether each path is simple, different paths only touch, and `allowed` accepts the sorted fan at
/// every point where they do.
class TouchRule {
 public:
  virtual bool allowed(const Fan& fan) = 0;

  Finding holds_by_boxes(const Shape& shape, Work& work, const Budget& budget);

 protected:
  ~TouchRule() = default;
};

/// The same check as a slice scan.
class TouchScan : public SliceScan::Visitor {
 public:
  TouchScan(const Shape& shape, TouchRule& rule, Work& work)
      : shape_(shape), rule_(rule), work_(work) {}
  virtual ~TouchScan() = default;

  bool at(const SliceScan::Event& event) override;
  bool dropped(const SliceScan::Edge& /*edge*/) override { return false; }

 private:
  const Shape& shape_;
  TouchRule& rule_;
  Work& work_;
  Fan fan_;
};

}  // namespace geos_turbo
