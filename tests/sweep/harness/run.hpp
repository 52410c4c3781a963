#pragma once

#include <cstdint>
#include <iosfwd>
#include <limits>
#include <vector>

#include "tests/sweep/harness/case.hpp"

namespace zetamag::sweep {

/// A round gives each family as many cases as its weight. The sweep stops at the first limit that it meets.
struct Schedule {
  std::uint64_t seed = 1;
  int threads = 1;
  std::int64_t rounds = std::numeric_limits<std::int64_t>::max();
  std::int64_t calls = std::numeric_limits<std::int64_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
};

/// Runs the families, and reports the first failures of each as they come.
Tallies run_sweep(const std::vector<Family>& families, const Schedule& schedule, std::ostream& out);

/// The command that repeats the case that this thread is running, or "". A signal handler may call it.
const char* running_case();

}  // namespace zetamag::sweep
