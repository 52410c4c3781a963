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

/// For each axis, whether every component of the kernel is even or odd on it. N(−r) = N(r) holds in any case.
Symmetry kernel_symmetry(const ImageSettings& images);

/// Whether the octant forms are allowed.
bool has_octant(const ImageSettings& images);

/// For kernels and fields that know only periodic axes: to ignore a lattice or a choice of images would give
/// the caller another result than was meant.
void require_plain_images(const ImageSettings& images);

}  // namespace zetamag
