// Arithmetic for reference values. Real is Extended, or Quad where a sum cancels by more than three digits.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "support/quad.hpp"

namespace zetamag::sweep {

/// As a sum of three doubles, since the language has no literal for Quad.
template <class Real>
inline constexpr Real pi_as =
    Real{0x1.921fb54442d18p+1} + Real{0x1.1a62633145c07p-53} - Real{0x1.f1976b7ed8fbcp-109};

/// x less the nearest integer.
inline Extended fraction_of(Quad x) { return static_cast<Extended>(x - std::rint(static_cast<Extended>(x))); }

template <class Real>
Real exp_as(Real x) {
  if constexpr (std::is_same_v<Real, Extended>) {
    return std::exp(x);
  } else {
    constexpr Real ln2 =
        Real{0x1.62e42fefa39efp-1} + Real{0x1.abc9e3b39803fp-56} + Real{0x1.7b57a079a1934p-111};
    // Beyond this the result has left the range, and the count of doublings would leave an int.
    if (x < -2e4) {
      return 0;
    }
    // 0.35^25 / 25! is 2e-37.
    static const auto coefficients = [] {
      std::array<Real, 25> inverse_factorials{1};
      for (int j = 1; j < 25; ++j) {
        inverse_factorials[j] = inverse_factorials[j - 1] / j;
      }
      return inverse_factorials;
    }();
    const auto doublings = static_cast<int>(std::lround(static_cast<double>(x / ln2)));
    const Real rest = x - doublings * ln2;
    Real sum = 0;
    for (auto j = coefficients.size(); j-- > 0;) {
      sum = sum * rest + coefficients[j];
    }
    return sum * std::ldexp(1.0L, doublings);
  }
}

template <class Real>
struct PanelNode {
  Real position;
  Real weight;
};

/// The Gauss–Legendre rule on [0, 1], with enough nodes to integrate exp(30 x) to the precision of Real.
template <class Real>
const std::vector<PanelNode<Real>>& panel_rule() {
  static const auto rule = [] {
    constexpr int n = std::is_same_v<Real, Quad> ? 32 : 24;
    std::vector<PanelNode<Real>> nodes;
    for (int i = 0; i < n; ++i) {
      Quad x = std::cos(extended_pi * (i + 0.75L) / (n + 0.5L));
      Quad slope = 0;
      for (int newton_step = 0; newton_step < 7; ++newton_step) {
        Quad before = 0;
        Quad legendre = 1;
        for (int j = 0; j < n; ++j) {
          before = std::exchange(legendre, ((2 * j + 1) * x * legendre - j * before) / (j + 1));
        }
        slope = n * (before - x * legendre) / (1 - x * x);
        x -= legendre / slope;
      }
      nodes.push_back({static_cast<Real>((1 - x) / 2), static_cast<Real>(1 / ((1 - x * x) * slope * slope))});
    }
    return nodes;
  }();
  return rule;
}

/// The w_j in ∂^α F(c |x|²) = Σ w_j F_j, where F_j = (−d/dt)^j F, from the closed form of Hermite's
/// polynomials.
template <class Real, class Point>
std::vector<Real> chain_rule(std::span<const std::int32_t> alpha, const Point& x, Real c) {
  std::vector<Real> weights{1};
  for (std::size_t axis = 0; axis < alpha.size(); ++axis) {
    const int order = alpha[axis];
    const Real twice = 2 * static_cast<Real>(x[axis]);
    Real factor = order % 2 == 0 ? 1 : twice;
    for (int j = order; j > order / 2; --j) {
      factor *= j;
    }
    for (int j = 0; j < (order + 1) / 2; ++j) {
      factor *= -c;
    }
    std::vector<Real> product(weights.size() + order);
    // With b pairs of derivatives acting on one factor, the term is (−c)^(m−b) m! (2x)^(m−2b) / (b! (m −
    // 2b)!).
    for (int pairs = order / 2; pairs >= 0; --pairs) {
      for (std::size_t j = 0; j < weights.size(); ++j) {
        product[j + order - pairs] += factor * weights[j];
      }
      factor *= -c * twice * twice * pairs / ((order - 2 * pairs + 1) * (order - 2 * pairs + 2));
    }
    weights = std::move(product);
  }
  return weights;
}

/// 1/Γ(a) by Stirling's series.
inline ExtendedComplex inverse_gamma(ExtendedComplex a) {
  ExtendedComplex product = 1;
  // From here on, the first term that is left out is below 1e-19.
  for (; a.real() < 20; a += 1) {
    product *= a;
  }
  ExtendedComplex series = 0;
  for (const Extended term :
       {-691 / 360360.0L, 1 / 1188.0L, -1 / 1680.0L, 1 / 1260.0L, -1 / 360.0L, 1 / 12.0L}) {
    series = series / (a * a) + term;
  }
  return product * std::exp(a - (a - 0.5L) * std::log(a) - series / a) / std::sqrt(2 * extended_pi);
}

}  // namespace zetamag::sweep
