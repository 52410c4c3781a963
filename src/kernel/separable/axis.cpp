#include "kernel/separable/axis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "kernel/mesh/symmetry.hpp"

namespace zetamag {
namespace {

/// The whole number in a count of cells, kept within a range where sums of two cannot overflow.
std::int64_t to_offset(double whole) { return static_cast<std::int64_t>(std::clamp(whole, -0x1p60, 0x1p60)); }

}  // namespace

Range Axis::offsets() const { return distinct_offsets(cells, periodic, mirrored()); }

long double Axis::position(std::int64_t offset, std::array<double, 2> displacements) const {
  const int larger = std::abs(displacements[0]) < std::abs(displacements[1]) ? 1 : 0;
  // The large terms cancel first, and exactly.
  const long double sum = (static_cast<long double>(spacing) * offset + shift + displacements[larger]) +
                          (static_cast<long double>(shift_rest) + displacements[1 - larger]);
  const long double rounding = 4 * std::numeric_limits<double>::epsilon() * (std::abs(shift) + contact());
  return std::abs(sum) <= rounding ? 0 : sum;
}

Range Axis::offsets_within(long double distance) const {
  return {to_offset(std::ceil(static_cast<double>((-distance - shift) / spacing))),
          to_offset(std::floor(static_cast<double>((distance - shift) / spacing))) + 1};
}

Range Axis::touching_offsets() const {
  Range touching = offsets_within(contact());
  touching.begin -= position(touching.begin - 1, ends_of(edges).front()) == 0 ? 1 : 0;
  touching.end += position(touching.end, ends_of(edges).back()) == 0 ? 1 : 0;
  return periodic ? touching : intersection(touching, {1 - cells, cells});
}

long double Axis::least_gap() const {
  long double least = std::numeric_limits<long double>::infinity();
  for (const std::array<double, 2>& ends : ends_of(edges)) {
    const std::int64_t nearest = to_offset(std::round(static_cast<double>(-position(0, ends) / spacing)));
    for (std::int64_t offset = nearest - 1; offset <= nearest + 1; ++offset) {
      const long double gap =
          std::abs(position(periodic ? offset : std::clamp(offset, 1 - cells, cells - 1), ends));
      least = gap > 0 ? std::min(least, gap) : least;
    }
  }
  return least;
}

long double Axis::greatest_distance() const { return period() - spacing + std::abs(shift) + contact(); }

Axes cell_axes(const Mesh& mesh) {
  Axes axes;
  for (int axis = 0; axis < 3; ++axis) {
    const double edge = mesh.cell_size[axis];
    axes[axis] = {mesh.cells[axis], mesh.periodic[axis], edge, {edge, edge}};
  }
  return axes;
}

}  // namespace zetamag
