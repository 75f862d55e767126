// Clocks. All times are wall-clock seconds.
#pragma once

#include <functional>
#include <vector>

namespace geos_turbo::bench {

using Task = std::function<void()>;

double seconds_of(const Task& task);
double median(std::vector<double> values);

struct Times {
  double first;
  double second;
};

struct Timing : Times {
  double ratio;  ///< the median of first / second over the rounds, which drift disturbs least
};

/// Has Google Benchmark time two tasks in alternate short rounds, so that a change in the machine's
/// speed falls on both, and returns the median time of one run of each. There are as many rounds as
/// fit in `budget`, from 3 to 21. `estimate` gives rough times, to size the rounds by.
/// `reset` runs before each run of either, off the clock.
Timing interleave(const Task& first, const Task& second, Times estimate, double budget,
                  const Task& reset = {});

}  // namespace geos_turbo::bench
