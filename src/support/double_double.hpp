#pragma once

#include <cmath>

namespace zetamag {

/// The unevaluated sum of two doubles: about 106 bits, for closed forms whose terms cancel.
struct DoubleDouble {
  double high = 0;
  double low = 0;

  constexpr DoubleDouble() = default;
  constexpr DoubleDouble(double value) : high(value) {}
  constexpr DoubleDouble(double high_part, double low_part) : high(high_part), low(low_part) {}

  [[nodiscard]] long double rounded() const { return static_cast<long double>(high) + low; }
};

inline DoubleDouble exact_sum(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b)};
}

/// The same for |large| ≥ |small|.
inline DoubleDouble exact_ordered_sum(double large, double small) {
  const double sum = large + small;
  return {sum, small - (sum - large)};
}

/// For factors below 2^996.
inline DoubleDouble exact_product(double a, double b) {
  const double product = a * b;
#ifdef FP_FAST_FMA
  return {product, std::fma(a, b, -product)};
#else
  // Dekker's halves of 26 bits, since std::fma would be a library call here.
  const auto upper_half = [](double x) {
    const double spread = (0x1p27 + 1) * x;
    return spread - (spread - x);
  };
  const double a_high = upper_half(a);
  const double b_high = upper_half(b);
  const double a_low = a - a_high;
  const double b_low = b - b_high;
  return {product, ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low};
#endif
}

inline DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }

inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble highs = exact_sum(a.high, b.high);
  const DoubleDouble lows = exact_sum(a.low, b.low);
  const DoubleDouble partial = exact_ordered_sum(highs.high, highs.low + lows.high);
  return exact_ordered_sum(partial.high, partial.low + lows.low);
}

inline DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }

inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble highs = exact_product(a.high, b.high);
  return exact_ordered_sum(highs.high, highs.low + (a.high * b.low + a.low * b.high));
}

inline DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
  const double guess = a.high / b.high;
  return exact_ordered_sum(guess, (a - b * guess).high / b.high);
}

inline DoubleDouble abs(DoubleDouble a) { return a.high < 0 ? -a : a; }

inline double magnitude(DoubleDouble a) { return std::abs(a.high); }

inline DoubleDouble sqrt(DoubleDouble a) {
  const double guess = std::sqrt(a.high);
  return guess == 0 ? 0 : exact_ordered_sum(guess, (a - exact_product(guess, guess)).high / (2 * guess));
}

/// ln(a/b) for positive a and b.
DoubleDouble log_of_ratio(DoubleDouble a, DoubleDouble b);

/// arctan(a/b) for a, b ≥ 0, not both zero.
DoubleDouble atan_of_ratio(DoubleDouble a, DoubleDouble b);

}  // namespace zetamag
