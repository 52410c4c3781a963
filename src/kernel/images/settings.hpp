// The images of a mesh are its periodic copies. This folder says where they stand and which of them are
// summed.
//
// ImageSettings, below, holds what the caller asked for. selection.hpp describes a block of images and finds
// its mirror symmetry. periods.hpp turns a mesh's periodic axes into a lattice. image_set.hpp joins a lattice
// and a selection, and tells the expansion method which images are near a point. The separable method needs
// none of this, because it always sums all images along the axes.
#pragma once

#include <memory>

#include "kernel/images/selection.hpp"
#include "kernel/mesh/tensor.hpp"

namespace zetamag {

/// Where a mesh's images stand, and which of them are summed.
struct ImageSettings {
  std::shared_ptr<const Lattice> lattice;  ///< If set, the mesh is open and repeats at its points.
  ImageSelection selection;
  Tensor sample_shape{};  ///< The k = 0 mode when the sample is periodic in three dimensions.

  /// Whether these are all the images of the mesh's periodic axes.
  [[nodiscard]] bool plain() const { return !lattice && selection.part == ImagePart::all; }
};

/// What the sample's shape leaves of these mirrors. A tilted one adds a constant to components that are odd.
Symmetry shape_symmetry(const ImageSettings& images, Symmetry mirrored);

/// For each axis, whether every component of the kernel is even or odd on it. N(−r) = N(r) holds in any case.
Symmetry kernel_symmetry(const ImageSettings& images);

/// Whether the octant forms are allowed.
bool has_octant(const ImageSettings& images);

/// For kernels and fields that know only periodic axes: to ignore a lattice or a choice of images would give
/// the caller another result than was meant.
void require_plain_images(const ImageSettings& images);

}  // namespace zetamag
