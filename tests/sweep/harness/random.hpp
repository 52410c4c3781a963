#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string_view>

namespace zetamag::sweep {

/// The random numbers of one case, with generators for the edges at which faults hide. Draw once in each
/// statement, or within braces: compilers differ in the order in which they evaluate arguments.
class Random {
 public:
  Random(std::uint64_t seed, std::string_view family, std::int64_t index);

  /// Both ends are included.
  int integer(int least, int most);
  double uniform(double least, double most);
  double log_uniform(double least, double most);
  bool chance(double probability) { return uniform(0, 1) < probability; }
  double sign() { return chance(0.5) ? -1 : 1; }

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[integer(0, static_cast<int>(choices.size()) - 1)];
  }

  /// The value, or a double that is at most this many steps from it. An exact 0 stays 0.
  double roundings_from(double value, int most = 4);
  /// Beside a pole or a contact and never on it: off by 1e-15 to 1e-2 of the value, or of 1 if the value is
  /// 0.
  double beside(double value);
  /// The value itself, a few roundings from it, or beside it.
  double near(double value);
  /// The ratio of two sizes, from 1/most to most: 1, a few roundings from 1, moderate, or very unequal.
  double ratio(double most);
  /// A whole number of periods for a far shift, of either sign and from 1 to `most`.
  double far_count(double most);
  /// A unit of length from 1/most to most: 1, a nanometre in metres, or an extreme one.
  double unit(double most);
  /// The same as a power of two, by which lengths scale without rounding.
  double binary_unit(double most);
  /// A multiple of 2^−bits, so that adding whole numbers up to 2^(53 − bits) to it is exact.
  double dyadic(double least, double most, int bits);

 private:
  std::mt19937_64 engine_;
};

}  // namespace zetamag::sweep
