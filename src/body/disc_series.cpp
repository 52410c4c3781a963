// The discs' mean of exp(-x²/τ²) is τ²/a² times the expected value of their shared part, when their offset is
// scattered by that Gaussian. For a narrow one, the shared part is expanded in powers of the change in
// distance², and the expected value of each power is known.
#include <algorithm>

#include "body/box.hpp"
#include "body/disc_pair.hpp"
#include "special/gamma.hpp"

namespace zetamag {
namespace {

/// (1 + slope x)^exponent
std::vector<Extended> binomial_series(Extended slope, Extended exponent, int terms) {
  std::vector<Extended> series{1};
  for (int i = 1; i < terms; ++i) {
    series.push_back(series.back() * slope * (exponent - (i - 1)) / i);
  }
  return series;
}

/// Equal discs with one centre. Their shared part is a series in the distance s, and the derivatives of the
/// Gaussian are Laguerre polynomials in s².
PowerTerms concentric_series(const DiscShapes& shapes, int order, int highest) {
  const Extended factor = 4 * integer_power(-shapes.contact() * shapes.contact(), -order);
  PowerTerms terms;
  if (order == 0) {
    terms[4] = RealEstimate::term(factor);
  }
  const std::vector<Extended> chord = binomial_series(-1, 0.5L, highest / 2 + order);
  for (int j = 0; 2 * j + 3 - 2 * order <= highest; ++j) {
    Extended term = -4 / extended_pi * chord[j] / (2 * j + 1) / reciprocal_gamma(j + 1.5L);
    for (int i = 0; i < order; ++i) {
      term *= (i - j - 0.5L) / (i + 1);
    }
    terms[2 * (2 * j + 3 - 2 * order)] = RealEstimate::term(factor * term);
  }
  return terms;
}

/// Sums the expected values of powers of e, the change in distance² over distance × knot.
class RimSeries {
 public:
  RimSeries(const DiscShapes& shapes, const DiscOffset& offset, int order, Extended knot, int highest)
      : order_(order),
        highest_(highest),
        ratio_(knot / offset.distance),
        factor_(knot * knot / (shapes.a * shapes.a) * integer_power(offset.distance * knot, -order)) {}

  /// Adds coefficient × |e|^(twice_power / 2) where e has the sign `side`. With side 0 it adds that whole
  /// power of e itself.
  ///
  /// The scattered distance² has the Laplace transform exp(pq / (1 - pτ²)) / (1 - pτ²). Expanding it in pτ²
  /// leaves integrals of a power of p times a Gaussian, each of which is a reciprocal gamma function.
  void add(Extended coefficient, int twice_power, int side) {
    const Extended power = twice_power / 2.0L;
    Extended scale = coefficient * factor_ / reciprocal_gamma(power + 1);
    for (int r = 0; 2 + power - order_ + r <= highest_; ++r, scale *= ratio_) {
      const bool odd = (order_ + r + (side == 0 ? twice_power / 2 : 0)) % 2 != 0;
      const Extended sides = side == 0 ? (odd ? 0 : 1) : (odd ? side : 1) / 2.0L;
      if (const RealEstimate sum = sides == 0 ? RealEstimate{} : inner_sum(power, r); sum.error != 0) {
        terms_[twice_power + 2 * (2 - order_ + r)] += sides * scale * sum;
      }
    }
  }

  [[nodiscard]] const PowerTerms& terms() const { return terms_; }

 private:
  /// Σ_k C(r + order, r - k) / (k! Γ(1 + (power - order - r)/2 - k))
  [[nodiscard]] RealEstimate inner_sum(Extended power, int r) const {
    const Extended argument = (power - order_ - r) / 2;
    Extended term = reciprocal_gamma(1 + argument);
    for (int i = 1; i <= order_; ++i) {
      term *= static_cast<Extended>(r + i) / i;
    }
    RealEstimate sum;
    for (int k = 0; k <= r && term != 0; ++k) {
      sum += RealEstimate::term(term);
      term *= (r - k) * (argument - k) / ((order_ + k + 1) * (k + 1));
    }
    return sum;
  }

  int order_;
  int highest_;
  Extended ratio_;
  Extended factor_;
  PowerTerms terms_;
};

}  // namespace

PowerTerms narrow_disc_series(const DiscShapes& shapes, const DiscOffset& offset, int order, Extended knot,
                              int highest) {
  if (offset.distance == 0) {
    return concentric_series(shapes, order, highest);
  }
  RimSeries series(shapes, offset, order, knot, highest);
  if (shapes.b == 0) {
    series.add(1, 0, -1);
    return series.terms();
  }
  // With X = distance², the shared area has the slope -√((X - (a - b)²) ((a + b)² - X)) / 2X.
  const int side = offset.inner_gap == 0 ? 1 : offset.outer_gap == 0 ? -1 : 0;
  const Extended unit = (side < 0 ? -knot : knot) * offset.distance;
  const int terms = highest + order;
  std::vector<Extended> slope = binomial_series(unit / (offset.distance * offset.distance), -1, terms);
  Extended scale = -unit / (2 * extended_pi * shapes.b * shapes.b * offset.distance * offset.distance);
  for (const Extended root : {offset.inner_gap * (offset.distance + (shapes.a - shapes.b)),
                              offset.outer_gap * (offset.distance + shapes.contact())}) {
    scale *= std::sqrt(std::abs(root == 0 ? unit : root));
    if (root != 0) {
      slope = polynomial_product(slope, binomial_series(unit / root, 0.5L, terms));
    }
  }
  if (side >= 0) {
    series.add(side > 0 ? 1 : shapes.shared_part(offset.inner_gap, -offset.outer_gap), 0, 0);
  }
  for (int i = 0; i < terms; ++i) {
    const int twice_power = 2 * i + (side == 0 ? 2 : 3);
    series.add(2 * scale * slope[i] / twice_power, twice_power, side);
  }
  return series.terms();
}

}  // namespace zetamag
