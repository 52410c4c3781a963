#include "support/scalar.hpp"

#include <cstdint>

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

// Reducing here also keeps the C library off its slow path.
Extended sin_pi(Extended x) {
  const double halves = std::rint(static_cast<double>(2 * x));
  const Extended angle = extended_pi * (x - halves / 2);
  const auto quadrant = static_cast<std::int64_t>(halves) & 3;
  const Extended value = quadrant % 2 == 0 ? std::sin(angle) : std::cos(angle);
  return quadrant < 2 ? value : -value;
}

Extended sinc_pi(Extended x) { return x == 0 ? 1 : sin_pi(x) / (extended_pi * x); }

std::string exponent_text(ExtendedComplex nu) {
  std::string text = to_text(static_cast<double>(nu.real()));
  if (nu.imag() != 0) {
    text += (nu.imag() < 0 ? " - " : " + ") + to_text(std::abs(static_cast<double>(nu.imag()))) + "i";
  }
  return text;
}

void require_exponent(ExtendedComplex nu) {
  // Γ(ν/2) stays far inside the range of Extended. The number of terms grows as |Im ν|^(n/2).
  constexpr int real_limit = 500;
  constexpr int imaginary_limit = 200;
  if (std::abs(nu.real()) <= real_limit && std::abs(nu.imag()) <= imaginary_limit) {
    return;
  }
  if (!std::isfinite(magnitude(nu))) {
    fail(Status::not_finite, "nu is ", exponent_text(nu), "; it must be finite");
  }
  fail(Status::past_limit, "nu is ", exponent_text(nu), "; its real part must be within ±", real_limit,
       " and its imaginary part within ±", imaginary_limit);
}

double to_double(std::string_view what, Extended value) {
  if (!(std::abs(value) <= std::numeric_limits<double>::max())) {
    fail(Status::overflow, what,
         " overflows at these arguments; a result must be within ±1.8e308, and its terms within ±1e4932");
  }
  return static_cast<double>(value);
}

}  // namespace zetamag
