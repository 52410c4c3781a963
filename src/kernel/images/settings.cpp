#include "kernel/images/settings.hpp"

#include "lattice/lattice.hpp"
#include "support/error.hpp"

namespace zetamag {

Symmetry shape_symmetry(const ImageSettings& images, Symmetry mirrored) {
  for (int component = 0; component < 6 && images.selection.part != ImagePart::within; ++component) {
    for (int axis = 0; axis < 3; ++axis) {
      if (images.sample_shape[component] != 0 && odd_axes(tensor_orders[component])[axis]) {
        mirrored[axis] = false;
      }
    }
  }
  return mirrored;
}

Symmetry kernel_symmetry(const ImageSettings& images) {
  if (!images.lattice) {
    return {true, true, true};
  }
  const Symmetry mirrored = mirror_symmetry(*images.lattice, images.selection);
  return images.lattice->rank() == 3 ? shape_symmetry(images, mirrored) : mirrored;
}

bool has_octant(const ImageSettings& images) { return kernel_symmetry(images) == Symmetry{true, true, true}; }

void require_plain_images(const ImageSettings& images) {
  if (!images.plain()) {
    fail(Status::conflict, "options hold a lattice or a choice of images; this call allows neither");
  }
}

}  // namespace zetamag
