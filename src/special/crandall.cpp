#include "special/crandall.hpp"

#include <algorithm>
#include <array>

#include "special/incomplete_bessel.hpp"
#include "special/incomplete_gamma.hpp"
#include "special/radial_taylor.hpp"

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
      : function_(function), nu_(nu), indices_(checked_indices(alpha)), taylor_(indices_, 1) {
    require_exponent(nu);
    for (int axis = 0; axis < std::ssize(r); ++axis) {
      require_finite(entry_name("r", axis), r[axis]);
      x_[axis] = std::sqrt(extended_pi) * r[axis];
      square_ += x_[axis] * x_[axis];
    }
  }

  double of_upper(Order a) {
    if (square_ == 0) {
      return 0 - of_lower(a, " at r = 0");
    }
    taylor_.upper_gamma(a, position());
    return result();
  }

  double of_lower(Order a, std::string_view where) {
    if (lower_gamma_has_pole(a, indices_[indices_.size() - 1], position())) {
      fail_at_pole(function_, nu_, where);
    }
    taylor_.lower_gamma(a, position());
    return result();
  }

  double of_bessel(Order s, Extended first) {
    if (first == 0) {
      return of_lower(s, " at k = 0");
    }
    taylor_.incomplete_bessel(s, first, position());
    return result();
  }

 private:
  static MultiIndexSet checked_indices(std::span<const std::int32_t> alpha) {
    return {alpha, checked_total_order("alpha", alpha)};
  }

  [[nodiscard]] std::span<const Extended> position() const {
    return std::span(x_).first(indices_.dimension());
  }

  /// Near a zero of the derivative, those of one order less tell the size of its oscillation.
  [[nodiscard]] Extended envelope(int index) const {
    Extended size = std::abs(taylor_.coefficient(index));
    for (int axis = 0; axis < indices_.dimension(); ++axis) {
      const Extended below = std::abs(taylor_.coefficient(indices_.lowered(index, axis)));
      size = std::max(size, below / std::max(1.0L, std::sqrt(square_)));
    }
    return size;
  }

  [[nodiscard]] double result() const {
    constexpr Extended promised = 1e-13L;
    const int index = indices_.size() - 1;
    const Extended factor = indices_.factorial(index) * std::pow(extended_pi, indices_.order() / 2.0L);
    const double value = to_double(function_, factor * taylor_.coefficient(index));
    if (4 * unit_roundoff<Extended> * taylor_.magnitude(index) > promised * envelope(index)) {
      fail(Status::accuracy, "alpha has total order ", indices_.order(), ", at which the terms of ",
           function_, " cancel too much here; a lower order is needed");
    }
    return value;
  }

  std::string_view function_;
  double nu_;
  MultiIndexSet indices_;
  RadialTaylor<Extended> taylor_;
  std::array<Extended, max_dimension> x_{};
  Extended square_ = 0;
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
  Derivative derivative(upper_name, nu, alpha, r);
  return derivative.of_upper(Order::half_of(nu));
}

double lower_crandall(double nu, std::span<const std::int32_t> alpha, std::span<const double> r) {
  Derivative derivative(lower_name, nu, alpha, r);
  return derivative.of_lower(Order::half_of(nu), "");
}

double incomplete_bessel(double nu, double k, std::span<const std::int32_t> alpha,
                         std::span<const double> r) {
  Derivative derivative(bessel_name, nu, alpha, r);
  return derivative.of_bessel(Order::half_of(-nu), argument_of("k", k));
}

}  // namespace zetamag
