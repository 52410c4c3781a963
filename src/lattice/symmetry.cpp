#include "lattice/symmetry.hpp"

#include <numeric>

namespace zetamag {
namespace {

// In spacings. Symmetry is not sought in longer vectors, which Lattice::locate() might refuse.
constexpr Extended longest_mirrored_vector = 1e11L;

bool is_lattice_point(const Lattice& lattice, const Vector& x) {
  return length_of(x) < longest_mirrored_vector * lattice.spacing() &&
         lattice.offset_from(x, lattice.locate(x).anchor) == Vector{};
}

bool is_on_mirror(const Lattice& lattice, const Vector& point, int axis) {
  const int n = lattice.rank();
  if (axis >= n) {
    return point[axis] == 0;
  }
  // The reflection moves a vector by twice its entry on the axis.
  bool mirrored = is_period(lattice, axis, 2 * point[axis]);
  for (int i = 0; i < n && mirrored; ++i) {
    mirrored = is_period(lattice, axis, 2.0L * lattice.vectors()[i * n + axis]);
  }
  return mirrored;
}

}  // namespace

bool is_period(const Lattice& lattice, int axis, Extended length) {
  Vector step{};
  step[axis] = length;
  return axis < lattice.rank() && is_lattice_point(lattice, step);
}

bool has_odd_symmetry(const Lattice& lattice, const Vector& point, std::span<const std::int32_t> m) {
  for (int axis = 0; axis < std::ssize(m); ++axis) {
    if (m[axis] % 2 != 0 && is_on_mirror(lattice, point, axis)) {
      return true;
    }
  }
  const int n = lattice.rank();
  Vector doubled{};
  add_multiple(doubled, 2, point, n);
  return std::accumulate(m.begin(), m.begin() + n, 0) % 2 != 0 && is_lattice_point(lattice, doubled);
}

}  // namespace zetamag
