#include "kernel/images/periods.hpp"

#include <algorithm>
#include <vector>

namespace zetamag {

AxisOrder periodic_axes_first(const Grid& grid) {
  AxisOrder axes{0, 1, 2};
  std::stable_partition(axes.begin(), axes.end(), [&](int axis) { return grid.periodic[axis]; });
  return axes;
}

Lattice lattice_of_periods(const Mesh& mesh) {
  const AxisOrder axes = periodic_axes_first(mesh);
  const auto rank = static_cast<std::size_t>(mesh.periodic_axes());
  std::vector<double> vectors(rank * rank);
  for (std::size_t i = 0; i < rank; ++i) {
    vectors[i * rank + i] = static_cast<double>(mesh.cells[axes[i]]) * mesh.cell_size[axes[i]];
  }
  return {3, static_cast<int>(rank), vectors};
}

}  // namespace zetamag
