#pragma once

#include <optional>

#include "body/ball_pair.hpp"
#include "support/estimate.hpp"

// The poles in ν of the mean of |x|^-ν over two balls, after j derivatives by X, the squared distance. Near
// tangency a residue can be far smaller than the rounding of the mean, so it cannot be found from values
// alone.

namespace zetamag {

/// Whether `nu`, a multiple of 1/2, is a pole.
bool has_ball_pole(const BallPair& balls, int j, Extended nu);

/// The residue at such a pole, where the surfaces cross and a formula for it is at hand.
std::optional<Estimate> lens_residue(const BallPair& balls, int j, Extended nu);

}  // namespace zetamag
