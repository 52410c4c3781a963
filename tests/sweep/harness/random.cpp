#include "tests/sweep/harness/random.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace zetamag::sweep {

// The standard fixes the output of its engines but not of its distributions, so we use none of those.
Random::Random(std::uint64_t seed, std::string_view family, std::int64_t index) {
  std::vector<std::uint32_t> words(family.begin(), family.end());
  for (const std::uint64_t number : {seed, static_cast<std::uint64_t>(index)}) {
    words.push_back(static_cast<std::uint32_t>(number));
    words.push_back(static_cast<std::uint32_t>(number >> 32));
  }
  std::seed_seq sequence(words.begin(), words.end());
  engine_.seed(sequence);
}

int Random::integer(int least, int most) {
  const auto count = static_cast<std::uint64_t>(std::int64_t{most} - least + 1);
  return static_cast<int>(least + static_cast<std::int64_t>(engine_() % count));
}

double Random::uniform(double least, double most) {
  return least + (most - least) * (static_cast<double>(engine_() >> 11) * 0x1p-53);
}

double Random::log_uniform(double least, double most) {
  return std::clamp(std::exp(uniform(std::log(least), std::log(most))), least, most);
}

double Random::roundings_from(double value, int most) {
  const int steps = integer(-most, most);
  for (int i = 0; value != 0 && i < std::abs(steps); ++i) {
    value = std::nextafter(value, steps * HUGE_VAL);
  }
  return value;
}

double Random::beside(double value) {
  const double distance = log_uniform(1e-15, 1e-2) * (value == 0 ? 1 : value);
  return value + sign() * distance;
}

double Random::near(double value) {
  const int kind = integer(0, 3);
  if (kind == 0) {
    return value;
  }
  return kind == 1 ? roundings_from(value) : beside(value);
}

double Random::ratio(double most) {
  const int kind = integer(0, 3);
  if (kind == 0) {
    return roundings_from(1, 2);
  }
  const double limit = kind == 1 ? most : std::min(most, 4.0);
  return log_uniform(1 / limit, limit);
}

double Random::far_count(double most) {
  const double count = std::floor(log_uniform(1, most));
  return sign() * count;
}

double Random::unit(double most) {
  const int kind = integer(0, 3);
  if (kind < 2) {
    return 1;
  }
  return kind == 2 ? std::max(1e-9, 1 / most) : log_uniform(1 / most, most);
}

double Random::binary_unit(double most) { return std::exp2(std::trunc(std::log2(unit(most)))); }

double Random::dyadic(double least, double most, int bits) {
  return std::ldexp(std::trunc(std::ldexp(uniform(least, most), bits)), -bits);
}

}  // namespace zetamag::sweep
