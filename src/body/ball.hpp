#pragma once

#include <cstdint>
#include <span>

#include "support/estimate.hpp"

namespace zetamag {

/// The derivative m of |x|^-ν, averaged over two balls in d ≥ 2 dimensions, at any offset. One radius may be
/// zero. Balls within `slack` of touching do touch. Where they meet the mean is continued in ν, and a pole
/// throws.
Estimate ball_mean(Extended first_radius, Extended second_radius, std::span<const Extended> offset,
                   std::span<const std::int32_t> m, ExtendedComplex nu, Extended slack);

}  // namespace zetamag
