#pragma once

#include <array>
#include <cstdint>

#include "kernel/mesh/tile.hpp"

namespace zetamag {

/// The offsets that determine a kernel on an axis: from 0 upward if it is even or odd there, otherwise all.
Range distinct_offsets(std::int64_t cells, bool periodic, bool mirrored);

/// For each axis, whether the kernel is even or odd on it, so that negative indices are mirror images.
using Symmetry = std::array<bool, 3>;

Box distinct_offsets(const Grid& grid, const Symmetry& mirrored);

}  // namespace zetamag
