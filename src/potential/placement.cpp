#include "potential/placement.hpp"

#include <numeric>

#include "lattice/reduction.hpp"
#include "support/estimate.hpp"
#include "support/quad.hpp"

namespace zetamag {
namespace {

// The roundings of a skew basis count up to this many times those of the position, so that they cannot blur
// the lattice. Lattice::locate() has the same cap.
constexpr Extended most_skew = 16;

// In spacings. Symmetry is not sought in longer vectors, which Lattice::locate() might refuse.
constexpr Extended longest_mirrored_vector = 1e11L;

}  // namespace

Placement::Placement(const Lattice& lattice, const Vector& point, bool between_points)
    : lattice_(lattice), point_(point), between_points_(between_points), reduced_point_(point) {
  if (lattice.rank() > 0) {
    const Location location = lattice.locate(point);
    anchor_ = location.anchor;
    reduced_point_ = between_points ? location.offset : offset_from({}).value;
  }
}

Offset Placement::offset_from(const Coordinates& image) const {
  if (between_points_) {
    return {lattice_.offset_from(reduced_point_, image)};
  }
  const int n = lattice_.rank();
  Coordinates z{};
  std::ranges::transform(anchor_, image, z.begin(), std::plus{});
  Offset offset{point_};
  for (int axis = 0; axis < n; ++axis) {
    const DoubleDouble entry = lattice_point_entry(lattice_.vectors(), n, z, axis);
    const Quad exact = static_cast<Quad>(point_[axis]) - entry.high - entry.low;
    offset.value[axis] = static_cast<Extended>(exact);
    offset.remainder[axis] = static_cast<Extended>(exact - offset.value[axis]);
  }
  const Extended cap = most_skew * (length_of(point_) + length_of(offset.value));
  for (int axis = 0; axis < lattice_.dimension(); ++axis) {
    Extended terms = 0;
    for (int i = 0; i < n && axis < n; ++i) {
      terms += std::abs(static_cast<Extended>(z[i]) * lattice_.vectors()[i * n + axis]);
    }
    offset.coordinates[axis] = std::max(std::abs(point_[axis]), std::min(terms, cap));
  }
  return offset;
}

bool Placement::is_lattice_point(const Vector& x) const {
  return length_of(x) < longest_mirrored_vector * lattice_.spacing() &&
         lattice_.offset_from(x, lattice_.locate(x).anchor) == Vector{};
}

bool Placement::is_period(int axis, Extended length) const {
  Vector step{};
  step[axis] = length;
  return axis < lattice_.rank() && is_lattice_point(step);
}

bool Placement::is_on_mirror(int axis) const {
  const int n = lattice_.rank();
  if (axis >= n) {
    return reduced_point_[axis] == 0;
  }
  // The reflection moves a vector by twice its entry on the axis.
  bool mirrored = is_period(axis, 2 * reduced_point_[axis]);
  for (int i = 0; i < n && mirrored; ++i) {
    mirrored = is_period(axis, 2.0L * lattice_.vectors()[i * n + axis]);
  }
  return mirrored;
}

bool Placement::has_odd_symmetry(std::span<const std::int32_t> m) const {
  for (int axis = 0; axis < std::ssize(m); ++axis) {
    if (m[axis] % 2 != 0 && is_on_mirror(axis)) {
      return true;
    }
  }
  const int n = lattice_.rank();
  Vector doubled{};
  add_multiple(doubled, 2, reduced_point_, n);
  return std::accumulate(m.begin(), m.begin() + n, 0) % 2 != 0 && is_lattice_point(doubled);
}

}  // namespace zetamag
