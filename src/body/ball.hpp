#pragma once

#include <cstdint>
#include <span>

#include "body/ball_pair.hpp"
#include "support/estimate.hpp"

namespace zetamag {

/// The derivative m of |x|^-ν, averaged over two balls at any offset. Where they meet the mean is continued
/// in ν, and a pole throws.
Estimate ball_mean(const BallPair& balls, std::span<const std::int32_t> m, ExtendedComplex nu);

}  // namespace zetamag
