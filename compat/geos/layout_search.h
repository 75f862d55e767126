// Finds a GEOS's Layout from specimens that are made through its C API.
#pragma once

#include <optional>

#include "compat/geos/call.h"

namespace geos_turbo::compat {

/// Nothing if a field is not found, or disagrees with the C API on any of a second set of
/// specimens. It cannot crash, however the objects are laid out. May throw Reported.
std::optional<Layout> search_for_layout(const Call& call);

}  // namespace geos_turbo::compat
