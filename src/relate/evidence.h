// What the steps of relate share.
#pragma once

#include <vector>

#include "src/relate/relate.h"

namespace geos_turbo {

struct Evidence {
  const Operand& a;
  const Operand& b;
  const RelateRequest& request;
  Work& work;

  Related result{};
  /// The part of the matrix that the request's Proof stands for.
  Matrix proven{};
  /// Vertices of one shape that lie on the other's paths.
  std::vector<Point> nodes{};
  bool crossed = false;
  /// Whether a rounded crossing point could end up on the wrong side of something.
  bool crowded = false;

  /// Returns false, to stop the search, once the question is settled.
  bool prove(Matrix matrix) {
    proven.add(matrix);
    return !request.question.settled(proven);
  }
};

/// Finds the crossings and the nodes. False if that settled the question, or it stopped as
/// requested.
bool find_contacts(Evidence& evidence);

/// Reads the matrix off the edges and sectors around each node.
void read_nodes(Evidence& evidence);

/// Locates each path of one operand, and each end of its lines, in the other. False if that settled
/// the question.
bool locate_paths(Evidence& evidence, bool of_a);

}  // namespace geos_turbo
