#pragma once

#include <array>

#include "body/cuboid.hpp"

namespace zetamag {

/// The closed forms for a cuboid at ν = 1, in double-double arithmetic, with their rounding errors. Lengths
/// should be near 1. A value that diverges is infinite.

/// Φ
std::array<Estimate, 1> closed_potential(const Triple& edges, const Triple& point);

/// ∇Φ
std::array<Estimate, 3> closed_gradient(const Triple& edges, const Triple& point);

/// ∇∇Φ
std::array<Estimate, 6> closed_hessian(const Triple& edges, const Triple& point);

/// The mean of ∇∇Φ over a second cuboid.
std::array<Estimate, 6> closed_mean_hessian(const Triple& source, const Triple& target, const Triple& offset);

}  // namespace zetamag
