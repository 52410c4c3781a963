#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/interaction.hpp"
#include "kernel/separable/axis.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// Offsets along x, y and z, which stand for all their combinations.
using OffsetLists = std::array<std::vector<std::int64_t>, 3>;

/// Sets the first component at these offsets to factor × U^(m), each by the zeta expansion on its own.
void fill_from_potential(const Mesh& mesh, const Axes& axes, const Interaction& interaction, double factor,
                         const OffsetLists& offsets, const Tile& values, const Execution& execution);

}  // namespace zetamag
