// At ν = d + 2k, |x|^-ν has the residue -ω Δ^k δ / (4^k k! (d/2)_k), with ω the area of the unit sphere. The
// mean over two balls turns δ into their common volume, over the product of their volumes.
#include "body/ball_poles.hpp"

#include <numbers>
#include <vector>

#include "support/gauss_legendre.hpp"

namespace zetamag {
namespace {

// The mean is an integral of three Bessel functions. For tangent balls their product has a part that does not
// oscillate, and each term of its series gives a pole. In odd dimensions that series ends.
bool has_tangent_pole(const BallPair& g, int j, Extended nu) {
  const bool odd = g.d % 2 != 0;
  const auto is_even = [](Extended x) { return std::fmod(x, 2) == 0; };
  if (nu <= 0 && is_even(nu)) {
    return false;  // |x|^-ν is a polynomial.
  }
  if (g.distance == 0) {
    return is_even(nu - g.d - 1) && nu >= g.d + 1 - 2 * j && !(odd && nu > 2 * (g.d - j));
  }
  if (g.b == 0) {
    return is_even(nu - g.d - 1) && nu >= g.d - j && !(odd && nu > 2 * g.d - 2);
  }
  const Extended first = (3 * g.d + 1) / 2.0L - j;
  if (nu < first || !is_even(2 * (nu - first))) {
    return false;
  }
  if (!odd) {
    return true;
  }
  return is_even(nu) ? nu < 2 * g.d || (nu == 2 * g.d && j == 0) : g.d <= nu && nu < 3 * g.d;
}

using TaylorSeries = std::vector<RealEstimate>;

// Multiplies a series in t by (base + sign · t)^power.
void multiply_by_power(TaylorSeries& series, Extended base, Extended sign, Extended power) {
  std::vector<Extended> binomial{std::pow(base, power)};
  for (int n = 1; n < std::ssize(series); ++n) {
    binomial.push_back(binomial.back() * (power + 1 - n) / n * sign / base);
  }
  for (auto n = std::ssize(series) - 1; n >= 0; --n) {
    RealEstimate sum;
    for (int i = 0; i <= n; ++i) {
      sum += binomial[i] * series[n - i];
    }
    series[n] = sum;
  }
}

// The common volume changes with the distance as fast as the lens's rim is large. So up to a constant factor
// it is G(X), with G' = ((a + b)² - X)^p (X - (a - b)²)^p X^(-d/2), and G = 0 where the balls part. `depth`
// is the first of these bases. For depth ≤ ab the integrand below is smooth up to y = 2, which the rule
// needs.
Extended thin_lens(const BallPair& g, Extended depth) {
  Extended sum = 0;
  for (const auto [y, weight] : gauss_legendre_rule()) {
    const Extended t = depth * y * y;
    sum -= weight * 2 * depth * y * std::pow(t * (4 * g.a * g.b - t), g.weight_power()) *
           std::pow((g.a + g.b) * (g.a + g.b) - t, -g.d / 2.0L);
  }
  return sum;
}

// The j-th derivative by X of Δ^k G, for j + k > 0, with its error counted in roundings.
RealEstimate lens_derivative(const BallPair& g, Extended depth, int j, int k) {
  const Extended square = g.distance * g.distance;
  TaylorSeries slope(j + 2 * k);
  slope[0] = RealEstimate::term(1);
  multiply_by_power(slope, depth, -1, g.weight_power());
  multiply_by_power(slope, g.inner_gap * (g.a - g.b + g.distance), 1, g.weight_power());
  multiply_by_power(slope, square, 1, -g.d / 2.0L);
  // From here on the entry n is the n-th derivative. G itself drops out.
  TaylorSeries derivatives(1);
  Extended factorial = 1;
  for (const RealEstimate& coefficient : slope) {
    derivatives.push_back(factorial * coefficient);
    factorial *= static_cast<Extended>(derivatives.size() - 1);
  }
  for (int step = 0; step < k; ++step) {
    for (int n = 0; n + 2 < std::ssize(derivatives); ++n) {
      derivatives[n] = 4 * square * derivatives[n + 2] + (4.0L * n + 2 * g.d) * derivatives[n + 1];
    }
  }
  return derivatives[j];
}

}  // namespace

bool has_ball_pole(const BallPair& balls, int j, Extended nu) {
  if (balls.inner_gap <= 0 && j == 0 && nu == balls.d) {
    return true;
  }
  if (balls.is_tangent()) {
    return has_tangent_pole(balls, j, nu);
  }
  // In odd dimensions the common volume is a sum of powers of the distance, which Δ^d removes.
  return balls.crosses() && nu >= balls.d && std::fmod(nu - balls.d, 2) == 0 &&
         (balls.d % 2 == 0 || nu < 3 * balls.d);
}

std::optional<Estimate> lens_residue(const BallPair& balls, int j, Extended nu) {
  const int k = static_cast<int>(nu - balls.d) / 2;
  const Extended depth = -balls.outer_gap * (balls.a + balls.b + balls.distance);
  if (!balls.crosses() || (j + k == 0 && depth > balls.a * balls.b)) {
    return std::nullopt;
  }
  const Extended half_d = balls.d / 2.0L;
  Extended factor = balls.d * std::numbers::inv_sqrtpi_v<Extended> * std::tgamma(half_d + 1) /
                    (std::tgamma(half_d + 0.5L) * integer_power(2 * balls.a * balls.b, balls.d));
  for (int i = 0; i < k; ++i) {
    factor /= 4 * (i + 1) * (half_d + i);
  }
  const RealEstimate residue = factor * (j + k == 0 ? RealEstimate::term(thin_lens(balls, depth))
                                                    : lens_derivative(balls, depth, j, k));
  // Each power and each derivative multiplies the few roundings of a gap.
  return Estimate{residue.value, (8 + 2 * (balls.d + j + 2 * k)) * extended_epsilon * residue.error};
}

}  // namespace zetamag
