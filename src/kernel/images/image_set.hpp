#pragma once

#include <vector>

#include "kernel/images/selection.hpp"
#include "kernel/mesh/tile.hpp"
#include "lattice/lattice.hpp"

namespace zetamag {

/// The points at which a mesh repeats, and those of them that are summed.
class ImageSet {
 public:
  /// The lattice has d = 3.
  ImageSet(Lattice lattice, const ImageSelection& selection);

  [[nodiscard]] const Lattice& lattice() const { return lattice_; }
  [[nodiscard]] ImagePart part() const { return part_; }
  /// The coordinates of the block's images. Empty if all images are summed.
  [[nodiscard]] const Box& block() const { return block_; }
  [[nodiscard]] bool is_selected(const Coordinates& image) const;

  /// The images within the radius, which may be infinite for a finite sum. Those beyond a block that is
  /// summed alone are left out.
  [[nodiscard]] PointSet near(const Vector& point, double radius) const;
  /// How many those are; an estimate if they are thousands.
  [[nodiscard]] double near_count(const Vector& point, double radius) const;

  /// The distance to the nearest lattice point that is not in the set; infinite if there is none.
  [[nodiscard]] double distance(const Vector& point, const PointSet& without = {}) const;

  /// The size of a second derivative of Σ 1/|r − z| at this distance from the nearest image: that image's,
  /// times the number of those that are about as close.
  [[nodiscard]] Extended dipole_terms(Extended distance) const;

 private:
  [[nodiscard]] double lattice_count(const Vector& point, double radius) const;

  Lattice lattice_;
  ImagePart part_;
  Box block_{};
};

/// V/4π, which turns second derivatives of 1/|r| into the tensor of a cell.
inline double dipole_factor(const Vector3& edges) {
  return edges[0] * edges[1] * edges[2] / static_cast<double>(4 * extended_pi);
}

inline Coordinates to_coordinates(const Index3& index) { return {index[0], index[1], index[2]}; }

}  // namespace zetamag
