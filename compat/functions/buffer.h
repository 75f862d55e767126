// Buffer, BufferWithStyle and BufferWithParams.
#pragma once

#include "compat/operands/argument.h"

namespace geos_turbo::compat {

/// A buffer's parameters as the C API numbers them, and as a GEOSBufferParams holds them.
struct BufferParameters {
  int quad_segs = 8;
  int cap = 1;
  int join = 1;
  double mitre_limit = 5;
  bool single_sided = false;
};

/// The C API has no getters, and a setter may be called past us. So the object is read in place, if
/// one of our own making has shown where its fields are.
Answer<BufferParameters> read_buffer_parameters(const Call& call, const GeosBufferParams* params);

Answer<GeosGeometry*> answer_buffer(const View& geometry, double distance,
                                    const BufferParameters& parameters = {});

namespace functions {

struct Buffer {
  static Answer<GeosGeometry*> answer(const Call& /*call*/, const Argument& a, double distance,
                                      int quad_segs) {
    return answer_buffer(a, distance, {quad_segs});
  }
};

struct BufferWithStyle {
  static Answer<GeosGeometry*> answer(const Call& /*call*/, const Argument& a, double distance,
                                      int quad_segs, int cap, int join, double mitre_limit) {
    return answer_buffer(a, distance, {quad_segs, cap, join, mitre_limit});
  }
};

struct BufferWithParams {
  static Answer<GeosGeometry*> answer(const Call& call, const Argument& a,
                                      const GeosBufferParams* params, double distance) {
    const Answer<BufferParameters> parameters = read_buffer_parameters(call, params);
    return parameters ? answer_buffer(a, distance, *parameters) : parameters.reason();
  }
  /// Writes the numbers in the order of BufferWithStyle.
  static void record(const Call& call, Geom a, const GeosBufferParams* params, double distance);
};

}  // namespace functions
}  // namespace geos_turbo::compat
