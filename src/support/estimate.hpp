#pragma once

#include <algorithm>
#include <utility>

#include "support/scalar.hpp"

namespace zetamag {

/// The spacing of 64-bit numbers. Platforms with a longer Extended run the same algorithms to the same depth.
inline constexpr Extended extended_epsilon = 0x1p-63L;

/// A value and a bound on its error. The bound may be kept in any unit. A sum that starts from term() counts
/// it in roundings: its error is the sum of the moduli of its terms, until the owner scales that by the size
/// of one rounding.
template <class Value>
struct WithError {
  using Bound = decltype(magnitude(std::declval<Value>()));

  Value value{};
  Bound error = 0;

  /// A number that is good to one rounding, with its error counted in roundings.
  static WithError term(const Value& number) { return {number, magnitude(number)}; }

  WithError& operator+=(const WithError& other) { return *this = *this + other; }
  WithError& operator-=(const WithError& other) { return *this = *this - other; }

  friend WithError operator+(const WithError& a, const WithError& b) {
    return {a.value + b.value, a.error + b.error};
  }
  friend WithError operator-(const WithError& a, const WithError& b) {
    return {a.value - b.value, a.error + b.error};
  }
  friend WithError operator-(const WithError& a) { return {-a.value, a.error}; }

  /// The factor counts as exact.
  friend WithError operator*(const Value& factor, const WithError& a) {
    return {factor * a.value, magnitude(factor) * a.error};
  }
  /// Keeps the larger of the factors' relative errors, so that a product of terms is again one term.
  friend WithError operator*(const WithError& a, const WithError& b) {
    return {a.value * b.value, std::max(magnitude(a.value) * b.error, a.error * magnitude(b.value))};
  }
};

using Estimate = WithError<ExtendedComplex>;
using RealEstimate = WithError<Extended>;

}  // namespace zetamag
