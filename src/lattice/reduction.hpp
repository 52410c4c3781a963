#pragma once

#include "lattice/basis.hpp"
#include "support/double_double.hpp"

namespace zetamag {

/// One entry of Σ z_i a_i, to 106 bits. `vectors` holds the n vectors a_i of n entries.
DoubleDouble lattice_point_entry(std::span<const double> vectors, int n, const Coordinates& z, int axis);

struct Reduction {
  Basis basis;
  IntegerMatrix transform{};  ///< Row i holds the coordinates of the reduced vector i in the given basis.
};

/// The Lenstra–Lenstra–Lovász reduction. Throws if the vectors are dependent within rounding, or too skew.
Reduction reduce(std::span<const double> vectors, int n);

}  // namespace zetamag
