#include "field/chirp.hpp"

#include <numbers>

namespace zetamag::field {
namespace {

using ExtendedLine = std::vector<std::complex<long double>>;

std::complex<long double> root_of_unity(std::int64_t power, std::int64_t order) {
  return std::polar(1.0L, -2 * std::numbers::pi_v<long double> * (power % order) / order);
}

/// The transform of every `step`-th value from `start` on, by decimation in time. A filter from FFTW's double
/// precision adds a fifth to the error of every field, and its extended precision is another library.
ExtendedLine extended_transform(const ExtendedLine& values, const ExtendedLine& roots, std::size_t start,
                                std::size_t step) {
  const std::size_t length = values.size() / step;
  if (length == 1) {
    return {values[start]};
  }
  std::size_t radix = 2;
  while (length % radix != 0) {
    ++radix;
  }
  ExtendedLine sum(length);
  for (std::size_t residue = 0; residue < radix; ++residue) {
    const ExtendedLine part = extended_transform(values, roots, start + residue * step, step * radix);
    for (std::size_t k = 0; k < length; ++k) {
      sum[k] += roots[residue * k % length * step] * part[k % part.size()];
    }
  }
  return sum;
}

}  // namespace

Chirp make_chirp(std::int64_t length, std::int64_t fast) {
  Chirp chirp;
  ExtendedLine conjugates(fast);
  for (std::int64_t j = 0; j < length; ++j) {
    const auto phase = root_of_unity(j * j, 2 * length);
    chirp.phases.emplace_back(phase);
    conjugates[j] = conjugates[(fast - j) % fast] = std::conj(phase);
  }
  ExtendedLine roots(fast);
  for (std::int64_t j = 0; j < fast; ++j) {
    roots[j] = root_of_unity(j, fast);
  }
  for (const auto& value : extended_transform(conjugates, roots, 0, 1)) {
    chirp.filter.emplace_back(value / static_cast<long double>(fast));
  }
  return chirp;
}

}  // namespace zetamag::field
