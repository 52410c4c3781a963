#pragma once

#include <algorithm>

#include "support/scalar.hpp"

namespace zetamag {

/// At this x the series takes 1000 terms in Extended.
inline constexpr double least_series_argument = 0.125;

/// e^(x+y) ∫₀¹ u^(s−1) exp(−x/u − yu) du as Σ V_j / (j B_j B_(j−1)), where B_j is the Laguerre polynomial
/// L_j^(s)(−x). For s ≥ −1 and x, y ≥ 0 nothing is subtracted. At y = 0 the partial sums are the convergents
/// of Legendre's continued fraction for Γ(−s, x). Terms fall as exp(−4√(jx)), so x must not be small. Stops
/// at full precision, or once the rest is below `negligible`.
template <class Scalar>
Scalar laguerre_series(Scalar s, Scalar x, Scalar y, RealOf<Scalar> negligible) {
  using Real = RealOf<Scalar>;
  // The rest is 1 + √(j/x)/2 times the last term, which is at most 2 + j/(16x).
  const Real rest_growth = 1 / (16 * magnitude(x));
  Scalar power = 1;       // y^(j−1) / (j−1)!
  Scalar laguerre = 1;    // B_(j−1)
  Scalar cumulative = 0;  // x (B_0 + … + B_(j−2))
  Scalar numerator = 0;   // V_j
  Scalar sum = 0;
  // Testing for the end costs a quarter of a step.
  constexpr int steps_per_test = 3;
  for (Real j = 0;;) {
    Scalar term = 0;
    for (int step = 0; step < steps_per_test; ++step) {
      j += 1;
      const Real inverse = 1 / j;
      const Scalar ratio = (j + s) * inverse;
      const Scalar next = cumulative * inverse + (x * inverse + ratio) * laguerre;
      numerator += power * laguerre;
      term = quotient(numerator, j * laguerre * next);
      sum += term;
      cumulative += x * laguerre;
      laguerre = next;
      numerator *= ratio;
      power *= y * inverse;
    }
    if (!(magnitude(term) * (2 + j * rest_growth) >
          std::max(negligible, unit_roundoff<Scalar> * magnitude(sum)))) {
      return sum;
    }
  }
}

}  // namespace zetamag
