// By Poisson's formula the sum is π^(ν/2) / (Γ(ν/2) V) Σ exp(2πi q·r) W_s(π q², π h²) over the waves q, where
// s = (ν − n)/2, h is the height above the lattice, and W_s(x, y) = ∫ exp(s w − x e^−w − y e^w) dw over all
// w.
#include "tests/sweep/reference/arithmetic.hpp"
#include "tests/sweep/reference/lattice_sum.hpp"

namespace zetamag::sweep {
namespace {

/// W_s for Re s ≤ −15, by the trapezoid rule on the line through the saddle point. It is continued to x = 0.
ExtendedComplex whole_bessel(ExtendedComplex s, Extended x, Extended y, Extended negligible) {
  if (x == 0) {
    return y == 0 ? 0 : power_of(y, -s) / inverse_gamma(s);
  }
  const ExtendedComplex root = std::sqrt(s * s + 4 * x * y);
  const ExtendedComplex saddle = 2 * x / (root - s);
  const ExtendedComplex inner = x / saddle;
  const ExtendedComplex outer = y * saddle;
  const ExtendedComplex peak = std::exp(s * std::log(saddle) - inner - outer);
  if (!(std::abs(peak) > negligible)) {
    return 0;
  }
  // Halving this step changes nothing beyond rounding.
  const Extended step = 0.3L * std::sqrt(root.real()) / (std::abs(inner) + std::abs(outer));
  ExtendedComplex sum = 1;
  for (const Extended direction : {-step, step}) {
    ExtendedComplex term = 1;
    for (int j = 1; magnitude(term) > 1e-20L; ++j) {
      const Extended w = j * direction;
      sum += term = std::exp(s * w - inner * std::expm1(-w) - outer * std::expm1(w));
    }
  }
  return peak * step * sum;
}

}  // namespace

Estimate ReducedSum::by_fourier_series() const {
  const int n = sum_.n;
  const ExtendedComplex nu = sum_.nu;
  const ExtendedComplex s = (nu - Extended(n)) / 2.0L;
  const std::span<const Extended> across = std::span(offset_).subspan(n);
  const std::vector<Extended> weights = chain_rule(std::span(sum_.alpha).subspan(n), across, extended_pi);
  const Extended y = extended_pi * std::pow(length_of(across), 2);
  // Off the plane the terms may fall as slowly as q^(ν/2).
  const Extended radius = shortest_wave() * std::pow(1e17L, 1 / (-nu.real() / 2 - sum_.order() - n));
  ExtendedComplex factor = anchor_phase_ * power_of(extended_pi, nu / 2.0L) * inverse_gamma(nu / 2.0L);
  Coordinates half_widths{};
  for (int i = 0; i < n; ++i) {
    factor *= basis_.inverse_lengths[i];
    half_widths[i] = 1 + std::llround(radius * length_of(basis_.vectors[i]));
  }
  const Extended negligible = 1e-20L * scale() / std::abs(factor);
  Estimate total;
  for_each_wave(half_widths, [&](const Vector& q) {
    ExtendedComplex along = std::polar(1.0L, 2 * extended_pi * dot(q, offset_, n));
    for (int axis = 0; axis < n; ++axis) {
      for (int j = 0; j < sum_.alpha[axis]; ++j) {
        along *= ExtendedComplex(0, 2 * extended_pi * q[axis]);
      }
    }
    for (int j = 0; j < std::ssize(weights); ++j) {
      if (const ExtendedComplex weight = weights[j] * along; weight != 0.0L) {
        total += Estimate::term(weight * whole_bessel(s + Extended(j), extended_pi * dot(q, q, n), y,
                                                      negligible / std::abs(weight)));
      }
    }
  });
  total = factor * total;
  // The exponents are up to a few times |ν|, and each has its rounding.
  return {total.value, 4 * std::abs(nu) * extended_epsilon * total.error};
}

}  // namespace zetamag::sweep
