#include "cli/commands/common_flags.hpp"
#include "cli/commands/cuboid.hpp"

namespace zetamag::cli {
namespace {

constexpr Flag size_flag{"--size", "A,B,C", "The cuboid's edges, such as 500nm,125nm,3nm", true};

Report run_factors(const Arguments& arguments) {
  const Vector edges = arguments.get(size_flag, parse_sizes);
  threads_of(arguments);  // A bad count is an error even where one thread does all the work.
  Report report;
  report.add("size", edges);
  report.add("factors", cuboid_factors(edges));
  report.add("at_centre", central_factors(edges));
  return report;
}

}  // namespace

Command factors_command() {
  return {"factors",
          "Print a cuboid's demagnetization factors",
          "The factors along x, y and z are the means over the volume. Those at the centre follow.\n\n"
          "Example:\n"
          "  zetamag factors --size 500nm,125nm,3nm",
          {size_flag},
          run_factors};
}

}  // namespace zetamag::cli
