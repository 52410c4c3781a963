#include <span>

#include "boundary.hpp"
#include "series/multi_index.hpp"
#include "special/crandall.hpp"

using zetamag::capi::guarded;
using zetamag::capi::non_null;

namespace {

template <class Function>
int32_t evaluate(double* value, const Function& function) {
  return guarded([&] {
    non_null("value", value);
    *value = function();
  });
}

template <class Function>
int32_t differentiate(int32_t d, const int32_t* alpha, const double* r, double* value,
                      const Function& function) {
  return evaluate(value, [&] {
    zetamag::require_count("d", d, 1, zetamag::max_dimension);
    return function(std::span(non_null("alpha", alpha), d), std::span(non_null("r", r), d));
  });
}

}  // namespace

int32_t zetamag_upper_crandall(double nu, double r, double* value) {
  return evaluate(value, [&] { return zetamag::upper_crandall(nu, r); });
}

int32_t zetamag_lower_crandall(double nu, double r, double* value) {
  return evaluate(value, [&] { return zetamag::lower_crandall(nu, r); });
}

int32_t zetamag_incomplete_bessel(double nu, double k, double r, double* value) {
  return evaluate(value, [&] { return zetamag::incomplete_bessel(nu, k, r); });
}

int32_t zetamag_upper_crandall_derivative(double nu, int32_t d, const int32_t* alpha, const double* r,
                                          double* value) {
  return differentiate(d, alpha, r, value,
                       [&](auto orders, auto point) { return zetamag::upper_crandall(nu, orders, point); });
}

int32_t zetamag_lower_crandall_derivative(double nu, int32_t d, const int32_t* alpha, const double* r,
                                          double* value) {
  return differentiate(d, alpha, r, value,
                       [&](auto orders, auto point) { return zetamag::lower_crandall(nu, orders, point); });
}

int32_t zetamag_incomplete_bessel_derivative(double nu, double k, int32_t d, const int32_t* alpha,
                                             const double* r, double* value) {
  return differentiate(d, alpha, r, value, [&](auto orders, auto point) {
    return zetamag::incomplete_bessel(nu, k, orders, point);
  });
}
