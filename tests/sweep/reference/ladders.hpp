// The special functions by their defining integral and by Kummer's series. Each function returns a ladder:
// the values F_j = (−d/dt)^j F for j from 0 to `order`, where t is π r².
#pragma once

#include <algorithm>

#include "tests/sweep/reference/arithmetic.hpp"

namespace zetamag::sweep {

/// Values are cut off at e to this power, which is far beyond a double and leaves room for their weights.
inline constexpr Extended greatest_logarithm = 9000;

/// The logarithm of the integrand of ∫ exp(s w − x e^−w − y e^w) dw over w < 0. It is concave.
struct LogIntegrand {
  Extended s;
  Extended x;
  Extended y;

  Extended operator()(Extended w) const { return s * w - x * std::exp(-w) - y * std::exp(w); }
  [[nodiscard]] Extended slope(Extended w) const { return s + x * std::exp(-w) - y * std::exp(w); }

  [[nodiscard]] Extended peak() const {
    const Extended root = std::sqrt(s * s + 4 * x * y);
    return slope(0) >= 0 ? 0 : std::log(s > 0 ? (s + root) / (2 * y) : 2 * x / (root - s));
  }

  /// Where the integrand has fallen from its peak by e^−drop, on the side of `direction`.
  [[nodiscard]] Extended end(int direction, Extended drop) const {
    const Extended top = peak();
    const Extended floor = (*this)(top)-drop;
    Extended inside = 0;
    // No integrand within the range of doubles is wider than 2¹², or narrower than 2⁻⁸.
    for (int power = 12; power >= -10; --power) {
      const Extended step = std::ldexp(direction, power);
      inside += top + inside + step <= 0 && (*this)(top + inside + step) > floor ? step : 0;
    }
    return std::min(0.0L, top + inside + std::ldexp(direction, -10));
  }
};

/// ∫₀¹ u^(s + j·direction − 1) exp(−x/u − yu) du for x > 0.
template <class Real>
std::vector<Real> integral_ladder(Real s, int direction, Real x, Real y, int order) {
  const LogIntegrand first{static_cast<Extended>(s), static_cast<Extended>(x), static_cast<Extended>(y)};
  const LogIntegrand last{first.s + direction * order, first.x, first.y};
  const auto [low, high] = std::minmax({first(first.peak()), last(last.peak())});
  if (high < -greatest_logarithm / 2 || low > greatest_logarithm / 2) {
    return std::vector<Real>(order + 1, high < 0 ? 0 : std::exp(greatest_logarithm));
  }
  const Extended drop = 5 - std::log(static_cast<Extended>(unit_roundoff<Real>));
  const Extended stop = std::min(first.end(-1, drop), last.end(-1, drop));
  std::vector<Real> ladder(order + 1);
  for (Extended w = std::max(first.end(1, drop), last.end(1, drop)); w > stop;) {
    const Extended curvature = first.x * std::exp(-w) + first.y * std::exp(w);
    // The double exponentials need narrow panels only where they matter.
    const Extended room = std::max(1.0L, -std::log(curvature) / 2);
    const Extended slope = std::max(std::abs(first.slope(w)), std::abs(last.slope(w)));
    const Extended next = w - 1 / (1 / room + slope / 24 + std::sqrt(curvature) / 5);
    const Real width = Real{w} - next;
    for (const auto& [position, weight] : panel_rule<Real>()) {
      const Real at = w - width * position;
      const Real u = exp_as(at);
      const Real step = direction > 0 ? u : 1 / u;
      Real term = width * weight * exp_as(std::min<Real>(s * at - x / u - y * u, greatest_logarithm));
      for (Real& rung : ladder) {
        rung += term;
        term *= step;
      }
    }
    w = next;
  }
  return ladder;
}

/// γ(a + j, y) / y^(a + j). It is infinite at a pole.
inline std::vector<Quad> kummer_ladder(Quad a, Quad y, int order) {
  // From here on the upper function is below 1e-100 of the lower one.
  constexpr int far = 1000;
  const Quad decay = y < far ? exp_as(-y) : 0;
  const auto directly = [&](Quad b) -> Quad {
    if (y >= far) {
      const auto rounded = static_cast<Extended>(b);
      const Extended gamma = std::tgamma(rounded);
      return std::copysign(
          std::exp(std::clamp(std::log(std::abs(gamma)) - rounded * std::log(static_cast<Extended>(y)),
                              -greatest_logarithm, greatest_logarithm)),
          gamma);
    }
    Quad term = 1 / b;
    Quad sum = term;
    for (int j = 1; y > 0 && (b + j < y || magnitude(term) > unit_roundoff<Quad> * magnitude(sum)); ++j) {
      term *= y / (b + j);
      sum += term;
    }
    return decay * sum;
  };
  std::vector<Quad> ladder(order + 1);
  for (int j = order; j >= 0; --j) {
    const Quad b = a + j;
    if (b <= 0 && fraction_of(b) == 0 && (y > 0 || b == 0)) {
      ladder[j] = HUGE_VALL;
    } else {
      ladder[j] = j == order || y == 0 ? directly(b) : (y * ladder[j + 1] + decay) / b;
    }
  }
  return ladder;
}

}  // namespace zetamag::sweep
