// The sweep makes random valid calls through the C interface, and holds each to its promise.
//
// A family is a function that draws one case, calls the library and checks the result against an independent
// value or an identity. Its source in tests/sweep includes this header and registers it:
//
//   void reflection(Case& c) {
//     const double nu = c.input("nu", c.random.near(3));
//     double value = 0;
//     c.call(zetamag_upper_crandall(nu, 1, &value), {ZETAMAG_ERROR_OVERFLOW});
//     c.check("value", value, reference(nu), std::abs(reference(nu)), 2e-15);
//   }
//   const Registration registered({"special.reflection", 500, reflection});
//
// random.hpp draws the inputs, case.hpp records one case, tally.hpp adds cases up into the table, and run.hpp
// hands them to the threads. Cases run side by side, so a family keeps no state.
#pragma once

#include <utility>

#include "tests/sweep/harness/case.hpp"
#include "tests/sweep/harness/random.hpp"

namespace zetamag::sweep {

inline std::vector<Family>& registered_families() {
  static std::vector<Family> families;
  return families;
}

struct Registration {
  explicit Registration(Family family) { registered_families().push_back(std::move(family)); }
};

}  // namespace zetamag::sweep
