#include "special/incomplete_bessel.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "special/incomplete_gamma.hpp"
#include "special/laguerre_series.hpp"
#include "support/gauss_legendre.hpp"

namespace zetamag {
namespace {

/// Within these bounds the Laguerre series takes at most 1000 terms, none of which overflows a double.
template <class Scalar>
bool suits_laguerre(Scalar x, Scalar y) {
  return std::imag(x) == 0 && std::real(x) >= least_series_argument && std::real(x + y) <= 150;
}

/// The Taylor series in y cancels by e^2|y|. For complex y, where the quadrature is slow, Extended absorbs
/// more.
template <class Scalar>
bool suits_taylor(Scalar y) {
  return std::abs(y) <= (std::imag(y) == 0 ? 1 : 4);
}

/// Σ (−y)^j / j! · K_(s+j)(x, 0).
template <class Scalar>
void ladder_by_taylor(GammaOrder<Scalar> s, Scalar x, Scalar y, std::span<Scalar> ladder) {
  using Real = RealOf<Scalar>;
  std::vector<Scalar> weights{1};
  // The sum is at least e^−|y| times its first term.
  while (y != Scalar{0} && magnitude(weights.back()) > unit_roundoff<Scalar>) {
    weights.push_back(weights.back() * -y / static_cast<Real>(weights.size()));
  }
  std::vector<Scalar> upper(ladder.size() + weights.size() - 1);
  upper_gamma_ladder<Scalar>(-(s + static_cast<int>(upper.size() - 1)), x, upper);
  std::reverse(upper.begin(), upper.end());
  for (std::size_t i = 0; i < ladder.size(); ++i) {
    ladder[i] = 0;
    for (std::size_t j = weights.size(); j-- > 0;) {
      ladder[i] += weights[j] * upper[i + j];
    }
  }
}

/// Below s = −1, where the series subtracts, x K_(s−1) = e^(−x−y) − s K_s + y K_(s+1) adds positive terms.
template <class Scalar>
void ladder_by_laguerre(GammaOrder<Scalar> s, Scalar x, Scalar y, std::span<Scalar> ladder) {
  const Scalar decay = std::exp(-x - y);
  const int count = static_cast<int>(ladder.size());
  Scalar above = 0;
  Scalar current = 0;
  for (int j = std::max(count - 1, s.whole < 0 ? 1 - s.whole : 0); j >= 0; --j) {
    const Scalar next = (s + j).whole >= 0 ? decay * laguerre_series<Scalar>((s + j).value(), x, y, 0)
                                           : (decay - (s + (j + 1)).value() * current + y * above) / x;
    above = current;
    current = next;
    if (j < count) {
      ladder[j] = next;
    }
  }
}

/// The w ≤ 0 at which s w − x e^−w − y e^w is greatest.
Extended peak_position(Extended s, Extended x, Extended y) {
  const Extended root = std::sqrt(s * s + 4 * x * y);
  return std::min(0.0L, std::log(s > 0 ? (s + root) / (2 * y) : 2 * x / (root - s)));
}

/// Gauss–Legendre panels in w = ln u, outward from the peak. The modulus of the integrand is log-concave.
/// The result is multiplied by exp(log_factor).
template <class Wide>
class PeakQuadrature {
 public:
  PeakQuadrature(Wide s, Wide x, Wide y, Wide log_factor = 0)
      : s_(s),
        x_(x),
        y_(y),
        log_factor_(log_factor),
        peak_(peak_position(std::real(s), std::real(x), std::real(y))),
        height_(std::real(exponent(peak_))) {}

  /// The logarithm of the integrand's largest modulus.
  [[nodiscard]] Extended height() const { return height_; }

  [[nodiscard]] Wide integral() const {
    const Extended factor = std::exp(height_);
    return factor == 0 || std::isinf(factor) ? Wide{factor} : factor * (side(-1) + side(1));
  }

 private:
  [[nodiscard]] Wide exponent(Extended w) const {
    const Extended u = std::exp(w);
    return log_factor_ + s_ * w - x_ / u - y_ * u;
  }

  /// Keeps the exponent's slope times the width below 14 and its curvature times the width² below 14,
  /// at which the rule was measured to reach the rounding error of Extended.
  [[nodiscard]] Extended panel_width(Extended w) const {
    const Extended u = std::exp(w);
    const Extended slope = magnitude(s_ + x_ / u - y_ * u);
    const Extended curvature = magnitude(x_) / u + magnitude(y_) * u;
    return 1 / (1 + slope / 14 + std::sqrt(curvature / 14));
  }

  [[nodiscard]] Wide side(Extended direction) const {
    // By concavity, what lies beyond a drop of e^−46 is less than 1e-20 of what lies before.
    constexpr Extended drop = 46;
    Wide sum = 0;
    for (Extended from = peak_; (direction < 0 || from < 0) && std::real(exponent(from)) > height_ - drop;) {
      const Extended to = std::min(0.0L, from + direction * panel_width(from));
      Wide panel = 0;
      for (const auto& [position, weight] : gauss_legendre_rule()) {
        panel += weight * std::exp(exponent(from + (to - from) * position) - height_);
      }
      sum += panel * std::abs(to - from);
      from = to;
    }
    return sum;
  }

