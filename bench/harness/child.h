// Measurements in a process of their own.
#pragma once

#include <functional>
#include <map>
#include <string>

namespace geos_turbo::bench {

/// What was measured, by name. Names have no spaces.
using Figures = std::map<std::string, double>;

/// Runs `measure` in a forked child. Throws std::runtime_error if it throws or is killed.
Figures in_child(const std::function<Figures()>& measure);

}  // namespace geos_turbo::bench
