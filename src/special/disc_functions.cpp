#include "special/disc_functions.hpp"

#include <array>

namespace zetamag {
namespace {

using RingSeries = std::array<RealEstimate, most_ring_derivatives>;

// A division takes as long as the rest of a term of these series.
constexpr int most_bessel_terms = 160;
constexpr std::array<Extended, most_bessel_terms> reciprocals = [] {
  std::array<Extended, most_bessel_terms> values{};
  for (int k = 1; k < most_bessel_terms; ++k) {
    values[k] = 1.0L / k;
  }
  return values;
}();

/// Hankel's expansion of I(z) is good to exp(−2z), and each derivative costs it some of that.
bool suits_hankel(Extended z, int derivatives) { return z >= 22 + 3 * derivatives; }

/// In Hankel's expansion of I_order(z), the term k + 1 over the term k, times z.
Extended hankel_ratio(int order, int k) {
  return ((2 * k + 1) * (2 * k + 1) - 4 * order * order) * reciprocals[k + 1] / 8;
}

/// I_order(2y) / y^order, times order!.
Extended bessel_i_series(int order, Extended y) {
  Extended sum = 1;
  Extended term = 1;
  for (int k = 1; term > extended_epsilon * sum / 4 && k + order < most_bessel_terms; ++k) {
    term *= y * y * reciprocals[k] * reciprocals[k + order];
    sum += term;
  }
  return sum;
}

/// A derivative by ρ² raises the order of the Bessel function, or hits the exponential.
void ring_by_power_series(int order, const Ring& ring, std::span<RealEstimate> derivatives) {
  const Extended y = ring.radius * ring.distance;
  const Extended exponent = ring.excess * ring.excess + 2 * y;
  Extended factor = std::exp(-exponent);
  RingSeries raised;
  for (int j = 0; j < std::ssize(derivatives); ++j) {
    const Extended value = factor * bessel_i_series(order + j, y);
    raised[j] = {value, (1 + exponent / 4) * value};
    factor *= ring.radius * ring.radius * reciprocals[order + j + 1];
    for (int i = j; i > 0; --i) {
      raised[i - 1] = raised[i] - raised[i - 1];
    }
    derivatives[j] = raised[0];
  }
}

/// Far from the centre those differences would cancel. So this multiplies two Taylor series in (ρ² −
/// ρ₀²)/ρ₀²: that of exp(−(s − ρ)²), and that of the slowly varying rest.
void ring_by_hankel(int order, const Ring& ring, std::span<RealEstimate> derivatives) {
  const auto count = static_cast<int>(derivatives.size());
  const Extended z = 2 * ring.radius * ring.distance;
  const Extended step = 1 / z;
  std::array<Extended, most_ring_derivatives> rest{};
  Extended term = 1;
  for (int k = 0; std::abs(term) > extended_epsilon / 16 && k + 1 < most_bessel_terms; ++k) {
    Extended coefficient = term;
    for (int i = 0; i < count; ++i) {
      rest[i] += coefficient;
      coefficient *= -((k + order + 0.5L) / 2 + i) * reciprocals[i + 1];
    }
    term *= hankel_ratio(order, k) * step;
  }

  std::array<Extended, most_ring_derivatives> exponent{0, ring.excess * ring.distance};
  Extended binomial = 0.5L;
  RingSeries gaussian{RealEstimate::term(1)};
  Extended scale =
      std::exp(-ring.excess * ring.excess) / (root_pi * std::sqrt(2 * z) * (order == 0 ? 1 : z / 2));
  for (int j = 0; j < count; ++j) {
    if (j >= 2) {
      binomial *= (1.5L - j) * reciprocals[j];
      exponent[j] = z * binomial;
    }
    for (int i = 1; i <= j; ++i) {
      gaussian[j] += i * exponent[i] * reciprocals[j] * gaussian[j - i];
    }
    RealEstimate sum;
    for (int i = 0; i <= j; ++i) {
      sum += rest[i] * gaussian[j - i];
    }
    derivatives[j] = scale * sum;
    scale *= (j + 1) / (ring.distance * ring.distance);
  }
}

/// J₁ is the real part of exp(i (x − 3π/4)) √(2/πx) times a series in i/x.
Extended bessel_j1_by_hankel(Extended x) {
  std::array<Extended, 4> by_power_of_i{};
  Extended term = 1;
  for (int k = 0; std::abs(term) > extended_epsilon / 16; ++k) {
    by_power_of_i[k % 4] += term;
    term *= -hankel_ratio(1, k) / x;
  }
  const Extended real = by_power_of_i[0] - by_power_of_i[2];
  const Extended imaginary = by_power_of_i[1] - by_power_of_i[3];
  return ((real + imaginary) * std::sin(x) - (real - imaginary) * std::cos(x)) / (root_pi * std::sqrt(x));
}

/// Miller's recurrence, normalized by J₀ + 2 J₂ + 2 J₄ + … = 1. It takes time in proportion to x.
Extended bessel_j1_by_miller(Extended x) {
  // J_n(x) is below 2^−66 from here on.
  const int top = 2 * static_cast<int>((x + 12 * std::cbrt(static_cast<double>(x)) + 8) / 2);
  const Extended step = 2 / x;
  Extended odd = 0;
  Extended even = 1;
  Extended sum = 0;
  for (int n = top; n > 0; n -= 2) {
    sum += even;
    odd = n * step * even - odd;
    even = (n - 1) * step * odd - even;
  }
  return odd / (even + 2 * sum);
}

}  // namespace

Extended disc_transform(Extended x) {
  constexpr Extended negligible = 0x1p-32L;
  constexpr Extended least_for_hankel = 64;  // Below it the recurrence is as fast.
  if (x < negligible) {
    return 1;
  }
  return 2 / x * (x < least_for_hankel ? bessel_j1_by_miller(x) : bessel_j1_by_hankel(x));
}

Extended disc_transform_envelope(Extended x) { return x < 1.5L ? 1 : 1.8L / (x * std::sqrt(x)); }

void ring_gaussian(int order, const Ring& ring, std::span<RealEstimate> derivatives) {
  if (suits_hankel(2 * ring.radius * ring.distance, static_cast<int>(derivatives.size()))) {
    ring_by_hankel(order, ring, derivatives);
  } else {
    ring_by_power_series(order, ring, derivatives);
  }
}

}  // namespace zetamag
