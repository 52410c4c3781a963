#pragma once

#include <array>
#include <cstdint>

#include "kernel/mesh/tensor.hpp"
#include "kernel/mesh/tile.hpp"

namespace zetamag {

/// The offsets that determine a kernel on an axis: from 0 upward if it is even or odd there, otherwise all.
Range distinct_offsets(std::int64_t cells, bool periodic, bool mirrored);

/// For each axis, whether the kernel is even or odd on it, so that negative indices are mirror images.
using Symmetry = std::array<bool, 3>;

Box distinct_offsets(const Grid& grid, const Symmetry& mirrored);

/// A shift breaks the symmetry along its axis, unless the axis has only one offset.
Symmetry symmetry_of(const Grid& grid, const Vector3& shift);

/// The axes on which a component is odd. One with a single offset has no mirror image and does not count.
std::array<bool, 3> odd_axes(const Grid& grid, const Orders& orders);

}  // namespace zetamag
