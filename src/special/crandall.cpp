#include "special/crandall.hpp"

#include <algorithm>
#include <vector>

#include "series/multi_index.hpp"
#include "special/incomplete_bessel.hpp"
#include "special/incomplete_gamma.hpp"
#include "special/ladder_derivative.hpp"

namespace zetamag {
namespace {

using Order = GammaOrder<Extended>;

constexpr std::string_view upper_name = "the upper Crandall function";
constexpr std::string_view lower_name = "the lower Crandall function";
constexpr std::string_view bessel_name = "the incomplete Bessel function";

Extended argument_of(std::string_view name, double length) {
  require_finite(name, length);
  return extended_pi * length * length;
}

[[noreturn]] void fail_at_pole(std::string_view function, double nu, std::string_view where) {
  fail(Status::pole, "nu is ", nu, ", a pole of ", function, where, "; any nu nearby is allowed");
}

/// The lower function, to which the others reduce when an argument is 0.
Extended lower_or_pole(Order a, Extended x, std::string_view function, double nu, std::string_view where) {
  if (a.is_pole() && (x != 0 || a.whole == 0)) {
    fail_at_pole(function, nu, where);
  }
  return lower_gamma(a, x);
}

/// One derivative of one of the functions, at the position √π r.
class Derivative {
 public:
  Derivative(std::string_view function, double nu, std::span<const std::int32_t> alpha,
             std::span<const double> r)
      : function_(function), nu_(nu), alpha_(alpha), order_(checked_total_order("alpha", alpha)) {
    require_exponent(nu);
    for (int axis = 0; axis < std::ssize(r); ++axis) {
      require_finite(entry_name("r", axis), r[axis]);
      x_.push_back(std::sqrt(extended_pi) * r[axis]);
      vanishes_ = vanishes_ || (r[axis] == 0 && alpha[axis] % 2 == 1);
      length_ = std::hypot(length_, x_.back());
    }
  }

  [[nodiscard]] double of_upper(Order a) const {
    if (length_ == 0) {
      return 0 - of_bessel(a, 0, " at r = 0");
    }
    return checked([&](std::span<const std::int32_t> alpha) { return upper_gamma_derivative(a, alpha, x_); });
  }

  /// `where` ends the message for a pole, which only first = 0 has.
  [[nodiscard]] double of_bessel(Order s, Extended first, std::string_view where) const {
    if (first == 0 && lower_gamma_has_pole(s, alpha_, x_)) {
      fail_at_pole(function_, nu_, where);
    }
    return checked([&](std::span<const std::int32_t> alpha) {
      return incomplete_bessel_derivative(s, first, alpha, x_);
    });
  }

 private:
  /// Near a zero of the derivative, those of one order less tell the size of its oscillation.
  template <class Function>
  [[nodiscard]] Extended oscillation(const Function& derivative) const {
    Extended size = 0;
    std::vector<std::int32_t> lowered(alpha_.begin(), alpha_.end());
    for (std::int32_t& entry : lowered) {
      if (entry > 0) {
        --entry;
        size = std::max(size, std::abs(derivative(lowered).value) * (entry + 1) / std::max(1.0L, length_));
        ++entry;
      }
    }
    return size;
  }

  template <class Function>
  [[nodiscard]] double checked(const Function& derivative) const {
    if (vanishes_) {
      return 0;
    }
    constexpr Extended promised = 1e-14L;
    const RealEstimate result = derivative(alpha_);
    const Extended factor = std::pow(extended_pi, order_ / 2.0L);
    const double value = to_double(function_, factor * result.value);
    if (!(result.error <= promised * std::abs(result.value) ||
          result.error * factor <= std::numeric_limits<double>::denorm_min() ||
          result.error <= promised * oscillation(derivative))) {
      fail(Status::accuracy, "alpha has total order ", order_, ", at which the terms of ", function_,
           " cancel or underflow here; a lower order is needed");
    }
    return value;
  }

  std::string_view function_;
  double nu_;
  std::span<const std::int32_t> alpha_;
  int order_;
  std::vector<Extended> x_;
  Extended length_ = 0;
  bool vanishes_ = false;  // By symmetry, however large the function is.
};

}  // namespace

double upper_crandall(double nu, double r) {
  require_exponent(nu);
  const Order a = Order::half_of(nu);
  const Extended x = argument_of("r", r);
  return to_double(upper_name,
                   x == 0 ? -lower_or_pole(a, 0, upper_name, nu, " at r = 0") : upper_gamma(a, x));
}

double lower_crandall(double nu, double r) {
  require_exponent(nu);
  return to_double(lower_name, lower_or_pole(Order::half_of(nu), argument_of("r", r), lower_name, nu, ""));
}

double incomplete_bessel(double nu, double k, double r) {
  require_exponent(nu);
  const Extended x = argument_of("k", k);
  const Extended y = argument_of("r", r);
  if (incomplete_bessel_suits_double(-nu / 2, x, y)) {
    return incomplete_bessel(GammaOrder<double>::half_of(-nu), static_cast<double>(x),
                             static_cast<double>(y));
  }
  const Order s = Order::half_of(-nu);
  return to_double(bessel_name,
                   x == 0 ? lower_or_pole(s, y, bessel_name, nu, " at k = 0") : incomplete_bessel(s, x, y));
}

double upper_crandall(double nu, std::span<const std::int32_t> alpha, std::span<const double> r) {
  const Derivative derivative(upper_name, nu, alpha, r);
  return derivative.of_upper(Order::half_of(nu));
}

double lower_crandall(double nu, std::span<const std::int32_t> alpha, std::span<const double> r) {
  const Derivative derivative(lower_name, nu, alpha, r);
  return derivative.of_bessel(Order::half_of(nu), 0, "");
}

double incomplete_bessel(double nu, double k, std::span<const std::int32_t> alpha,
                         std::span<const double> r) {
  const Derivative derivative(bessel_name, nu, alpha, r);
  return derivative.of_bessel(Order::half_of(-nu), argument_of("k", k), " at k = 0");
}

}  // namespace zetamag
