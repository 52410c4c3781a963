#include "field/chirp.hpp"

#include <numbers>

#include "support/fftw.hpp"

namespace zetamag::field {

Chirp make_chirp(std::int64_t length, std::int64_t fast) {
  Chirp chirp;
  // A filter that is transformed in double precision adds a fifth to the error of every field.
  std::vector<std::complex<long double>> conjugates(fast);
  for (std::int64_t j = 0; j < length; ++j) {
    const auto phase = std::polar(1.0L, -std::numbers::pi_v<long double> * (j * j % (2 * length)) / length);
    chirp.phases.emplace_back(phase);
    conjugates[j] = conjugates[(fast - j) % fast] = std::conj(phase);
  }
  transform_extended(conjugates);
  for (const auto& value : conjugates) {
    chirp.filter.emplace_back(value / static_cast<long double>(fast));
  }
  return chirp;
}

}  // namespace zetamag::field
