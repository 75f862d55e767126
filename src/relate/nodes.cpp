// The evidence around a vertex where the two shapes meet.
#include <array>

#include "src/index/fan.h"
#include "src/relate/evidence.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

// Two directions closer than this may look equal once their differences are rounded. The same share
// of the greatest coordinate is the least room around a node.
constexpr double kRoundingAngle = 0x1p-40;
// Two directions closer than this may change places when one aims at a rounded crossing point.
constexpr double kNarrowAngle = 0x1p-14;

class NodeReader {
 public:
  explicit NodeReader(Evidence& evidence)
      : evidence_(evidence),
        shapes_{&evidence.a.shape, &evidence.b.shape},
        work_(evidence.work),
        known_(4 * evidence.nodes.size()) {}

  void read(Point node) {
    fan_.reset(node);
    const double clearance =
        kRoundingAngle * shapes_[0]->bounds().joined(shapes_[1]->bounds()).magnitude();
    for (std::uint8_t operand = 0; operand < 2; ++operand) {
      evidence_.crowded |= !fan_.add(*shapes_[operand], operand, clearance, work_);
    }
    fan_.sort(work_);
    Matrix& matrix = evidence_.result.matrix;
    matrix.add(locate_own_point(*shapes_[0], node, evidence_.request.rule),
               locate_own_point(*shapes_[1], node, evidence_.request.rule), 0);

    // Going round anticlockwise, each shape is on one side until its next spoke.
    const std::vector<Spoke>& spokes = fan_.spokes();
    std::array<Location, 2> sector{};
    std::array<bool, 2> passes{};
    for (const Spoke& spoke : spokes) {
      sector[spoke.operand] = left_of(spoke);
      passes[spoke.operand] |= !spoke.at_vertex;
    }
    evidence_.result.node_in_mid_overlap |= passes[0] && passes[1];
    std::array<Location, 2> edge = sector;
    for (std::size_t i = 0; i < spokes.size(); ++i) {
      const Spoke& spoke = spokes[i];
      const bool area = shapes_[spoke.operand]->dimension() == Dimension::area;
      edge[spoke.operand] = area ? Location::boundary : Location::inside;
      sector[spoke.operand] = left_of(spoke);
      const Spoke& next = spokes[i + 1 < spokes.size() ? i + 1 : 0];
      if (!fan_.same_direction(spoke, next, work_)) {
        evidence_.crowded |= too_narrow(spoke, next);
      } else if (i + 1 < spokes.size()) {
        continue;
      }
      matrix.add(edge[0], edge[1], 1);
      matrix.add(sector[0], sector[1], 2);
      edge = sector;
    }
  }

 private:
  Location left_of(const Spoke& spoke) {
    const Shape& shape = *shapes_[spoke.operand];
    if (shape.dimension() != Dimension::area) return Location::outside;
    Known& known = known_[(2 * spoke.path + spoke.operand) % known_.size()];
    if (known.ring != spoke.path) {
      known = {spoke.path,
               is_anticlockwise(shape.path(spoke.path), work_) != shape.is_hole(spoke.path)};
    }
    return known.inside_on_left == spoke.outgoing ? Location::inside : Location::outside;
  }

  [[nodiscard]] bool too_narrow(const Spoke& a, const Spoke& b) const {
    const Point u{a.to.x - fan_.centre().x, a.to.y - fan_.centre().y};
    const Point v{b.to.x - fan_.centre().x, b.to.y - fan_.centre().y};
    return std::abs(u.x * v.y - u.y * v.x) <
           (evidence_.crossed ? kNarrowAngle : kRoundingAngle) * (u.x * v.x + u.y * v.y);
  }

  struct Known {
    std::uint32_t ring = ~0U;
    bool inside_on_left = false;
  };

  Evidence& evidence_;
  std::array<const Shape*, 2> shapes_;
  Work& work_;
  Fan fan_;
  std::vector<Known> known_;  // the rings seen lately; even entries are the first operand's
};

}  // namespace

void read_nodes(Evidence& evidence) {
  evidence.result.needs_soundness = true;
  sort_distinct(evidence.nodes, evidence.work);
  NodeReader reader(evidence);
  for (const Point node : evidence.nodes) reader.read(node);
}

}  // namespace geos_turbo
