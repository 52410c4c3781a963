#include "kernel/separable/width_rule.hpp"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_gamma.h>
#include <gtest/gtest.h>

#include <cmath>

namespace zetamag::test {
namespace {

/// Counts the calls of GSL's error handler while it lives.
class GslErrors {
 public:
  GslErrors() : former_(gsl_set_error_handler([](const char*, const char*, int, int) { ++count; })) {
    count = 0;
  }
  ~GslErrors() { gsl_set_error_handler(former_); }
  GslErrors(const GslErrors&) = delete;
  GslErrors& operator=(const GslErrors&) = delete;

  static inline int count = 0;

 private:
  gsl_error_handler_t* former_;
};

// The rule gives GSL arguments that depend on ν + 2|m| alone. This covers all that the tables take.
TEST(WidthRule, NoExponentOrOrderReachesGslsErrorHandler) {
  const GslErrors errors;
  for (int sixteenths = -31; sixteenths <= 60 * 16; sixteenths += 2) {
    for (const int order : {0, 8}) {
      const std::array<Orders, 1> components{{{order, 0, 0}}};
      const WidthRule rule = make_width_rule(cell_axes({}), sixteenths / 16.0, components, 1);
      // GSL's W reports a failure by its result alone. The cutoff's share, without the step, shows it.
      const auto [degree, y] = rule.cutoff;
      const double share = std::exp(degree * std::log(y) - y * y - std::lgamma(degree / 2));
      ASSERT_TRUE(y * y > degree / 2 && share > 1e-17 && share < 2e-16) << degree << ' ' << y;
    }
  }
  EXPECT_EQ(GslErrors::count, 0);

  gsl_sf_result modulus;
  gsl_sf_result phase;
  gsl_sf_lngamma_complex_e(0, 0, &modulus, &phase);
  EXPECT_GT(GslErrors::count, 0) << "the count must notice an argument that is out of range";
}

}  // namespace
}  // namespace zetamag::test
