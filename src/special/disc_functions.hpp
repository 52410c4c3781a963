#pragma once

#include <span>

#include "support/estimate.hpp"

// GSL's Bessel functions are in double only, and the sums over widths that use these cancel.

namespace zetamag {

/// 2 J₁(x) / x, the Fourier transform of a disc, for x ≥ 0.
Extended disc_transform(Extended x);

/// About the largest modulus that it has near x.
Extended disc_transform_envelope(Extended x);

/// The most derivatives that ring_gaussian() gives.
inline constexpr int most_ring_derivatives = 20;

/// A circle of radius s, seen from a point at the distance ρ from its centre.
struct Ring {
  Extended radius = 0;
  Extended distance = 0;
  Extended excess = 0;  ///< s − ρ, without cancellation
};

/// Writes exp(−s² − ρ²) I_order(2sρ) / (sρ)^order, and its derivatives by ρ². For order 0 that is the mean of
/// exp(−x²) over the ring. For order 1 it is minus the derivative of the mean over the disc within it. The
/// errors are counted in roundings.
void ring_gaussian(int order, const Ring& ring, std::span<RealEstimate> derivatives);

}  // namespace zetamag
