#pragma once

#include "body/body_pair.hpp"
#include "body/offset.hpp"

namespace zetamag {

/// Two boxes, two balls and two parallel cylinders have methods for every offset. All other pairs have only
/// the series of D_Ω.
bool needs_series(const BodyPair& pair);

/// S^(m) over the product of the volumes. Bodies that miss contact only by rounding touch. The error includes
/// the truncation of a series. Throws at a pole, and where the series is needed and diverges.
Estimate summand(const BodyPair& pair, const Offset& offset);

/// Throws unless the centres are so far apart that the series converges.
void require_converging_series(const BodyPair& pair, Extended distance);

/// The terms of its series from the order `lowest` on, until the rest is below `allowed` or the orders end.
Estimate summand_series(const BodyPair& pair, std::span<const Extended> offset, int lowest, Extended allowed);

}  // namespace zetamag
