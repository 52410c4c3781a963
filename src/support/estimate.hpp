#pragma once

#include <numeric>
#include <span>

#include "support/scalar.hpp"

namespace zetamag {

/// The spacing of 64-bit numbers. Platforms with a longer Extended run the same algorithms to the same depth.
inline constexpr Extended extended_epsilon = 0x1p-63L;

/// A value and a bound on its error.
struct Estimate {
  ExtendedComplex value;
  Extended error = 0;

  Estimate& operator+=(const Estimate& other) {
    value += other.value;
    error += other.error;
    return *this;
  }
};

inline Estimate operator*(ExtendedComplex factor, const Estimate& estimate) {
  return {factor * estimate.value, magnitude(factor) * estimate.error};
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

/// base^exponent. Unlike std::pow for complex numbers, it keeps the modulus to an ulp.
inline ExtendedComplex power_of(Extended base, ExtendedComplex exponent) {
  const Extended modulus = std::pow(base, exponent.real());
  return exponent.imag() == 0 ? modulus : std::polar(modulus, exponent.imag() * std::log(base));
}

}  // namespace zetamag
