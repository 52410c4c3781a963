#include "kernel/separable/shifted_kernel.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/error.hpp"

namespace zetamag {

Symmetry symmetry_of(const Grid& grid, const Vector3& shift) {
  return {shift[0] == 0 || grid.cells[0] == 1, shift[1] == 0 || grid.cells[1] == 1,
          shift[2] == 0 || grid.cells[2] == 1};
}

void require_octant_exists(Form form, const Symmetry& symmetry) {
  for (int axis = 0; axis < 3; ++axis) {
    if (is_octant(form) && !symmetry[axis]) {
      fail(Status::conflict, "form is ", static_cast<int>(form), ", but ", entry_name("shift", axis),
           " takes the kernel's mirror symmetry; the form must be 0 or 2");
    }
  }
}

std::array<bool, 3> odd_axes(const Grid& grid, const Orders& orders) {
  std::array<bool, 3> odd = odd_axes(orders);
  for (int axis = 0; axis < 3; ++axis) {
    odd[axis] = odd[axis] && grid.cells[axis] > 1;
  }
  return odd;
}

void require_comparable_lengths(const Axes& axes) {
  double shortest = std::numeric_limits<double>::infinity();
  double longest = 0;
  for (const Axis& axis : axes) {
    for (const double length : {axis.spacing, axis.edges[0], axis.edges[1]}) {
      shortest = length > 0 ? std::min(shortest, length) : shortest;
      longest = std::max(longest, length);
    }
  }
  require_lengths_within_limits("the mesh", shortest, longest);
  for (const Axis& axis : axes) {
    if (!(std::abs(axis.shift) / longest <= largest_aspect_ratio)) {
      fail(Status::past_limit, "the shift between source and target is ", axis.shift, "; it must be at most ",
           largest_aspect_ratio, " times the longest edge or spacing, ", longest);
    }
  }
}

void fill_from_tables(const SeparableKernel& kernel, const SampledKernel& samples,
                      const Execution& execution) {
  evaluate(kernel, samples.offsets().box, {}, choose_roles(kernel.axes, {0, 1, 2}), execution,
           [&](const Tile& tile) { samples.store(tile); });
}

}  // namespace zetamag
