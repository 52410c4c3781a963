// |x|^−ν is 2 π^(ν/2) / Γ(ν/2) times the integral of t^−ν exp(−π x²/t²) dt/t over the widths t. For a
// diagonal basis the sum of those Gaussians is a product of one theta function for each axis.
#include <algorithm>

#include "tests/sweep/reference/arithmetic.hpp"
#include "tests/sweep/reference/lattice_sum.hpp"

namespace zetamag::sweep {
namespace {

// exp(−π · 4.6²) is 1e-29, which leaves room for the factors of a derivative of order 10.
constexpr Extended gaussian_range = 4.6L;

/// The term that the integral treats apart, which is that of the point r itself or of the wave 0, and the
/// rest.
struct ThetaParts {
  Estimate apart;
  Estimate rest;

  ThetaParts& operator*=(const ThetaParts& other) {
    return *this = {apart * other.apart, rest * (other.apart + other.rest) + apart * other.rest};
  }
};

Extended gaussian_derivative(int order, Extended x, Extended width) {
  const Extended c = extended_pi / (width * width);
  Extended before = 0;
  Extended current = std::exp(-c * x * x);
  for (int j = 0; j < order; ++j) {
    before = std::exchange(current, -2 * c * (x * current + j * before));
  }
  return current;
}

struct ThetaAxis {
  Extended period;  ///< 0 across the lattice
  Extended x;
  Extended turns;
  int order;

  [[nodiscard]] ThetaParts at(Extended width) const {
    if (period == 0) {
      return {Estimate::term(gaussian_derivative(order, x, width)), {}};
    }
    const bool is_direct = width < period;
    const int last = static_cast<int>(1 + gaussian_range * (is_direct ? width / period : period / width));
    ThetaParts parts;
    for (int j = -last; j <= last; ++j) {
      (j == 0 ? parts.apart : parts.rest) += Estimate::term(is_direct ? point(j, width) : wave(j, width));
    }
    return parts;
  }

  [[nodiscard]] ExtendedComplex point(int j, Extended width) const {
    return gaussian_derivative(order, x - j * period, width) * std::polar(1.0L, -2 * extended_pi * turns * j);
  }

  [[nodiscard]] ExtendedComplex wave(int j, Extended width) const {
    const Extended q = (j - turns) / period;
    return width / period * integer_power(2 * extended_pi * q, order) *
           std::exp(-extended_pi * q * q * width * width) *
           std::polar(1.0L, extended_pi * (2 * q * x + order % 4 / 2.0L));
  }
};

/// The integral between two widths, with or without the term apart.
Estimate theta_integral(const std::vector<ThetaAxis>& axes, ExtendedComplex nu, Extended from, Extended to,
                        bool rest_only) {
  const Extended range = std::log(to / from);
  // At this width in ln t, halving the panels changes nothing beyond rounding.
  const int panels = static_cast<int>(std::ceil(range / 0.5L));
  Estimate total;
  for (int panel = 0; panel < panels; ++panel) {
    for (const auto& [position, weight] : panel_rule<Extended>()) {
      const Extended width = from * std::exp(range * (panel + position) / panels);
      ThetaParts product{Estimate::term(1), {}};
      for (const ThetaAxis& axis : axes) {
        product *= axis.at(width);
      }
      total += weight * range / panels * power_of(width, -nu) *
               (rest_only ? product.rest : product.rest + product.apart);
    }
  }
  return total;
}

/// The integral of the wave 0 from this width up, continued in ν, by the Gaussian's power series.
Estimate zero_wave_tail(const LatticeSum& sum, Extended width) {
  if (std::any_of(sum.alpha.begin(), sum.alpha.begin() + sum.n, [](int order) { return order > 0; })) {
    return {};
  }
  const Extended c = extended_pi / (width * width);
  const Vector across = to_vector(std::span(sum.r).subspan(sum.n));
  const std::vector<Extended> weights = chain_rule(std::span(sum.alpha).subspan(sum.n), across, c);
  const Extended argument = c * dot(across, across, max_dimension);
  Estimate total;
  for (int j = 0; j < std::ssize(weights); ++j) {
    Extended term = weights[j];
    // The argument is at most π, and π^40 / 40! is 1e-28.
    for (int i = 0; i < 40 && term != 0; term *= -argument / ++i) {
      total += Estimate::term(term / (ExtendedComplex{sum.nu} + Extended(2 * (i + j) - sum.n)));
    }
  }
  ExtendedComplex factor = power_of(width, -ExtendedComplex{sum.nu});
  for (int i = 0; i < sum.n; ++i) {
    factor *= width / sum.entry(i, i);
  }
  return factor * total;
}

}  // namespace

Estimate ReducedSum::by_theta_integral() const {
  const ExtendedComplex nu = sum_.nu;
  std::vector<ThetaAxis> axes;
  Extended narrow = HUGE_VALL;
  Extended wide = length_of(std::span(offset_).subspan(sum_.n));
  for (int axis = 0; axis < sum_.d; ++axis) {
    const Extended period = axis < sum_.n ? sum_.entry(axis, axis) : 0;
    axes.push_back({period, offset_[axis], turns_[axis], sum_.alpha[axis]});
    narrow = period > 0 ? std::min(narrow, period) : narrow;
    wide = std::max(wide, period);
  }
  // The powers of t move the ends of the integral outward.
  const Extended margin = std::sqrt(gaussian_range * gaussian_range + std::abs(nu));
  const bool on_lattice = offset_ == Vector{};
  Estimate total = theta_integral(axes, nu, nearest_ / margin, narrow, on_lattice);
  total += theta_integral(axes, nu, narrow, wide, false);
  total += theta_integral(axes, nu, wide, margin / shortest_wave(), has_zero_wave());
  if (has_zero_wave()) {
    total += zero_wave_tail(sum_, wide);
  }
  Extended own_term = on_lattice ? 1 : 0;
  for (const int order : sum_.alpha) {
    own_term *= gaussian_derivative(order, 0, narrow);
  }
  if (own_term != 0) {
    total -= Estimate::term(own_term * power_of(narrow, -nu) / (nu + Extended(sum_.order())));
  }
  total = 2.0L * power_of(extended_pi, nu / 2.0L) * inverse_gamma(nu / 2.0L) * anchor_phase_ * total;
  // Each term has the roundings of a few dozen operations, which mostly average out.
  return {total.value, 16 * extended_epsilon * total.error};
}

}  // namespace zetamag::sweep
