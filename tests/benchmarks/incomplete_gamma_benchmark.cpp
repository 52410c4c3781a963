// Why the incomplete gamma function is our own: its error and time beside GSL's, on the reference table.
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_gamma.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "tests/benchmarks/yardstick.hpp"
#include "tests/support/table.hpp"

namespace zetamag::bench {
namespace {

struct UpperValue {
  double nu;
  double r;
  long double exact;
};

std::vector<UpperValue> upper_values() {
  std::vector<UpperValue> values;
  for (const test::Row& row : test::reference_table("special_functions.csv")) {
    if (row.text("function") == "upper" && row.text("alpha") == "0") {
      values.push_back({row.number("nu"), row.number("r"), row.exact("value")});
    }
  }
  return values;
}

double upper_by_zetamag(double nu, double r) {
  double value = 0;
  require_ok(zetamag_upper_crandall(nu, r, &value));
  return value;
}

/// NaN if GSL reports an error.
double upper_by_gsl(double nu, double r) {
  const double x = std::numbers::pi * r * r;
  gsl_sf_result gamma;
  return gsl_sf_gamma_inc_e(nu / 2, x, &gamma) == GSL_SUCCESS ? gamma.val / std::pow(x, nu / 2) : NAN;
}

/// Errors are in the units of special.h, which allows 2e-15.
void upper_crandall(benchmark::State& state, double (*function)(double, double)) {
  gsl_error_handler_t* const handler = gsl_set_error_handler_off();
  const std::vector<UpperValue> values = upper_values();
  std::vector<double> errors;
  for (const auto& [nu, r, exact] : values) {
    if (const double value = function(nu, r); std::isfinite(value)) {
      errors.push_back(static_cast<double>(std::abs(value / exact - 1) / (1 + std::abs(std::log(exact)))));
    }
  }
  std::ranges::sort(errors);
  const double seconds = run_for_best_time(state, [&] {
    for (const UpperValue& value : values) {
      benchmark::DoNotOptimize(function(value.nu, value.r));
    }
  });
  gsl_set_error_handler(handler);
  state.counters["values"] = static_cast<double>(values.size());
  state.counters["no_result"] = static_cast<double>(values.size() - errors.size());
  state.counters["past_promise"] =
      static_cast<double>(errors.end() - std::ranges::upper_bound(errors, 2e-15));
  state.counters["median_error"] = errors[errors.size() / 2];
  state.counters["worst_error"] = errors.back();
  state.counters["us_per_call"] = 1e6 * seconds / static_cast<double>(values.size());
}

const bool incomplete_gamma_registered = [] {
  benchmark::RegisterBenchmark("special/incomplete_gamma/zetamag", upper_crandall, upper_by_zetamag);
  benchmark::RegisterBenchmark("special/incomplete_gamma/gsl", upper_crandall, upper_by_gsl);
  return true;
}();

}  // namespace
}  // namespace zetamag::bench
