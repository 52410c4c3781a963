// The Crandall functions, the incomplete Bessel function and their derivatives, against their definitions.
#include <numeric>

#include "tests/sweep/harness/sweep.hpp"
#include "tests/sweep/reference/ladders.hpp"

namespace zetamag::sweep {
namespace {

enum class Special { upper, lower, bessel };

double special_exponent(Random& random) {
  const int most = random.pick({6, 6, 60, 490});
  return random.chance(0.5) ? random.uniform(-most, most) : random.near(random.integer(-most, most));
}

/// Also lengths at which π r² is where the methods change.
double special_length(Random& random, double nu, double extreme) {
  switch (random.integer(0, 7)) {
    case 0:
      return random.chance(0.3) ? 0 : random.log_uniform(1 / extreme, extreme);
    case 1:
      return random.near(
          std::sqrt(random.pick({0.125, 1.0, 1.5, 150.0, 1 + std::abs(nu) / 2}) / std::numbers::pi));
    case 2:
      return random.log_uniform(1e-6, 1);
    case 3:
      return random.uniform(0, 17);
    default:
      return random.uniform(0, 4);
  }
}

template <class Real>
std::vector<Quad> special_ladder(Special function, double nu, double k, std::span<const double> r,
                                 int order) {
  Quad y = 0;
  for (const Quad entry : r) {
    y += pi_as<Quad> * entry * entry;
  }
  const Quad a = Quad{nu} / 2;
  if (function == Special::lower || (function == Special::bessel && k == 0)) {
    return kummer_ladder(function == Special::lower ? a : -a, y, order);
  }
  if (function == Special::upper && y == 0) {
    std::vector<Quad> ladder = kummer_ladder(a, 0, order);
    std::ranges::transform(ladder, ladder.begin(), std::negate{});
    return ladder;
  }
  const auto s = static_cast<Real>(-a);
  const auto second = static_cast<Real>(y);
  const std::vector<Real> ladder = function == Special::upper
                                       ? integral_ladder<Real>(s, -1, second, 0, order)
                                       : integral_ladder<Real>(s, 1, pi_as<Real> * k * k, second, order);
  return {ladder.begin(), ladder.end()};
}

/// Returns whether there is a value to check. A pole and an overflow must be reported, and nothing else may
/// be.
bool special_has_value(Case& c, std::int32_t status, Extended reference) {
  if (!std::isfinite(reference)) {
    c.expect_status("a pole is reported", status, ZETAMAG_ERROR_POLE);
    return false;
  }
  if (std::abs(reference) > std::numeric_limits<double>::max()) {
    c.expect_status("an overflow is reported", status, ZETAMAG_ERROR_OVERFLOW);
    return false;
  }
  return true;
}

/// A result below the normal range has the rounding of the least double, and a row of its own in the table.
void special_check(Case& c, std::string_view promise, double value, Extended reference, Extended scale,
                   double tolerance) {
  if (std::abs(reference) < std::numeric_limits<double>::min()) {
    c.check("a value that underflows", value, reference,
            scale + Extended{std::numeric_limits<double>::denorm_min()} / tolerance, tolerance);
  } else {
    c.check(promise, value, reference, scale, tolerance);
  }
}

template <Special Function>
void special_value(Case& c) {
  const double nu = c.input("nu", special_exponent(c.random));
  const double k = Function == Special::bessel ? c.input("k", special_length(c.random, nu, 1e300)) : 0;
  const double r = c.input("r", special_length(c.random, nu, 1e300));
  const auto reference_of = [&](Special function, double exponent) {
    return static_cast<Extended>(special_ladder<Extended>(function, exponent, k, {&r, 1}, 0)[0]);
  };
  double value = 0;
  const std::int32_t status = Function == Special::upper   ? zetamag_upper_crandall(nu, r, &value)
                              : Function == Special::lower ? zetamag_lower_crandall(nu, r, &value)
                                                           : zetamag_incomplete_bessel(nu, k, r, &value);
  const Extended reference = reference_of(Function, nu);
  if (!special_has_value(c, status, reference)) {
    return;
  }
  c.call(status);
  Extended size = std::abs(reference);
  if (const double lower_nu = Function == Special::lower ? nu : -nu;
      Function != Special::upper && k == 0 && lower_nu < 0) {
    size = std::max(size, reference_of(Special::upper, lower_nu));
  }
  const Extended scale = size == 0 ? 0 : size * (1 + std::abs(std::log(size)));
  special_check(c, "value f, against |f| (1 + |ln |f||)", value, reference, scale, 2e-15);
}

/// The derivative, and the error that its cancelling terms leave in the reference.
std::pair<Extended, Extended> ladder_derivative(const std::vector<Quad>& ladder,
                                                std::span<const std::int32_t> alpha,
                                                std::span<const double> r) {
  const std::vector<Quad> weights = chain_rule(alpha, r, pi_as<Quad>);
  Quad sum = 0;
  Quad terms = 0;
  for (std::size_t j = 0; j < weights.size(); ++j) {
    const Quad term = weights[j] == 0 ? 0 : weights[j] * ladder[j];
    sum += term;
    terms += magnitude(term);
  }
  return {static_cast<Extended>(sum), static_cast<Extended>(64 * unit_roundoff<Quad> * terms)};
}

template <Special Function>
void special_derivative(Case& c) {
  Random& random = c.random;
  const int d = random.pick({1, 2, 3, 3, 8});
  const int order = random.integer(0, random.pick({4, 4, 16, 48}));
  const double nu = c.input("nu", special_exponent(random));
  // Powers of more extreme lengths would leave the range of the reference.
  const double extreme = std::pow(10.0, std::min(300, 400 / (order + 1)));
  const double k = Function == Special::bessel ? c.input("k", special_length(random, nu, extreme)) : 0;
  const double length = special_length(random, nu, extreme);
  std::vector<std::int32_t> alpha(d);
  for (int i = 0; i < order; ++i) {
    ++alpha[random.integer(0, d - 1)];
  }
  std::vector<double> r(d);
  for (double& entry : r) {
    entry = length * (random.chance(0.8) ? random.uniform(-1, 1) : random.near(0));
  }
  c.input("alpha", alpha);
  c.input("r", r);

  double value = 0;
  const std::int32_t status =
      Function == Special::upper ? zetamag_upper_crandall_derivative(nu, d, alpha.data(), r.data(), &value)
      : Function == Special::lower
          ? zetamag_lower_crandall_derivative(nu, d, alpha.data(), r.data(), &value)
          : zetamag_incomplete_bessel_derivative(nu, k, d, alpha.data(), r.data(), &value);
  const std::vector<Quad> ladder = special_ladder<Quad>(Function, nu, k, r, order);
  const auto [reference, reference_error] = ladder_derivative(ladder, alpha, r);
  if (std::isfinite(reference) && reference_error > std::numeric_limits<double>::max() &&
      reference_error > std::abs(reference)) {
    return;  // The reference cannot tell whether the value fits a double.
  }
  if (!special_has_value(c, status, reference)) {
    return;
  }
  c.call(status, {ZETAMAG_ERROR_ACCURACY});

  Extended scale = std::abs(reference);
  const Extended distance = std::sqrt(
      std::inner_product(r.begin(), r.end(), r.begin(), 0.0L, std::plus{}, std::multiplies<Extended>{}));
  for (std::int32_t& entry : alpha) {
    if (entry > 0) {
      --entry;
      const Extended lowered = std::abs(ladder_derivative(ladder, alpha, r).first);
      ++entry;
      if (std::isfinite(lowered)) {
        scale = std::max(scale, entry * lowered / std::max(distance, 1 / std::sqrt(extended_pi)));
      }
    }
  }
  constexpr double tolerance = 1e-14;
  special_check(c, order <= 16 ? "derivative, order to 16" : "derivative, order 17 to 48", value, reference,
                scale + reference_error / tolerance, tolerance);
}

const Registration upper_family({"special.upper_crandall", 400, special_value<Special::upper>});
const Registration lower_family({"special.lower_crandall", 400, special_value<Special::lower>});
const Registration bessel_family({"special.incomplete_bessel", 400, special_value<Special::bessel>});
const Registration upper_derivative_family({"special.upper_derivative", 16,
                                            special_derivative<Special::upper>});
const Registration lower_derivative_family({"special.lower_derivative", 200,
                                            special_derivative<Special::lower>});
const Registration bessel_derivative_family({"special.bessel_derivative", 16,
                                             special_derivative<Special::bessel>});

}  // namespace
}  // namespace zetamag::sweep
