#pragma once

#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <numeric>
#include <span>
#include <string>
#include <type_traits>

#include "support/error.hpp"

namespace zetamag {

/// The working type wherever a double would lose digits or range.
using Extended = long double;
using ExtendedComplex = std::complex<Extended>;
static_assert(std::numeric_limits<Extended>::digits >= 64, "the error bounds need 11 bits beyond a double");

/// The functions of this folder take as Scalar one of double, Extended and ExtendedComplex.
template <class Scalar>
inline constexpr bool is_complex = false;
template <class Real>
inline constexpr bool is_complex<std::complex<Real>> = true;

template <class Scalar>
struct RealPart : std::type_identity<Scalar> {};
template <class Real>
struct RealPart<std::complex<Real>> : std::type_identity<Real> {};

template <class Scalar>
using RealOf = typename RealPart<Scalar>::type;

/// Extended or ExtendedComplex, whichever holds a Scalar.
template <class Scalar>
using WideOf = std::conditional_t<is_complex<Scalar>, ExtendedComplex, Extended>;

/// The largest relative error of one rounding.
template <class Scalar>
inline constexpr RealOf<Scalar> unit_roundoff = std::numeric_limits<RealOf<Scalar>>::epsilon() / 2;

inline constexpr Extended extended_pi = std::numbers::pi_v<Extended>;
inline constexpr Extended root_pi = 1 / std::numbers::inv_sqrtpi_v<Extended>;

/// |Re z| + |Im z|: within √2 of the modulus, and far cheaper.
template <class Scalar>
RealOf<Scalar> magnitude(const Scalar& z) {
  if constexpr (is_complex<Scalar>) {
    return std::abs(z.real()) + std::abs(z.imag());
  } else {
    return std::abs(z);
  }
}

/// a / b for a b that is far from overflow, which for complex numbers is much faster.
template <class Scalar>
Scalar quotient(const Scalar& a, const Scalar& b) {
  if constexpr (is_complex<Scalar>) {
    return a * std::conj(b) / (b.real() * b.real() + b.imag() * b.imag());
  } else {
    return a / b;
  }
}

template <class Scalar>
Scalar reciprocal(const Scalar& z) {
  return quotient(Scalar{1}, z);
}

/// The Euclidean length.
inline Extended length_of(std::span<const Extended> x) {
  return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0L));
}

inline Extended integer_power(Extended base, int exponent) {
  Extended result = 1;
  for (int i = 0; i < std::abs(exponent); ++i) {
    result *= base;
  }
  return exponent < 0 ? 1 / result : result;
}

/// base^exponent. Unlike std::pow for complex numbers, it keeps the modulus to an ulp, and the phase to a few
/// roundings of the exponent however large or small the base is.
ExtendedComplex power_of(Extended base, ExtendedComplex exponent);

/// sin(πx), exactly 0 at integers, for |x| < 2^51.
Extended sin_pi(Extended x);

/// sin(πx) / πx.
Extended sinc_pi(Extended x);

/// "3.5" or "4 - 1.5i", for a message.
std::string exponent_text(ExtendedComplex nu);

/// Throws unless ν is finite with |Re ν| ≤ 500 and |Im ν| ≤ 200.
void require_exponent(ExtendedComplex nu);

/// Rounds a result, and throws if it is too large for a double or was so on its way.
double to_double(std::string_view what, Extended value);

}  // namespace zetamag