  Wide s_;
  Wide x_;
  Wide y_;
  Wide log_factor_;
  Extended peak_;
  Extended height_;
};

Extended by_quadrature(Extended s, Extended x, Extended y) {
  return PeakQuadrature<Extended>(s, x, y).integral();
}

/// The integral over w from i · angle to 0, which is along the unit circle in u.
ExtendedComplex arc_integral(ExtendedComplex s, ExtendedComplex x, ExtendedComplex y, Extended angle) {
  // The integrand underflows all along the arc then, which only turns x and y towards the real axis.
  constexpr Extended underflow = 12000;
  if (std::real(x + y) > underflow) {
    return 0;
  }
  // This bounds the exponent's slope times a panel's width by 14, as on the line.
  const int panels = 1 + static_cast<int>(std::abs(angle) * (std::abs(s) + std::abs(x) + std::abs(y)) / 14);
  ExtendedComplex sum = 0;
  for (int panel = 0; panel < panels; ++panel) {
    for (const auto& [position, weight] : gauss_legendre_rule()) {
      const ExtendedComplex w(0, angle * (panel + position) / panels);
      const ExtendedComplex u = std::exp(w);
      sum += weight * std::exp(s * w - x * std::conj(u) - y * u);
    }
  }
  return sum * ExtendedComplex(0, -angle / panels);
}

/// On the real axis of w the integrand oscillates, and for Re s ≪ 0 it can exceed the integral by any factor.
/// So we take the parallel line on which its peak is lowest, and an arc from there to the end point w = 0.
ExtendedComplex by_quadrature(ExtendedComplex s, ExtendedComplex x, ExtendedComplex y) {
  const auto line_at = [&](Extended angle) {
    const ExtendedComplex turn = std::polar(1.0L, angle);
    return PeakQuadrature(s, x * std::conj(turn), y * turn, s * ExtendedComplex(0, angle));
  };
  // No path can avoid the end point, so a peak within e² of its value is as good as any.
  constexpr Extended harmless = 2;
  // The height is convex in the angle, with a curvature of up to |s|² / |Re s|. For |s| within our limits,
  // steps of a hundredth of a turn miss its least value by a few units at most.
  constexpr int steps = 25;
  const Extended step = std::arg(x) / steps;
  int taken = 0;
  for (Extended height = line_at(0).height(); taken < steps && height > harmless - std::real(x + y);
       ++taken) {
    const Extended next = line_at((taken + 1) * step).height();
    if (!(next < std::exchange(height, next))) {
      break;
    }
  }
  const ExtendedComplex on_line = line_at(taken * step).integral();
  return taken == 0 ? on_line : on_line + arc_integral(s, x, y, taken * step);
}

}  // namespace

template <class Scalar>
void incomplete_bessel_ladder(GammaOrder<Scalar> s, Scalar x, Scalar y, std::span<Scalar> ladder) {
  if (suits_taylor(y)) {
    ladder_by_taylor(s, x, y, ladder);
  } else if (suits_laguerre(x, y)) {
    ladder_by_laguerre(s, x, y, ladder);
  } else {
    for (int j = 0; j < std::ssize(ladder); ++j) {
      // The order must not be rounded to a double, because ln x would amplify that.
      const GammaOrder<WideOf<Scalar>> order{s.whole + j, s.fraction};
      ladder[j] = static_cast<Scalar>(by_quadrature(order.value(), WideOf<Scalar>{x}, WideOf<Scalar>{y}));
    }
  }
}

template <class Scalar>
Scalar incomplete_bessel(GammaOrder<Scalar> s, Scalar x, Scalar y) {
  if (y == Scalar{0}) {
    return upper_gamma(-s, x);
  }
  if (suits_laguerre(x, y) && std::real(s.value()) >= -1 && (magnitude(x) >= 1 || !suits_taylor(y))) {
    return std::exp(-x - y) * laguerre_series<Scalar>(s.value(), x, y, 0);
  }
  Scalar value = 0;
  incomplete_bessel_ladder<Scalar>(s, x, y, {&value, 1});
  return value;
}

Extended log_incomplete_bessel_bound(Extended s, Extended x, Extended y) {
  const Extended w = peak_position(s - 1, x, y);
  return (s - 1) * w - x * std::exp(-w) - y * std::exp(w);
}

bool incomplete_bessel_suits_double(double s, Extended x, Extended y) {
  // Rounding x costs |s| roundings, and below x = 1 the series is long enough to gather several.
  // The other methods cancel up to 30-fold until x is large enough for the continued fraction.
  const bool takes_series = s >= -1 && static_cast<double>(y) > 0;
  return s >= -4 && x >= (takes_series ? 1 : least_fraction_argument) && suits_laguerre(x, y);
}

#define ZETAMAG_INSTANTIATE(Scalar)                                      \
  template Scalar incomplete_bessel(GammaOrder<Scalar>, Scalar, Scalar); \
  template void incomplete_bessel_ladder(GammaOrder<Scalar>, Scalar, Scalar, std::span<Scalar>);
ZETAMAG_INSTANTIATE(double)
ZETAMAG_INSTANTIATE(Extended)
ZETAMAG_INSTANTIATE(ExtendedComplex)
#undef ZETAMAG_INSTANTIATE

}  // namespace zetamag
