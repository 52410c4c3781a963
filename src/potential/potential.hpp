// The potential of a lattice of bodies at one point, by the zeta expansion. The images of the source near the
// target are summed one by one, as summands from src/body. All the others are summed at once: their shapes
// act as a series of derivatives, the operator D_Ω, on the zeta function of the lattice from src/lattice.
//
//   placement    reduces the point to one cell without loss, and gives its offset from each image
//   near_field   chooses the near images and the order of D_Ω, as cheaply as the tolerance allows
//   potential    adds the two parts, and refuses a sum whose estimated error is too large
//   settings     what the caller may fix by hand
//
// Start at expansion() in potential.cpp.
#pragma once

#include <functional>

#include "body/body_pair.hpp"
#include "lattice/lattice.hpp"
#include "potential/settings.hpp"

namespace zetamag {

/// About how long so many potentials take at least, to decide on threads. One summand may take next to
/// nothing.
inline double potential_seconds(const Lattice& lattice, std::int64_t points) {
  return lattice.rank() == 0 ? 0 : 50e-6 * static_cast<double>(points);
}

/// U^(m), with the source at every lattice point and the target at `point`. Throws unless its error is within
/// the tolerance. If the settings fix both the near field and the order, their truncation does not count.
/// `checkpoint` is called before each near summand, and may throw to end the call.
Estimate potential(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
                   const Vector& point, const std::function<void()>& checkpoint = {});

using RoundedPotential = WithError<std::complex<double>>;

/// The same, rounded to a double. It also throws where the value overflows or underflows.
RoundedPotential rounded_potential(const Lattice& lattice, const BodyPair& pair,
                                   const PotentialSettings& settings, const Vector& point,
                                   const std::function<void()>& checkpoint);

}  // namespace zetamag
