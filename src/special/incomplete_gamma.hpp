#pragma once

#include <span>

#include "special/gamma.hpp"

// The incomplete gamma functions, divided by x^a: the Crandall functions at a = ν/2 and x = πr². GSL has them
// for real arguments in double only, unscaled, and it loses digits near a = 0, −1, …
// A complex x has Re x > 0. A ladder holds the values at a, a + 1, …

namespace zetamag {

/// Γ(a, x) / x^a for x ≠ 0. The caller may allow an absolute error of `negligible`.
template <class Scalar>
Scalar upper_gamma(GammaOrder<Scalar> a, Scalar x, RealOf<Scalar> negligible = 0);

/// γ(a, x) / x^a. Where that has a pole, at a = 0, −1, …, the result is finite and has no meaning.
template <class Scalar>
Scalar lower_gamma(GammaOrder<Scalar> a, Scalar x);

template <class Scalar>
void upper_gamma_ladder(GammaOrder<Scalar> a, Scalar x, std::span<Scalar> ladder);

template <class Scalar>
void lower_gamma_ladder(GammaOrder<Scalar> a, Scalar x, std::span<Scalar> ladder);

/// The residues in a of the lower function: (−x)^j / j! at a = −j, and 0 elsewhere.
template <class Scalar>
void lower_gamma_residues(GammaOrder<Scalar> a, Scalar x, std::span<Scalar> ladder);

}  // namespace zetamag
