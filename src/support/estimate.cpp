#include "support/estimate.hpp"

#include "support/quad.hpp"

namespace zetamag {
namespace {

// ln 2 / 2π as the sum of two doubles.
constexpr Quad turns_per_doubling = Quad{0x1.c3dc98f7e969cp-4} + Quad{-0x1.1349f7a7d1aa0p-58};

// Within 2^±4 the logarithm is below 3, and its rounding does no harm.
constexpr int most_plain_doublings = 4;

}  // namespace

ExtendedComplex power_of(Extended base, ExtendedComplex exponent) {
  const Extended modulus = std::pow(base, exponent.real());
  if (exponent.imag() == 0) {
    return modulus;
  }
  int doublings = 0;
  const Extended mantissa = std::frexp(base, &doublings);
  if (std::abs(doublings) <= most_plain_doublings) {
    return std::polar(modulus, exponent.imag() * std::log(base));
  }
  const Quad turns = turns_per_doubling * doublings * exponent.imag();
  const auto part_of_turn = static_cast<Extended>(turns - std::rint(static_cast<Extended>(turns)));
  return std::polar(modulus, 2 * extended_pi * part_of_turn + exponent.imag() * std::log(mantissa));
}

}  // namespace zetamag
