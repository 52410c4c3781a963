#pragma once

#include "cli/commands/basis.hpp"

namespace zetamag::cli {

/// A cuboid, or a cylinder along an axis.
struct Solid {
  /// Those of the smallest box that holds it.
  Vector edges{};
  std::optional<std::size_t> cylinder_axis;

  [[nodiscard]] long double volume() const;
  [[nodiscard]] Handle<zetamag_body> body() const;
};

/// The offset to an image that overlaps the solid, if there is one. Touching is no overlap. The basis must be
/// one that the library accepts in three dimensions.
std::optional<Vector> overlapping_image(const Solid& solid, const Basis& basis);

/// The part of space that the images fill, on a lattice of three dimensions.
double filling(const Solid& solid, const Basis& basis);

}  // namespace zetamag::cli
