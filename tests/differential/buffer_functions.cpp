#include "tests/differential/signatures.h"

namespace geos_turbo::test {

std::vector<Row> buffer_rows() { return {}; }

}  // namespace geos_turbo::test
