#pragma once

#include <array>
#include <cstdint>

#include "kernel/mesh/axis.hpp"

namespace zetamag {

/// What is left of an axis's factor at one offset as the width τ goes to 0: τ^(p + m) (c₀ + c₁ τ), where p is
/// the lowest of powers_at_zero() and m the order. The overlap of the bodies gives one term, and ends that
/// meet give the other.
struct NarrowLimit {
  std::array<Extended, 2> coefficients{};
  /// Bit j is set if some image has a term in c_j, even where the images cancel.
  unsigned terms_of_images = 0;
  /// The least distance other than 0 between two ends, or infinity. What the factor has beyond its limit
  /// falls like exp(−distance²/τ²).
  Extended end_distance = 0;
};

NarrowLimit narrow_limit(const Axis& axis, int order, std::int64_t offset);

}  // namespace zetamag
