#pragma once

#include "kernel/interaction.hpp"
#include "kernel/mesh/axes.hpp"

namespace zetamag {

/// An interaction in a unit of length near 1, with its shifts and bodies reduced by whole periods.
struct ReducedInteraction {
  ReducedInteraction(const Axes& checked, const Interaction& interaction, double callers_factor);

  /// The power of the distance with which the kernel grows along the open axes.
  [[nodiscard]] double growth() const;

  /// Whether the sum over the images has a pole at this ν.
  [[nodiscard]] bool is_at_pole() const;

  /// The size of the terms at an offset, as interaction.h defines it, without the factor.
  [[nodiscard]] Extended size_at(const Index3& offset) const;

  /// Whether an error is more than interaction.h allows for a value or size.
  [[nodiscard]] bool breaks_promise(Extended error, Extended scale) const;

  Axes given;                 ///< With the caller's bodies, which set the promise's scale.
  Axes axes;                  ///< With the shortened bodies.
  Extended given_factor = 0;  ///< The caller's, with the power of the unit.
  Extended factor = 0;        ///< The same, with the sign of the shortened bodies.
  double nu;
  Orders m;
  int unit_exponent;      ///< The caller's lengths are 2^this times those here.
  bool vanishes = false;  ///< At every offset, by symmetry.
};

}  // namespace zetamag
