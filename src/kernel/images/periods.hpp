#pragma once

#include <array>

#include "kernel/mesh/mesh.hpp"
#include "lattice/lattice.hpp"

namespace zetamag {

// A Lattice spans the first axes, so the zeta expansion works with a mesh's periodic axes turned to the
// front.

using AxisOrder = std::array<int, 3>;

AxisOrder periodic_axes_first(const Grid& grid);

template <class T>
std::array<T, 3> reordered(const std::array<T, 3>& values, const AxisOrder& axes) {
  return {values[axes[0]], values[axes[1]], values[axes[2]]};
}

/// The places of the mesh's images, in that order of axes.
Lattice lattice_of_periods(const Mesh& mesh);

}  // namespace zetamag
