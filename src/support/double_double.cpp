#include "support/double_double.hpp"

#include <array>

#include "support/made_once.hpp"

namespace zetamag {
namespace {

// Tabulated values this far apart leave an argument |z| ≤ 2^-9 for the series.
constexpr int table_steps = 256;

/// For n below 2^11, whose product with a double is exact in a long double.
constexpr DoubleDouble one_over(int n) {
  const double high = 1.0 / n;
  return {high, static_cast<double>(1 - static_cast<long double>(n) * high) / n};
}

// artanh z for sign = 1 and arctan z for sign = -1, for |z| ≤ 2^-8. Terms from z^9 on are below 2^-64 z and
// need only doubles, and the first one left out is below 2^-112 z.
DoubleDouble odd_series(DoubleDouble z, double sign) {
  constexpr DoubleDouble third = one_over(3);
  constexpr DoubleDouble fifth = one_over(5);
  constexpr DoubleDouble seventh = one_over(7);
  const DoubleDouble square = z * z;
  const DoubleDouble s(sign * square.high, sign * square.low);
  const double rest = s.high * (1.0 / 9 + s.high * (1.0 / 11 + s.high / 13));
  return z + z * s * (third + s * (fifth + s * DoubleDouble(seventh.high, seventh.low + rest)));
}

struct Tables {
  std::array<DoubleDouble, table_steps + 1> log;   // ln(1 + i / table_steps)
  std::array<DoubleDouble, table_steps + 1> atan;  // arctan(i / table_steps)
};

// Each entry follows from the one before by the addition theorem. The increments are small, and so are their
// errors; the rounding of their running sum is carried along.
Tables make_tables() {
  Tables result;
  DoubleDouble log_carry;
  DoubleDouble atan_carry;
  const auto advance = [](DoubleDouble sum, DoubleDouble step, DoubleDouble& carry) {
    const DoubleDouble next = sum + (step + carry);
    carry = (step - (next - sum)) + carry;
    return next;
  };
  for (int i = 0; i < table_steps; ++i) {
    const DoubleDouble log_step = odd_series(DoubleDouble(1) / (2 * (table_steps + i) + 1), 1) * 2;
    const DoubleDouble tangent = DoubleDouble(table_steps) / (table_steps * table_steps + i * (i + 1));
    result.log[i + 1] = advance(result.log[i], log_step, log_carry);
    result.atan[i + 1] = advance(result.atan[i], odd_series(tangent, -1), atan_carry);
  }
  return result;
}

const Tables& tables() {
  static constinit MadeOnce<Tables> built;
  return built.get(make_tables);
}

int nearest_step(double fraction) { return (static_cast<int>(2 * table_steps * fraction) + 1) / 2; }

}  // namespace

DoubleDouble log_of_ratio(DoubleDouble a, DoubleDouble b) {
  const double ratio = a.high / b.high;
  int exponent = 0;
  const double mantissa = 2 * std::frexp(ratio, &exponent);
  const int step = nearest_step(mantissa - 1);
  const DoubleDouble base = b * (ratio / mantissa * (1 + static_cast<double>(step) / table_steps));
  return tables().log.back() * (exponent - 1) + tables().log[step] +
         odd_series((a - base) / (a + base), 1) * 2;
}

DoubleDouble atan_of_ratio(DoubleDouble a, DoubleDouble b) {
  const bool steep = a.high > b.high;
  const DoubleDouble rise = steep ? b : a;
  const DoubleDouble run = steep ? a : b;
  const int step = nearest_step(rise.high / run.high);
  const double tangent = static_cast<double>(step) / table_steps;
  const DoubleDouble angle =
      tables().atan[step] + odd_series((rise - run * tangent) / (run + rise * tangent), -1);
  return steep ? tables().atan.back() * 2 - angle : angle;
}

}  // namespace zetamag
