#pragma once

#include <functional>

#include "body/body_pair.hpp"
#include "lattice/lattice.hpp"
#include "potential/settings.hpp"

namespace zetamag {

/// U^(m) by the zeta expansion, with the source at every lattice point and the target at `point`.
/// Throws unless its error is within the tolerance, or the settings fix both the near field and the order.
/// `checkpoint` is called before each near summand, and may throw to end the call.
Estimate potential(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
                   const Vector& point, const std::function<void()>& checkpoint = {});

}  // namespace zetamag
