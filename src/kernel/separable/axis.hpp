#pragma once

#include <array>
#include <cstdint>

#include "kernel/mesh/tile.hpp"

namespace zetamag {

/// The displacements to each pair of ends of two bodies: the highest first, and the lowest last.
inline std::array<std::array<double, 2>, 4> ends_of(const std::array<double, 2>& edges) {
  const double first = edges[0] / 2;
  const double second = edges[1] / 2;
  return {{{first, second}, {-first, second}, {first, -second}, {-first, -second}}};
}

/// One direction of a mesh on which two bodies interact. At offset i the target's centre is i × spacing +
/// shift from the source's.
struct Axis {
  std::int64_t cells = 1;
  bool periodic = false;
  double spacing = 1;
  std::array<double, 2> edges{};  ///< Of the source and the target; 0 for a point.
  double shift = 0;
  /// What rounding the shift has left out. Beside a thick body it is a real part of a thin one's distance.
  double shift_rest = 0;

  [[nodiscard]] bool mirrored() const { return shift == 0; }
  [[nodiscard]] Range offsets() const;
  [[nodiscard]] long double period() const { return static_cast<long double>(spacing) * cells; }

  /// Whether the offset is its own mirror image, so that odd orders vanish there.
  [[nodiscard]] bool is_on_mirror(std::int64_t offset) const {
    return mirrored() && (offset == 0 || (periodic && 2 * offset == cells));
  }

  /// Whether a derivative adds up to 0 over the period, because the sources together are uniform along it.
  [[nodiscard]] bool sums_to_zero(int order) const { return periodic && order > 0 && edges[0] == spacing; }

  /// The distance of the centres at which the bodies touch.
  [[nodiscard]] long double contact() const { return (static_cast<long double>(edges[0]) + edges[1]) / 2; }

  /// The offset's position plus a displacement within each body, and exactly 0 where that is within the
  /// inputs' rounding.
  [[nodiscard]] long double position(std::int64_t offset, std::array<double, 2> displacements = {}) const;

  /// All integers, on the mesh or not, whose positions are at most `distance` from 0.
  [[nodiscard]] Range offsets_within(long double distance) const;

  /// The offsets at which the bodies overlap or touch. On a periodic axis they are not reduced.
  [[nodiscard]] Range touching_offsets() const;

  /// The least distance other than 0 between an end of the source and an end of the target, or infinity.
  [[nodiscard]] long double least_gap() const;

  /// The greatest distance between a point of the source and a point of the target on an open axis.
  [[nodiscard]] long double greatest_distance() const;

  bool operator==(const Axis&) const = default;
};

using Axes = std::array<Axis, 3>;

/// The axes of a mesh whose cells interact with each other.
Axes cell_axes(const Mesh& mesh);

}  // namespace zetamag
