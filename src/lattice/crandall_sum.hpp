#pragma once

#include "lattice/omissions.hpp"
#include "lattice/set_zeta.hpp"
#include "lattice/splitting.hpp"

namespace zetamag {

/// The set zeta function's derivatives for n > 0 by the Crandall representation, with its terms in Scalar.
template <class Scalar>
ZetaDerivatives<WideOf<Scalar>> crandall_sum(const Lattice& lattice, const SumShape& shape,
                                             const MultiIndexSet& indices, const Omissions& omissions,
                                             WideOf<Scalar> nu);

}  // namespace zetamag
