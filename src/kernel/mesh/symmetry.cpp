#include "kernel/mesh/symmetry.hpp"

namespace zetamag {

Range distinct_offsets(std::int64_t cells, bool periodic, bool mirrored) {
  if (periodic) {
    return {0, mirrored ? cells / 2 + 1 : cells};
  }
  return {mirrored ? 0 : 1 - cells, cells};
}

Box distinct_offsets(const Grid& grid, const Symmetry& mirrored) {
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    box[axis] = distinct_offsets(grid.cells[axis], grid.periodic[axis], mirrored[axis]);
  }
  return box;
}

}  // namespace zetamag
