#pragma once

#include <vector>

#include "lattice/lattice.hpp"
#include "series/multi_index.hpp"

namespace zetamag {

enum class Precision {
  standard,  ///< A few roundings of a double: works in double where its error estimate allows.
  extended,  ///< Always works in Extended, and cuts the sums off to match.
};

/// Derivatives Z^(α), in the order of their MultiIndexSet. Scalar is Extended or ExtendedComplex.
template <class Scalar>
struct ZetaDerivatives {
  /// NaN for each α at which ν is a pole; the other entries are sound. Infinite on overflow.
  std::vector<Scalar> values;
  /// Estimates of the absolute errors.
  std::vector<Extended> errors;
  /// By total order: the size of the nearest terms, against which a value near zero is judged.
  std::vector<Extended> scales;
  /// About how many terms are nearly as large as the nearest. It is 0 for a sum without terms.
  double nearest_count = 1;

  [[nodiscard]] bool is_pole(int index) const { return std::isnan(std::real(values[index])); }
};

/// The derivatives with respect to `point` of Σ |point − z|^−ν over the lattice, continued in ν, without the
/// excluded points and without a z that the point is on. Throws if ν is past its limit or the work is absurd.
template <class Scalar>
ZetaDerivatives<Scalar> set_zeta_derivatives(const Lattice& lattice, Scalar nu, const MultiIndexSet& indices,
                                             const PointSet& excluded, const Vector& point,
                                             Precision precision);

/// Throws the error that names the pole of the sum at ν.
[[noreturn]] void fail_at_pole(const Lattice& lattice, ExtendedComplex nu);

}  // namespace zetamag
