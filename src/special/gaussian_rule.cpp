#include "special/gaussian_rule.hpp"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_lambert.h>

#include <cmath>
#include <numbers>

namespace zetamag {
namespace {

/// ln|Γ(a + ib)|. GSL raises no error for a ≥ 1 and a moderate b.
double log_gamma(double a, double b = 0) {
  gsl_sf_result modulus;
  gsl_sf_result phase;
  gsl_sf_lngamma_complex_e(a, b, &modulus, &phase);
  return modulus.val;
}

}  // namespace

/// On y^s exp(−y²) the trapezoid rule in ln y has the relative error 2|Γ(s/2 + iπ/step)| / Γ(s/2).
double trapezoid_step(double degree, double tolerance) {
  const double allowed = std::log(tolerance / 2) + log_gamma(degree / 2);
  double frequency = 28;  // No degree needs less.
  while (log_gamma(degree / 2, frequency) > allowed) {
    frequency += 0.5;
  }
  return std::numbers::pi / frequency;
}

/// One node's share is 2 step y^s exp(−y²) / Γ(s/2).
/// Solving y² − s ln y = level for its larger root gives the lower branch of Lambert's W.
double gaussian_cutoff(double degree, double step, double tolerance) {
  const double level = std::log(2 * step / tolerance) - log_gamma(degree / 2);
  // The share peaks far above the tolerance, so the argument is within W's domain, between −1/e and 0.
  gsl_sf_result w;
  gsl_sf_lambert_Wm1_e(-2 / degree * std::exp(-2 * level / degree), &w);
  return std::sqrt(-degree / 2 * w.val);
}

}  // namespace zetamag
