#pragma once

#include <complex>
#include <span>

#include "lattice/lattice.hpp"

namespace zetamag {

/// Σ exp(−2πi k·z) / |z − r|^ν over the lattice without z = r, continued in ν. `r` has d entries and `k` has
/// n. Throws at a pole, on overflow, and where the promised accuracy is out of reach.
std::complex<double> epstein_zeta(const Lattice& lattice, std::complex<double> nu, std::span<const double> r,
                                  std::span<const double> k);

}  // namespace zetamag
