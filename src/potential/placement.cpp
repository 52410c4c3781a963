#include "potential/placement.hpp"

#include <algorithm>

#include "lattice/reduction.hpp"
#include "support/estimate.hpp"
#include "support/quad.hpp"

namespace zetamag {
namespace {

// The roundings of a skew basis count up to this many times those of the position, so that they cannot blur
// the lattice. Lattice::locate() has the same cap.
constexpr Extended most_skew = 16;

}  // namespace

Placement::Placement(const Lattice& lattice, const Vector& point, bool between_points)
    : point_(point),
      reduced_point_(point),
      lattice_(lattice),
      between_points_(between_points),
      on_anchor_(point == Vector{}) {
  if (lattice.rank() > 0) {
    const Location location = lattice.locate(point);
    anchor_ = location.anchor;
    on_anchor_ = location.on_lattice;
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

}  // namespace zetamag
