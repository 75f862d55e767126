#include "tests/differential/signatures.h"

namespace geos_turbo::test {

std::string text(Session& /*session*/, char value) { return std::to_string(value); }

std::string text(Session& /*session*/, double value) {
  char digits[40];
  std::snprintf(digits, sizeof digits, "%a", value);
  return digits;
}

std::string text(Session& session, char* value) {
  std::string copy = value != nullptr ? value : "null";
  STOCK(GEOSFree_r)(session.context, value);
  return copy;
}

std::string text(Session& session, GEOSGeometry* value) {
  return value != nullptr ? session.hex(session.own(value).get()) : "null";
}

std::string text(Session& session, GEOSCoordSequence* value) {
  if (value == nullptr) return "null";
  unsigned size = 0;
  unsigned dimensions = 0;
  unsigned dimensions_with_z = 0;  // which shows whether GEOS had left the dimension open
  GEOSCoordSequence* copy = STOCK(GEOSCoordSeq_clone_r)(session.context, value);
  STOCK(GEOSCoordSeq_setZ_r)(session.context, copy, 0, 1);
  STOCK(GEOSCoordSeq_getDimensions_r)(session.context, copy, &dimensions_with_z);
  STOCK(GEOSCoordSeq_destroy_r)(session.context, copy);
  STOCK(GEOSCoordSeq_getSize_r)(session.context, value, &size);
  STOCK(GEOSCoordSeq_getDimensions_r)(session.context, value, &dimensions);
  std::vector<double> ordinates(4 * size);
  STOCK(GEOSCoordSeq_copyToBuffer_r)(session.context, value, ordinates.data(), 1, 1);
  STOCK(GEOSCoordSeq_destroy_r)(session.context, value);
  std::string result = std::to_string(dimensions) + "D/" + std::to_string(dimensions_with_z) + "D";
  for (const double ordinate : ordinates) result += " " + text(session, ordinate);
  return result;
}

}  // namespace geos_turbo::test
