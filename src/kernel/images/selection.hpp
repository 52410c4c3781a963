#pragma once

#include <cstdint>

#include "kernel/mesh/mesh.hpp"
#include "kernel/mesh/symmetry.hpp"

namespace zetamag {

class Lattice;

enum class ImagePart { all, within, beyond };

/// Each image of a block is expanded on its own, and this many take some seconds. It admits 201³.
inline constexpr std::int64_t most_images_in_block = std::int64_t{1} << 23;

/// Which images of the mesh a kernel sums.
struct ImageSelection {
  ImagePart part = ImagePart::all;
  Index3 reach{};  ///< The block is −reach … reach along each periodic axis or lattice vector.
};

/// The axes along which the selected points of a lattice with d = 3 are their own mirror image.
Symmetry mirror_symmetry(const Lattice& lattice, const ImageSelection& selection);

}  // namespace zetamag
