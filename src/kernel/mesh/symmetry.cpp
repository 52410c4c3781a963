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

Symmetry symmetry_of(const Grid& grid, const Vector3& shift) {
  return {shift[0] == 0 || grid.cells[0] == 1, shift[1] == 0 || grid.cells[1] == 1,
          shift[2] == 0 || grid.cells[2] == 1};
}

std::array<bool, 3> odd_axes(const Grid& grid, const Orders& orders) {
  std::array<bool, 3> odd = odd_axes(orders);
  for (int axis = 0; axis < 3; ++axis) {
    odd[axis] = odd[axis] && grid.cells[axis] > 1;
  }
  return odd;
}

}  // namespace zetamag
