#pragma once

#include <vector>

#include "kernel/images/image_set.hpp"
#include "kernel/mesh/tile.hpp"

namespace zetamag {

/// A patch's radius over the distance of the nearest image that it expands. The series then needs 39 orders,
/// and converges absolutely, as it does below √2 − 1.
inline constexpr double largest_radius_ratio = 1.0 / 3;

/// A box of offsets that share their near images, and one Taylor polynomial for all other images.
struct Patch {
  Patch(const Box& box, const Vector3& edges);

  Box offsets;
  Vector centre{};
  /// The half-widths of the box that holds the difference of any two points of a source and a target cell.
  Vector3 half_widths{};
  double radius = 0;       ///< Half of that box's diagonal.
  double near_radius = 0;  ///< 0 if every image is expanded, infinite if none is.
};

/// How a box of offsets is computed. Each offset is in one patch or in one of the other boxes.
struct ExpansionPlan {
  struct Refinement {
    Box hull;
    std::vector<Box> parts;
  };

  std::vector<Patch> patches;
  /// Where a cell is so much longer than a period that its near images would be thousands, the kernel comes
  /// from that of half cells.
  std::vector<Refinement> refinements;
  std::array<bool, 3> halved{};
};

/// Bisects the offsets for as long as that saves time. Throws if the work is absurd.
ExpansionPlan plan_expansion(const ImageSet& images, const Vector3& edges, const Box& offsets);

}  // namespace zetamag
