#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/mesh/axes.hpp"
#include "kernel/mesh/tensor.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// Throws if potentials_at() would take too long for so many offsets.
void require_few_offsets(const Axes& axes, double nu, std::int64_t count);

/// U^(m) at each of these offsets, by the potential's zeta expansion.
std::vector<Extended> potentials_at(const Axes& axes, double nu, const Orders& m,
                                    std::span<const Index3> offsets, const Execution& execution);

}  // namespace zetamag
