#pragma once

#include <span>

#include "special/gamma.hpp"

// K_s(x, y) = ∫₀¹ u^(s−1) exp(−x/u − yu) du, which is G_ν(k, r) at s = −ν/2, x = πk² and y = πr².
// Complex x and y have positive real parts and opposite phases.

namespace zetamag {

/// K_s(x, y) for x ≠ 0.
template <class Scalar>
Scalar incomplete_bessel(GammaOrder<Scalar> s, Scalar x, Scalar y);

/// K_s, K_(s+1), … for x ≠ 0.
template <class Scalar>
void incomplete_bessel_ladder(GammaOrder<Scalar> s, Scalar x, Scalar y, std::span<Scalar> ladder);

/// The logarithm of the integrand's maximum for x, y > 0. At the real parts of s, x and y it bounds ln |K_s|.
Extended log_incomplete_bessel_bound(Extended s, Extended x, Extended y);

/// Whether incomplete_bessel<double> is within a few roundings here.
bool incomplete_bessel_suits_double(double s, Extended x, Extended y);

}  // namespace zetamag
